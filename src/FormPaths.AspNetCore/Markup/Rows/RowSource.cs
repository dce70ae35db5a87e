namespace FormPaths.AspNetCore;

/// <summary>Which rows a list shows. They are the model's, except where the model cannot hold what was typed.</summary>
internal static class RowSource
{
    public static List<(int Position, object? Value)> Of(PageState page, Place list)
    {
        if (list.Plan.Shape is DictionaryShape dictionary)
            return PostedPairs(page, list) ?? [.. Pairs(list, dictionary).Index()];

        var rows = list.Rows().Index().ToList();

        // A set has dropped what was typed twice, and with it the positions that the typed text has.
        while (list.Plan.Shape is ListShape { IsSet: true } && page.WasPosted(PathText.Join(list.Key, rows.Count)))
            rows.Add((rows.Count, null));

        // A null object is a hole, or a row that could not be made. That one is shown with its typed text if its type is known.
        if (list.Plan.Row!.Plan is ObjectPlan row)
            rows.RemoveAll(each => each.Item is null && (list.Slot.KeepsHoles || row.Construction is null));
        return rows;
    }

    /// <summary>A new row of each kind that can be added, under its subtype's name if it has one.</summary>
    public static IEnumerable<(string? Subtype, object? Value)> New(Place list)
    {
        switch (list.Plan.Row!.Plan)
        {
            case ObjectPlan plan:
                if (plan.Construction is not null && !Array.Exists(plan.Subtypes, subtype => subtype.Shape == plan.Shape))
                    yield return (null, plan.CreateDefault());
                foreach (var subtype in plan.Subtypes.Where(subtype => subtype.Shape.Construction is not null))
                    yield return (subtype.Name, ((ObjectPlan)list.Slot.Planner.For(subtype.Shape)).CreateDefault());
                break;
            case { Kind: PlanKind.Entry } entry:
                yield return (null, Pair(null, (entry.Members[1].Plan as ObjectPlan)?.CreateDefault()));
                break;
            case { Kind: not PlanKind.Unbindable }:
                yield return (null, null);
                break;
        }
    }

    /// <summary>
    /// A dictionary's rows as they were posted, since it has no place for one whose key is blank or taken. Null if they were not.
    /// </summary>
    public static List<(int Position, object? Value)>? PostedPairs(PageState page, Place list)
    {
        if (!page.WasPosted($"{list.Key}[0].Key") || page.Locate(list.Key) is not { Node: not FormTree.None, Tree: var tree } posted)
            return null;

        var shape = (DictionaryShape)list.Plan.Shape!;
        var newValue = New(list).Select(row => ((KeyValuePair<object?, object?>)row.Value!).Value).First();
        var (rows, keys) = (new List<(int, object?)>(), new HashSet<object>());
        foreach (var entry in tree.Children(posted.Node))
        {
            var value = tree.TryGetHeld(tree.Child(entry, 1), out var typed) ? typed : newValue;

            // An entry that was bound and is gone was removed by the handler.
            var isBound = tree.TryGetHeld(entry, out var key) && keys.Add(key!);
            if (!isBound || (list.Value is not null && shape.TryGet(list.Value, key!, out value)))
                rows.Add((tree[entry].Position, Pair(key, value)));
        }

        var added = Pairs(list, shape).Where(pair => !keys.Contains(((KeyValuePair<object?, object?>)pair!).Key!));
        return [.. rows, .. added.Select((pair, at) => (tree[posted.Node].RowCount + at, pair))];
    }

    private static KeyValuePair<object?, object?> Pair(object? key, object? value) => new(key, value);

    private static IEnumerable<object?> Pairs(Place list, DictionaryShape shape) =>
        list.Value is null ? [] : shape.Entries(list.Value).Select(entry => (object)Pair(entry.Key, entry.Value));
}
