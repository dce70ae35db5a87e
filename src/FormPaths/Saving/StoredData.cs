namespace FormPaths;

/// <summary>What a form knows of the stored data behind it, and the operations that tell it.</summary>
internal sealed class StoredData
{
    /// <summary>The stored root's type, by which a page knows the ids and tokens that only that side declares.</summary>
    public Type? Type { get; private set; }

    public Locks? Locks { get; private set; }

    public Dictionary<int, List<InnerSet>> InnerSets { get; } = [];

    /// <summary>The messages of all that locks have refused.</summary>
    public HashSet<string> Refusals { get; } = [];

    public static StoredData? Find(FormTree tree) => (StoredData?)tree.StoredData;

    public static StoredData Of(FormTree tree) => (StoredData)(tree.StoredData ??= new StoredData());

    /// <summary>They are all that is left of the text that they quote, so a further lock must not take them away.</summary>
    public List<FormError> RefusalsIn(BoundForm form) =>
        Refusals.Count == 0 ? [] : [.. form.Errors.Where(error => Refusals.Contains(error.Message))];

    public static BoundForm Load(Slot root, object stored)
    {
        var model = Loader.ModelOf(root, stored);
        var limits = root.Planner.Limits;
        var tree = new FormTree(new(root, Prefix.None, limits), new(limits), []);
        tree[FormTree.Root].Flags |= NodeFlags.Whole;
        tree.TryKeep();
        Note(tree, stored);
        return new(tree, model) { IsLoaded = true };
    }

    public static void Lock(BoundForm form, object stored, Func<PathMatch, bool> rule)
    {
        var data = Note(form.Tree, stored);
        var earlier = data.Locks is { } locks && ReferenceEquals(locks.Stored, stored) ? locks.Rule : null;
        data.Locks = Locker.Lock(form, stored, earlier is null ? rule : at => earlier(at) || rule(at));
    }

    public static bool IsLocked(BoundForm form, FormPath path)
    {
        var steps = ModelPath.Follow(form.Tree.Setup.Root, form.Model, path);
        var locks = Find(form.Tree)?.Locks;
        var guard = locks?.Root;
        foreach (var step in steps)
            guard = guard is null ? null : locks!.Step(guard, step.Owner, step.Slot, step.Value, step.Segment.Name);
        return guard?.IsLocked == true;
    }

    /// <returns>Null if nothing was applied.</returns>
    public static List<PathChange>? Apply(BoundForm form, object target, RecordFinder? finder)
    {
        Note(form.Tree, target);
        SettleChoices(form, target);
        if (!form.IsValid)
            return null;

        var run = Applier.Apply(form.FollowedTree(), form.Model!, target, finder);
        run.Errors.ForEach(error => form.AddError(form.PlaceOf(error.Path), error.Message, ErrorKind.Input));
        return run.Errors.Count == 0 ? run.Changes : null;
    }

    private static StoredData Note(FormTree tree, object stored)
    {
        var data = Of(tree);
        data.Type = stored.GetType();
        return data;
    }

    private static void SettleChoices(BoundForm form, object target)
    {
        var review = new ChoiceReview(form, target);
        if (!review.IsNeeded)
            return;

        form.FollowedTree();
        review.Survey();
        if (review.HasWithdrawals)
        {
            form.BeginAmendment();
            review.WithdrawStored();
            form.ValidateAnew();
        }

        review.RefuseRetired();
    }
}
