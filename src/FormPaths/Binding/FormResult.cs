namespace FormPaths;

/// <summary>A bound and validated form: the model as far as it could be filled, and what is wrong with it.</summary>
/// <typeparam name="T">The model's type.</typeparam>
public class FormResult<T>
{
    private IReadOnlyDictionary<string, string>? _fields;

    internal FormResult(T model, BoundForm form) => (Model, Form) = (model, form);

    /// <summary>The model, also when the form is invalid. It is null only if its own constructor refused the values, or its subtype is unknown.</summary>
    public T Model { get; }

    /// <summary>Whether the model may be saved: there is no error and no command.</summary>
    public bool IsValid => Form.IsValid;

    /// <summary>Every parse and validation error, up to <see cref="FormBinderOptions.MaxErrors"/>.</summary>
    public IReadOnlyList<FormError> Errors => Form.Errors;

    /// <summary>The text that was typed, parsable or not, under each leaf's path by position, such as <c>parts[1].sku</c>.</summary>
    /// <exception cref="ObjectDisposedException">The form is valid, and its request ended before this was first read.</exception>
    public IReadOnlyDictionary<string, string> Fields => _fields ??= TypedText.Collect(Form.KeptTree);

    /// <summary>The posted names that matched nothing that may bind.</summary>
    public IReadOnlyList<string> Unbound => Form.Tree.Unbound;

    /// <summary>The change to a list's rows that was asked for instead of saving, if any. <see cref="Model"/> has it already.</summary>
    public FormCommand? Command => Form.Tree.Command?.Result;

    internal BoundForm Form { get; }
}
