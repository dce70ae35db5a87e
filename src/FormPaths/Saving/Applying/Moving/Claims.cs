namespace FormPaths;

/// <summary>The first posted row to name each id, under whichever parent. It is found from the view model alone.</summary>
internal sealed class Claims
{
    private readonly FormTree _tree;
    private readonly Dictionary<RowAddress, Source> _rows = [];

    public Claims(FormTree tree, Source root, Type target)
    {
        _tree = tree;
        Collect(root, target);
    }

    public bool TryFind(RowAddress address, out Source row) => _rows.TryGetValue(address, out row);

    private void Collect(Source source, Type target)
    {
        if (source.Value is null)
            return;

        switch (source.Plan.Kind)
        {
            case PlanKind.Object when Mapping.Of(source.Plan, source.TargetType(target)) is { } mapping:
                CollectMembers(source, mapping);
                break;
            case PlanKind.List when Container.OfType(target) is ListContainer list:
                CollectRows(source, list.RowType);
                break;
            case PlanKind.Dictionary when Container.OfType(target) is DictionaryContainer dictionary:
                source.Entries(_tree).ForEach(entry => Collect(entry.Value, dictionary.Shape.ValueType));
                break;
        }
    }

    private void CollectMembers(Source owner, Mapping mapping)
    {
        foreach (var pair in mapping.Pairs)
        {
            if (!pair.LeadsFurther || !owner.Posts(_tree, pair))
                continue;
            if (pair.Source.TryGet(owner.Value!, out var value))
                Collect(new(pair.Source, value, _tree.MemberOf(owner.Node, pair.Source), pair), pair.Target!.DeclaredType);
        }
    }

    private void CollectRows(Source list, Type rowType)
    {
        var movable = list.Pair?.Movable;
        foreach (var row in new PostedRows(_tree, list).All)
        {
            if (movable?.Key.OfPosted(_tree, row) is { } id && !movable.Key.IsUnsetOn(_tree, row))
                _rows.TryAdd(movable.AddressOf(id), row);
            Collect(row, rowType);
        }
    }
}
