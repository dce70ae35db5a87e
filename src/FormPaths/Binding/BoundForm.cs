namespace FormPaths;

/// <summary>What binding leaves behind, whatever the model's type. A host that keeps errors elsewhere derives from it.</summary>
/// <param name="tree">The form.</param>
/// <param name="model">The model that was made from it, if any.</param>
internal class BoundForm(FormTree tree, object? model)
{
    private readonly object? _modelAsBound = model;
    private FormError[]? _errors;
    private IReadOnlyDictionary<string, string>? _fields;

    public FormTree Tree { get; } = tree;

    /// <summary>A struct, or an object that only its constructor fills, is replaced when the handler locks or sets a part of it.</summary>
    public object? Model { get; set; } = model;

    /// <summary>Runs the rules on a form whose errors are its tree's.</summary>
    public Action<BoundForm>? Validator { get; init; }

    /// <summary>Whether the model came from stored data and not from a post.</summary>
    public bool IsLoaded { get; init; }

    /// <summary>It is another form again, made for a page to read.</summary>
    public bool IsOnlyShown { get; init; }

    /// <summary>The host has yet to check its choices and rules, so it must not be saved.</summary>
    public bool AwaitsChecks { get; set; }

    /// <summary>The tree for a caller that may be running after the request.</summary>
    public FormTree KeptTree => Tree.TryKeep()
        ? Tree
        : throw new ObjectDisposedException("form", "The request has ended and its fields are gone. Read Fields in the handler to keep them.");

    public virtual bool IsValid => !Tree.Errors.Any && IsCheckedSave;

    private bool IsCheckedSave => Tree.Command is null && !IsLoaded && !AwaitsChecks;

    /// <summary>Cheaper than <see cref="IsValid"/>, and errs toward yes.</summary>
    public virtual bool MayHaveErrors => !IsValid;

    public virtual IReadOnlyList<FormError> Errors => _errors ??= Tree.Errors.Any ? FollowedTree().Errors.ToArray() : [];

    public IReadOnlyDictionary<string, string> Fields => _fields ??= TypedText.Collect(FollowedTree());

    /// <summary>False where <see cref="Forget"/> would do nothing, so that naming a place for it is not worth the time.</summary>
    public virtual bool HasToForget => Tree.Errors.Any;

    /// <summary>Whether another error would have to wait, so that finding its row is not worth a walk over the model.</summary>
    protected virtual bool IsFull => Tree.Errors.IsFull;

    /// <summary>The tree, with its rows where the handler has left their objects.</summary>
    public FormTree FollowedTree()
    {
        KeptTree.Follower.Follow(Model, isBoundModel: true, MoveRows);
        return Tree;
    }

    public bool Has(object value) => Identity.Instance.Equals(value, Model) || Identity.Instance.Equals(value, _modelAsBound);

    public Location PlaceOf(FormPath path) => Location.Of(Tree, FormTree.Root).Follow(PathText.Print(path.Steps, PathOptions.Default));

    public void AddError(FormPath path, string message)
    {
        _ = IsFull ? KeptTree : FollowedTree();
        AddError(PlaceOf(path), message, ErrorKind.Lasting);
    }

    public virtual void AddError(Location place, string message, ErrorKind kind)
    {
        _errors = null;
        Tree.Errors.Add(place, message, kind);
    }

    /// <summary>Has what the form keeps by position follow a change to one list.</summary>
    public virtual void MoveRows(RowMove move)
    {
        (_errors, _fields) = (null, null);
        Tree.Errors.Follow(move);
    }

    /// <summary>Comes before the handler locks or sets something. <see cref="ValidateAnew"/> must follow.</summary>
    public virtual FormTree BeginAmendment()
    {
        FollowedTree().BeginAmendment();
        return Tree;
    }

    /// <summary>Forgets the text at a place and under it, and what was said of that text.</summary>
    public virtual void Forget(Location place) => Tree.Errors.Withdraw(place.Path);

    /// <summary>Takes back some messages, and leaves the text.</summary>
    public virtual void Withdraw(IReadOnlySet<(int Node, string Message)> messages) => Tree.Errors.Withdraw(messages);

    public virtual void ValidateAnew()
    {
        FollowedTree().Errors.Recount();
        new RequiredMembers(Tree).ReportDeferred();
        Validator?.Invoke(this);
        (_errors, _fields) = (null, null);
    }
}
