using System.Globalization;
using System.Text;

namespace FormPaths;

/// <summary>Gives the nth value of a name such as <c>parts[].sku</c> to the nth row, and notices unequal counts.</summary>
internal sealed class Columns(FormTree tree)
{
    private Dictionary<string, Column>? _columns;
    private Column? _current;

    /// <summary>Whether the field being placed has empty brackets.</summary>
    public bool IsInUse => _current is not null;

    /// <summary>A key that no unquoted name can spell. Brackets further into the same name get the first row.</summary>
    public TextRange KeyOfRow(TextRange name)
    {
        var position = 0;
        if (_current is null)
        {
            var id = Identify(tree.Fields[name]);
            _current = (_columns ??= new(StringComparer.OrdinalIgnoreCase)).GetValueOrDefault(id) ?? (_columns[id] = new());
            position = _current.Leaves.Count;
        }

        return tree.Fields.Store(string.Create(CultureInfo.InvariantCulture, $"[{position}"), out _);
    }

    /// <summary>Ends one field, with the node that it reached if any.</summary>
    public void Finish(int node)
    {
        if (node != FormTree.None)
            _current?.Leaves.Add(node);
        _current = null;
    }

    public void MarkInvariant(TextRange name)
    {
        if (_columns?.GetValueOrDefault(Identify(tree.Fields[name])) is { IsInvariant: false } column)
        {
            column.IsInvariant = true;
            column.Leaves.ForEach(leaf => tree[leaf].Flags |= NodeFlags.Invariant);
        }
    }

    public void MarkUnevenLists()
    {
        if (_columns is null)
            return;

        foreach (var list in _columns.Values.Where(column => column.Leaves.Count > 0).GroupBy(column => ListOf(column.Leaves[0])))
        {
            if (list.DistinctBy(column => column.Leaves.Count).Skip(1).Any())
                tree[list.Key].Flags |= NodeFlags.Uneven;
        }
    }

    // The same for parts[].sku and parts[][sku].
    private static string Identify(ReadOnlySpan<byte> name)
    {
        var id = new StringBuilder();
        for (var at = 0; at < name.Length && PathScanner.Next(name, at) is { IsMalformed: false } token; at = token.End)
            id.Append(name.Slice(token.Start, token.Length).ToText()).Append(']');
        return id.ToString();
    }

    private int ListOf(int leaf)
    {
        var list = 0;
        for (var node = leaf; node != 0; node = tree[node].Parent)
            list = tree[node].Is(NodeFlags.Column) ? tree[node].Parent : list;
        return list;
    }

    private sealed class Column
    {
        public List<int> Leaves { get; } = [];

        public bool IsInvariant { get; set; }
    }
}
