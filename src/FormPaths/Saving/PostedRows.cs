using System.Runtime.CompilerServices;

namespace FormPaths;

/// <summary>A view model's rows, each with what was posted for it, although a handler or a setter may have sorted or removed some since.</summary>
internal sealed class PostedRows(FormTree tree, Source list)
{
    private Dictionary<object, int>? _nodes;
    private HashSet<object?>? _present;

    public List<object?> Values { get; } = ((ListShape)list.Plan.Shape!).ToList(list.Value!);

    public IEnumerable<Source> All => Values.Select((row, position) => new Source(list.Plan.Row!, row, NodeOf(row, position)));

    private int NodeOf(object? row, int position)
    {
        var node = tree.RowOf(list.Node, position);
        if (row is null || list.Node == FormTree.None || list.Plan.Row!.Plan.TakesValues || (node != FormTree.None && Identity.Instance.Equals(tree[node].Built, row)))
            return node;

        _nodes ??= tree.Children(list.Node).Where(child => tree[child].Built is not null).DistinctBy(child => tree[child].Built, Identity.Instance)
            .ToDictionary(child => tree[child].Built!, Identity.Instance);
        if (_nodes.TryGetValue(row, out var moved))
            return moved;

        // A row that stands in for another, as after `with`, inherits what was posted there.
        _present ??= new(Values, Identity.Instance);
        return node != FormTree.None && Values.Count == tree[list.Node].RowCount && !_present.Contains(tree[node].Built) ? node : FormTree.None;
    }
}

/// <summary>Compares objects by reference, and what has no identity by value.</summary>
internal sealed class Identity : IEqualityComparer<object?>
{
    public static Identity Instance { get; } = new();

    public new bool Equals(object? x, object? y) => x is ValueType or string ? x.Equals(y) : ReferenceEquals(x, y);

    public int GetHashCode(object? obj) => obj is ValueType or string ? obj.GetHashCode() : RuntimeHelpers.GetHashCode(obj);
}
