namespace FormPaths.AspNetCore;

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
                var isWanted = tree is null || member.Binds;
                if (isWanted && member.Member!.CanGet && member.TryGet(value, out var child))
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
    private IEnumerable<object?> RowsOf(ListShape shape, object list, int node)
    {
        if (node == FormTree.None || tree![node].Plan.Kind != PlanKind.List)
            return shape.ToList(list);

        var rows = Enumerable.Range(0, tree[node].RowCount).Select(position => tree.RowOf(node, position));
        return rows.Select(row => row == FormTree.None ? null : tree[row].Built);
    }
}
