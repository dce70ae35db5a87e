namespace FormPaths;

/// <summary>What binding leaves behind, whatever the model's type. A host that keeps errors elsewhere derives from it.</summary>
/// <param name="tree">The form.</param>
/// <param name="model">The model that was made from it, if any.</param>
internal class BoundForm(FormTree tree, object? model)
{
    private FormError[]? _errors;
    private IReadOnlyDictionary<string, string>? _fields;

    public FormTree Tree { get; } = tree;

    public object? Model { get; } = model;

    /// <summary>The tree for a caller that may be running after the request.</summary>
    public FormTree KeptTree => Tree.TryKeep()
        ? Tree
        : throw new ObjectDisposedException("form", "The request has ended and its fields are gone. Read Fields in the handler to keep them.");

    public virtual bool IsValid => !Tree.Errors.Any && Tree.Command is null;

    /// <summary>Cheaper than <see cref="IsValid"/>, and errs toward yes.</summary>
    public virtual bool MayHaveErrors => !IsValid;

    public virtual IReadOnlyList<FormError> Errors => _errors ??= Tree.Errors.Any ? FollowedTree().Errors.ToArray() : [];

    public IReadOnlyDictionary<string, string> Fields => _fields ??= TypedText.Collect(FollowedTree());

    /// <summary>Whether another error would be dropped, so that finding its row is not worth a walk over the model.</summary>
    protected virtual bool IsFull => Tree.Errors.IsFull;

    /// <summary>The tree, with its rows where the handler has left their objects.</summary>
    public FormTree FollowedTree()
    {
        KeptTree.Follower.Follow(Model, isBoundModel: true, MoveRows);
        return Tree;
    }

    public void AddError(FormPath path, string message)
    {
        var root = Location.Of(IsFull ? KeptTree : FollowedTree(), 0);
        AddError(root.Follow(PathText.Print(path.Steps, PathOptions.Default)), message);
    }

    /// <summary>Has what the form keeps by position follow a change to one list.</summary>
    public virtual void MoveRows(RowMove move)
    {
        (_errors, _fields) = (null, null);
        Tree.Errors.Follow(move);
    }

    protected virtual void AddError(Location place, string message)
    {
        _errors = null;
        Tree.Errors.Add(place, message);
    }
}
