namespace FormPaths;

/// <summary>A view model's rows, each with what was posted for it. The tree has followed whatever the handler did to them.</summary>
internal sealed class PostedRows(FormTree tree, Source list)
{
    public List<object?> Values { get; } = ((ListShape)list.Plan.Shape!).ToList(list.Value!);

    public IEnumerable<Source> All => Values.Select((row, position) => new Source(list.Plan.Row!, row, tree.RowOf(list.Node, position)));
}
