namespace FormPaths;

/// <summary>What binding leaves behind, whatever the model's type. A host that keeps errors elsewhere derives from it.</summary>
internal class BoundForm(FormTree tree)
{
    private FormError[]? _errors;

    public FormTree Tree { get; } = tree;

    /// <summary>The tree for a caller that may be running after the request.</summary>
    public FormTree KeptTree => Tree.TryKeep()
        ? Tree
        : throw new ObjectDisposedException("form", "The request has ended and its fields are gone. Read Fields in the handler to keep them.");

    public virtual bool IsValid => !Tree.Errors.Any && Tree.Command is null;

    /// <summary>Cheaper than <see cref="IsValid"/>, and errs toward yes.</summary>
    public virtual bool MayHaveErrors => !IsValid;

    public virtual IReadOnlyList<FormError> Errors => _errors ??= Tree.Errors.ToArray();

    public void AddError(FormPath path, string message) => AddError(Location.Of(KeptTree, 0).Follow(PathText.Print(path.Steps, PathOptions.Default)), message);

    protected virtual void AddError(Location place, string message)
    {
        _errors = null;
        Tree.Errors.Add(place, message);
    }
}
