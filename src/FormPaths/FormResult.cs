namespace FormPaths;

/// <summary>A bound and validated form: the model as far as it could be filled, and what is wrong with it.</summary>
/// <typeparam name="T">The model's type.</typeparam>
public class FormResult<T>
{
    internal FormResult(T model, BoundForm form) => (Model, Form) = (model, form);

    /// <summary>The model, also when the form is invalid. It is null only if its own constructor refused the values, or its subtype is unknown.</summary>
    public T Model { get; }

    /// <summary>Whether the model may be saved: there is no error and no command.</summary>
    public bool IsValid => Form.IsValid;

    /// <summary>Every parse and validation error, up to <see cref="FormBinderOptions.MaxErrors"/>.</summary>
    public IReadOnlyList<FormError> Errors => Form.Errors;

    /// <summary>The text that was typed, parsable or not, under each leaf's path by position, such as <c>parts[1].sku</c>.</summary>
    /// <exception cref="ObjectDisposedException">The form is valid, and its request ended before this was first read.</exception>
    public IReadOnlyDictionary<string, string> Fields => Form.Fields;

    /// <summary>The posted names that matched nothing that may bind.</summary>
    public IReadOnlyList<string> Unbound => Form.Tree.Unbound;

    /// <summary>The change to a list's rows that was asked for instead of saving, if any. <see cref="Model"/> has it already.</summary>
    public FormCommand? Command => Form.Tree.Command?.Result;

    internal BoundForm Form { get; }

    /// <summary>Adds an error from a validator or check of your own, which makes the form invalid. Under MVC it goes into ModelState.</summary>
    /// <param name="path">By position, in any spelling and without the prefix, such as <c>Parts[1].Sku</c>. Empty for the form as a whole.</param>
    /// <param name="message">Words for the visitor.</param>
    public void AddError(FormPath path, string message)
    {
        ArgumentNullException.ThrowIfNull(path);
        ArgumentNullException.ThrowIfNull(message);
        Form.AddError(path, message);
    }

    /// <summary>
    /// Copies what was posted onto stored data of the same or another type, by path. Rows are matched by id and updated in
    /// place. It is all or nothing: a foreign id or a stale concurrency token becomes an error on the form instead.
    /// </summary>
    /// <param name="target">The object to change, such as a tracked entity with its rows loaded.</param>
    /// <param name="changes">Each added, removed, moved and changed path, with its old and new value. Empty on failure.</param>
    /// <returns>False, with the target untouched, for an invalid form, a command or any error.</returns>
    /// <exception cref="InvalidOperationException">The target lacks a posted member that is not marked <c>[NotMapped]</c>, or cannot take it.</exception>
    public bool TryApplyTo<TTarget>(TTarget target, out IReadOnlyList<PathChange> changes)
        where TTarget : class
    {
        ArgumentNullException.ThrowIfNull(target);
        changes = [];
        if (!IsValid || Model is null)
            return false;

        // Under Native AOT, this is how the target's generated shapes become known.
        _ = Shape.Of<TTarget>();
        var run = Applier.Apply(Form.FollowedTree(), Model, target);
        run.Errors.ForEach(error => AddError(error.Path, error.Message));
        changes = run.Errors.Count == 0 ? run.Changes : [];
        return run.Errors.Count == 0;
    }
}
