namespace FormPaths;

/// <summary>Finds each row of a model's list its stored row's guard, as <see cref="RowMatcher"/> will find the row.</summary>
internal static class RowPairing
{
    /// <returns>A guard for each row, which may be another list's. Null for a new row.</returns>
    public static Guard?[] Find(LockRun run, PostedRows posted, Guard list)
    {
        var before = list.Parts.Select(part => part.Loaded.Stored).ToList();
        if (list.Loaded.Mapping?.Key?.For(run.Tree, posted, before) is not { } key)
            return list.IsLocked ? ByPosition(posted, list) : [.. posted.All.Select(row => MovedToNewParent(run, row))];

        var (stored, isTaken) = (new StoredRows(before, key.OfStored), new bool[before.Count]);
        var guards = new Guard?[posted.Values.Count];
        foreach (var (at, row) in posted.All.Index())
        {
            if (key.OfPosted(run.Tree, row) is not { } id)
                continue;

            var from = stored.Find(id);
            if (from < 0)
            {
                guards[at] = Moved(run, list, key, row, id);
            }
            else if (!isTaken[from] && row.TargetType(list.Loaded.RowType!).IsInstanceOfType(before[from]))
            {
                isTaken[from] = true;
                guards[at] = list.Parts[from];
            }
        }

        return guards;
    }

    /// <summary>The stored rows that the post had, and that the handler has since taken out of the list.</summary>
    public static HashSet<Guard> DroppedByHandler(LockRun run, Checked list, PostedRows posted, Guard guard)
    {
        var (tree, before) = (run.Tree, guard.Parts.Select(part => part.Loaded.Stored).ToList());
        if (guard.Loaded.Mapping?.Key?.For(tree, posted, before) is not { } key)
            return [.. guard.Parts];

        var (stored, dropped) = (new StoredRows(before, key.OfStored), new HashSet<Guard>());
        for (var row = tree[list.Node].FirstRow; row != 0; row = tree[row].NextRow)
        {
            var id = tree[row].Position < 0 ? key.OfPosted(tree, new(tree[row].Slot, tree[row].Built, row)) : null;
            if (id is not null && stored.Find(id) is var at and >= 0)
                dropped.Add(guard.Parts[at]);
        }

        return dropped;
    }

    // A new parent's list has no stored one to go by.
    private static Guard? MovedToNewParent(LockRun run, Source row) =>
        run.Moves.TakenBy(row.Node) is { } move ? run.ByStoredRow.GetValueOrDefault(move.Row) : null;

    // With no ids, only a list that is locked whole can say which row is which.
    private static Guard?[] ByPosition(PostedRows posted, Guard list)
    {
        bool Fits(object? row, Guard stored) => row?.GetType() == stored.Loaded.Value?.GetType();
        return [.. posted.Values.Select((row, at) => at < list.Parts.Length && Fits(row, list.Parts[at]) ? list.Parts[at] : null)];
    }

    private static Guard? Moved(LockRun run, Guard list, RowKey key, Source row, object id)
    {
        if (!key.IsWhole || list.Pair?.Movable is not { } movable)
            return null;
        return run.Moves.Find(movable, id) is { } move && move.IsTakenBy(row) ? run.ByStoredRow.GetValueOrDefault(move.Row) : null;
    }
}
