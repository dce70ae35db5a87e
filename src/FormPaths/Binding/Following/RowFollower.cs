using System.Text.Json.Nodes;

namespace FormPaths;

/// <summary>Gives a form's rows the positions that their objects now have in the model.</summary>
internal sealed class RowFollower(FormTree tree)
{
    // The tree has no node for a row that a handler added, so a changed list's rows are remembered here.
    private readonly Dictionary<int, List<object?>> _rows = [];

    /// <param name="model">The bound model, or another that may share rows with it.</param>
    /// <param name="isBoundModel">In another model, a list that shares no row was loaded anew, and is left to go by position.</param>
    /// <param name="moved">Told of each changed list, outermost first.</param>
    public void Follow(object? model, bool isBoundModel, Action<RowMove> moved) => Visit(0, model, new(isBoundModel, moved));

    /// <summary>Follows one list, whose rows are given.</summary>
    public void FollowList(int list, List<object?> rows, Action<RowMove> moved) => VisitRows(list, rows, new(IsBoundModel: false, moved));

    /// <summary>Makes a move whose origins are known.</summary>
    public RowMove Move(int list, List<object?> rows, int[] origins)
    {
        var move = new RowMove(Location.Of(tree, list), origins, tree[list].RowCount);
        if (origins.Take(tree[list].RowCount).Index().Any(row => row.Item != row.Index))
            (tree.ReorderedLists ??= []).Add(list);

        var nodes = Array.ConvertAll(origins, origin => origin == RowOrigins.New ? FormTree.None : tree.RowOf(list, origin));
        foreach (var row in tree.Children(list))
            tree[row].Position = -1;
        tree.SetRows(list, nodes);
        _rows[list] = rows;
        return move;
    }

    /// <summary>For a node that no longer has the rows that it had.</summary>
    public void Forget(int list) => _rows.Remove(list);

    private void Visit(int node, object? value, Walk walk)
    {
        if (node == FormTree.None || value is null || tree[node].Is(NodeFlags.Absent))
            return;

        var plan = tree[node].Plan;
        var fits = plan.Kind == PlanKind.Json || plan.Shape?.Type.IsInstanceOfType(value) == true;
        if (!fits)
            return;

        switch (plan.Shape)
        {
            case ObjectShape:
                VisitMembers(node, value, walk);
                break;

            // A set of leaves drops what was typed twice, which must still be shown.
            case ListShape list and not { IsSet: true, Row: not ObjectShape } when !IsOneControl(node):
                VisitRows(node, list.ToList(value), walk);
                break;
            case DictionaryShape dictionary:
                VisitEntries(node, dictionary, value, walk);
                break;
            case JsonShape when value is JsonArray array && tree[node].Is(NodeFlags.JsonList):
                VisitRows(node, [.. array], walk);
                break;
            case JsonShape when value is JsonObject properties:
                foreach (var property in tree.Children(node))
                    Visit(property, properties[tree.Key(property).ToText()], walk);
                break;
        }
    }

    // The values of a repeated name have one text, which belongs to the list.
    private bool IsOneControl(int list) => tree.RowOf(list, 0) is var first and not FormTree.None && tree[first].Is(NodeFlags.Keyless);

    private void VisitMembers(int node, object owner, Walk walk)
    {
        foreach (var member in tree[node].Plan.Members)
        {
            var child = tree.Child(node, member.Index);
            if (child != FormTree.None && tree[child].Plan.Kind >= PlanKind.Object && member.TryGet(owner, out var value))
                Visit(child, value, walk);
        }
    }

    private void VisitEntries(int node, DictionaryShape shape, object dictionary, Walk walk)
    {
        foreach (var entry in tree.Children(node))
        {
            if (tree.TryGetHeld(entry, out var key) && shape.TryGet(dictionary, key!, out var value))
                Visit(tree.Child(entry, 1), value, walk);
        }
    }

    private void VisitRows(int list, List<object?> rows, Walk walk)
    {
        var before = _rows.GetValueOrDefault(list) ?? RowsAsBuilt(list);
        if (!before.SequenceEqual(rows, Identity.Instance))
        {
            var origins = RowOrigins.Find(before, rows);
            var sharesNoRow = rows.Count > 0 && Array.TrueForAll(origins, origin => origin == RowOrigins.New);
            if (sharesNoRow && !walk.IsBoundModel)
                return;

            var move = Move(list, rows, origins);
            if (!origins.SequenceEqual(Enumerable.Range(0, before.Count)))
                walk.Moved(move);
        }

        for (var position = 0; position < rows.Count; position++)
            Visit(tree.RowOf(list, position), rows[position], walk);
    }

    private List<object?> RowsAsBuilt(int list)
    {
        var unbuilt = (tree[list].Plan.Shape as ListShape)?.DefaultRow;
        var rows = new List<object?>(tree[list].RowCount);
        for (var position = 0; position < tree[list].RowCount; position++)
        {
            var row = tree.Child(list, position);
            rows.Add(row == FormTree.None ? unbuilt : tree[row].Built ?? unbuilt);
        }

        return rows;
    }

    private readonly record struct Walk(bool IsBoundModel, Action<RowMove> Moved);
}
