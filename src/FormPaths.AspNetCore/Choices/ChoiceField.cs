namespace FormPaths.AspNetCore;

/// <summary>One object's member that has choices.</summary>
/// <param name="Slot">The member.</param>
/// <param name="Owner">The object.</param>
/// <param name="Value">One value, or a list of them.</param>
internal sealed record ChoiceField(Slot Slot, object Owner, object? Value)
{
    public IChoiceSource Source { get; } = ChoiceSlots.SourceOf(Slot)!;

    /// <summary>What was posted for it, if anything.</summary>
    public int Node { get; init; } = FormTree.None;

    /// <summary>Set where one of the host's binders filled it, so that it has no node.</summary>
    public FormPath? OpaquePath { get; init; }

    public Slot Leaf => ChoiceSlots.LeafOf(Slot);

    public LeafConverter Converter => ((LeafPlan)Leaf.Plan).Converter;

    /// <summary>Its values by position, without blanks.</summary>
    public IEnumerable<(int Position, object Value)> Values => (Value, Slot.Plan.Shape) switch
    {
        (null or "", _) => [],
        (_, ListShape list) => list.ToList(Value).Index().Where(row => row.Item is not (null or "")).Select(row => (row.Index, row.Item!)),
        _ => [(0, Value)],
    };
}

/// <summary>Finds all of a model's fields that have choices.</summary>
/// <param name="tree">The form that it was bound from, if its nodes are wanted.</param>
internal sealed class ChoiceFinder(FormTree? tree)
{
    private readonly List<ChoiceField> _fields = [];
    private readonly HashSet<object> _seen = new(ReferenceEqualityComparer.Instance);

    public List<ChoiceField> Find(Slot root, object model)
    {
        Visit(new(root, model, tree is null ? FormTree.None : FormTree.Root), model, opaquePath: null);
        return _fields;
    }

    private void Visit(Source source, object owner, FormPath? opaquePath)
    {
        if (source.Node != FormTree.None && tree![source.Node].Plan.Kind == PlanKind.Delegated)
            opaquePath = Location.Of(tree, source.Node).Path;

        var wasPosted = source.Node != FormTree.None || opaquePath is not null;
        if (tree is not null && !wasPosted)
            return;

        if (ChoiceSlots.SourceOf(source.Slot) is not null)
            _fields.Add(new(source.Slot, owner, source.Value) { Node = source.Node, OpaquePath = opaquePath });
        else if (source.Value is { } value && _seen.Add(value))
            VisitParts(source, value, opaquePath);
    }

    private void VisitParts(Source source, object value, FormPath? opaquePath)
    {
        var (plan, node) = (source.Plan, source.Node);
        if (plan.Kind == PlanKind.Object)
        {
            foreach (var member in ChoiceSlots.MembersToVisit(plan))
            {
                if ((tree is null || member.Binds) && member.Member!.CanGet && member.TryGet(value, out var child))
                    Visit(new(member, child, tree?.MemberOf(node, member) ?? node), value, opaquePath?.Append(member.PostedName));
            }
        }
        else if (plan.Shape is ListShape list)
        {
            foreach (var (position, row) in RowsOf(list, value, node).Index())
                Visit(new(plan.Row!, row, tree?.RowOf(node, position) ?? node), value, opaquePath?.Append(position));
        }
        else if (plan.Shape is DictionaryShape)
        {
            foreach (var (name, entry) in source.Entries(tree!))
                Visit(entry, value, opaquePath?.Append(PathSegment.Key(name)));
        }
    }

    // A setter or a sorted set may have given the rows another order than their nodes have.
    private IEnumerable<object?> RowsOf(ListShape shape, object list, int node) =>
        node != FormTree.None && tree![node].Plan.Kind == PlanKind.List
            ? Enumerable.Range(0, tree[node].RowCount).Select(at => tree.RowOf(node, at) is var row and not FormTree.None ? tree[row].Built : null)
            : shape.ToList(list);
}
