namespace FormPaths;

/// <summary>A bound and validated form: the model as far as it could be filled, and what is wrong with it.</summary>
/// <typeparam name="T">The model's type.</typeparam>
public class FormResult<T>
{
    internal FormResult(BoundForm form) => Form = form;

    /// <summary>The model, also when the form is invalid. It is null only if its own constructor refused the values, or its subtype is unknown.</summary>
    public T Model => Form.Model is T model ? model : default!;

    /// <summary>Whether the model may be saved: it was posted, with no error and no command.</summary>
    public bool IsValid => Form.IsValid;

    /// <summary>Every parse and validation error, up to <see cref="FormBinderOptions.MaxErrors"/>.</summary>
    public IReadOnlyList<FormError> Errors => Form.Errors;

    /// <summary>The text that was typed, parsable or not, under each leaf's path by position, such as <c>parts[1].sku</c>.</summary>
    /// <exception cref="ObjectDisposedException">The form is valid, and its request ended before this was first read.</exception>
    public IReadOnlyDictionary<string, string> Fields => Form.Fields;

    /// <summary>The posted names that matched nothing that may bind.</summary>
    public IReadOnlyList<string> Unbound => Form.Tree.Unbound;

    /// <summary>What was asked for instead of saving, if anything. A change to a list's rows is in <see cref="Model"/> already.</summary>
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
    /// Holds parts of the form to their stored values. They are rendered disabled, a post that changes one is an error, and
    /// <c>TryApplyTo</c> skips them. Members that do not bind are filled from <paramref name="stored"/>. Call it on GET and on POST.
    /// </summary>
    /// <param name="stored">The object that the form is loaded from and applied to.</param>
    /// <param name="rule">
    /// Whether to lock a member or row, given its stored value and its path in camelCase at stored positions. It is asked about a new
    /// row's members too, with their initial values.
    /// </param>
    /// <exception cref="InvalidOperationException">The rule locks something in rows that have no id.</exception>
    public void Lock<TStored>(TStored stored, Func<PathMatch, bool> rule)
        where TStored : class
    {
        ArgumentNullException.ThrowIfNull(stored);
        ArgumentNullException.ThrowIfNull(rule);
        MeetShapesOf<TStored>();
        if (Form.Model is not null)
            StoredData.Lock(Form, stored, rule);
    }

    /// <summary>Whether <see cref="Lock"/> has locked a member or row, or something above it.</summary>
    /// <param name="path">By position in <see cref="Model"/>, in any spelling and without the prefix.</param>
    /// <exception cref="PathException">The model has no such place.</exception>
    public bool IsLocked(FormPath path)
    {
        ArgumentNullException.ThrowIfNull(path);
        return StoredData.IsLocked(Form, path);
    }

    /// <summary>
    /// Changes a value in the model and on the page, counts it as posted, and validates the model anew. The value is trusted: it need
    /// not be a choice, and its member may be locked or one that does not bind.
    /// </summary>
    /// <param name="path">By position, in any spelling and without the prefix, such as <c>lines[2].price</c>.</param>
    /// <param name="value">Of the member's type, or of one that converts to it without loss.</param>
    /// <exception cref="PathException">The model has no such place, or the value does not fit it.</exception>
    public void Set(FormPath path, object? value)
    {
        ArgumentNullException.ThrowIfNull(path);
        if (Form.Model is not null)
            new Setter(Form, StoredData.Find(Form.Tree)?.Locks).Set(path, value);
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
        where TTarget : class => TryApply(target, null, out changes);

    /// <summary>The same for a form with <see cref="LinksAttribute"/>, whose ids stand for records that must be found.</summary>
    /// <param name="target">The object to change, such as a tracked entity with its rows and links loaded.</param>
    /// <param name="find">Gives the record of a type with a key, or null. EF Core's <c>db.Find</c> fits.</param>
    /// <param name="changes">Each added, removed, moved and changed path, with its old and new value. Empty on failure.</param>
    /// <returns>False, with the target untouched, for an invalid form, a command or any error.</returns>
    /// <exception cref="InvalidOperationException">The target lacks a posted member, or cannot take it.</exception>
    public bool TryApplyTo<TTarget>(TTarget target, Func<Type, object?[], object?> find, out IReadOnlyList<PathChange> changes)
        where TTarget : class
    {
        ArgumentNullException.ThrowIfNull(find);
        return TryApply(target, new(find), out changes);
    }

    // Under Native AOT, this is how a stored type's generated shapes become known.
    private static void MeetShapesOf<TStored>() => _ = Shape.Of<TStored>();

    private bool TryApply<TTarget>(TTarget target, RecordFinder? finder, out IReadOnlyList<PathChange> changes)
        where TTarget : class
    {
        ArgumentNullException.ThrowIfNull(target);
        MeetShapesOf<TTarget>();
        var applied = Form.Model is null ? null : StoredData.Apply(Form, target, finder);
        changes = applied ?? [];
        return applied is not null;
    }
}
