namespace FormPaths;

/// <summary>What one call of <c>Lock</c> works with.</summary>
internal sealed class LockRun(BoundForm form, Locks locks, Moves moves)
{
    // They are added last, since a place's other errors go with its text.
    private readonly List<(FormPath Path, string Message)> _errors = [];

    public BoundForm Form { get; } = form;

    public FormTree Tree => Form.Tree;

    public Locks Locks { get; } = locks;

    public Moves Moves { get; } = moves;

    /// <summary>Each stored row's guard, for one that is posted under another parent.</summary>
    public Dictionary<object, Guard> ByStoredRow => field ??= IndexRows();

    public Journal Journal { get; } = new(PathOptions.Default);

    public bool Is(int node, NodeFlags any) => node != FormTree.None && Tree[node].Is(any);

    public Checked Child(Checked parent, Source child, PathSegment segment) =>
        new(child, OriginOf(child, parent.Origin), parent.Path.Append(segment));

    public void Fail(FormPath path, string message)
    {
        if (_errors.Count < Tree.Planner.Options.MaxErrors)
            _errors.Add((path, message));
    }

    /// <summary>The page will show the stored value, so the message is all that is left of what was typed.</summary>
    public void Refuse(FormPath path, IEnumerable<string> typed)
    {
        var text = string.Join(", ", typed.Where(each => !string.IsNullOrWhiteSpace(each)));
        Fail(path, text is "" ? Tree.Messages.Locked : Tree.Messages.LockedText(text));
    }

    /// <summary>All that was typed at a place and under it, apart from passwords.</summary>
    public IEnumerable<string> TypedIn(Source source)
    {
        if (source.Node == FormTree.None)
            return WrittenOf(source);

        return TypedIn(source.Node).Concat(Tree[source.Node].HasValue ? [] : WrittenOf(source));
    }

    public void Forget(Checked part)
    {
        if (!Form.HasToForget)
            return;

        if (part.Node != FormTree.None)
            Form.Forget(Location.Of(Tree, part.Node));
        else if (part.Origin == Origin.Opaque)
            Form.Forget(Form.PlaceOf(part.Path));
    }

    public List<InnerSet> SetsInside(int node) => StoredData.Of(Tree).InnerSets.GetValueOrDefault(node) ?? [];

    /// <param name="earlier">The refusals of an earlier lock, which this one may have withdrawn.</param>
    public void ReportErrors(List<FormError> earlier)
    {
        if (earlier.Count > 0)
        {
            Form.ValidateAnew();
            _errors.InsertRange(0, earlier.Except(Form.Errors).Select(error => (error.Path, error.Message)));
        }

        foreach (var (path, message) in _errors.Distinct())
        {
            StoredData.Of(Tree).Refusals.Add(message);
            var place = Form.PlaceOf(path);
            Tree.Touched?.Insist(place);
            Form.AddError(place, message, ErrorKind.Input);
        }
    }

    private static IEnumerable<string> WrittenOf(Source source) =>
        source is { Value: { } value, Plan: LeafPlan leaf } && !Pair.IsPassword(source.Slot) ? [leaf.Converter.Write(value)] : [];

    private IEnumerable<string> TypedIn(int node)
    {
        if (Pair.IsPassword(Tree[node].Slot))
            return [];

        var own = Tree[node].Plan.TakesValues ? Tree.Values(node) : [];
        if (Tree[node].Leaf is { Converter.Kind: LeafKind.Switch } && own.Count > 1)
            own = [new LeafReader(Tree).Text(node).ToText()];
        return own.Concat(Tree.Children(node).SelectMany(TypedIn));
    }

    private Origin OriginOf(Source child, Origin parent)
    {
        if (child.Node == FormTree.None || Is(child.Node, NodeFlags.Absent))
        {
            if (parent != Origin.Posted)
                return parent;
            return child.Slot.Member is null ? Origin.Trusted : Origin.Unposted;
        }

        if (Is(child.Node, NodeFlags.Whole))
            return Origin.Trusted;
        return Tree[child.Node].Plan.Kind == PlanKind.Delegated ? Origin.Opaque : Origin.Posted;
    }

    private Dictionary<object, Guard> IndexRows()
    {
        var rows = new Dictionary<object, Guard>(ReferenceEqualityComparer.Instance);
        var pending = new Stack<Guard>([Locks.Root]);
        while (pending.TryPop(out var guard))
        {
            if (guard.Loaded is { Slot.Role: SlotRole.Row, Stored: { } stored })
                rows.TryAdd(stored, guard);
            Array.ForEach(guard.Parts, pending.Push);
        }

        return rows;
    }
}
