namespace FormPaths;

/// <summary>Finds each posted row of one list its stored row: in that list, under another parent, or not at all.</summary>
internal sealed class RowMatcher(ApplyRun run, Applier applier, Source list, Type rowType, RowKey key, List<object?> before)
{
    private readonly StoredRows _stored = new(before, key.OfStored);
    private readonly bool[] _isKept = new bool[before.Count];
    private readonly List<(int From, int To)> _origins = new(before.Count);
    private readonly List<object?> _after = new(before.Count);

    private FormTree Tree => run.Tree;

    /// <returns>The rows that the list is to have.</returns>
    public List<object?> Match(PostedRows posted)
    {
        var position = 0;
        foreach (var row in posted.All)
        {
            using var step = run.Enter(position);
            Place(row, position++);
        }

        RecordRemovals();
        RecordOrder();
        return _after;
    }

    private void Place(Source row, int position)
    {
        if (key.OfPosted(Tree, row) is not { } id)
        {
            Add(row);
            return;
        }

        var from = _stored.Find(id);
        if (from < 0)
            PlaceForeign(row, id);
        else if (_isKept[from])
            AddOrFail(row, Tree.Messages.RepeatedId);
        else if (!row.TargetType(rowType).IsInstanceOfType(before[from]))
            AddOrFail(row, Tree.Messages.KindChanged);
        else
            Keep(row, from, position);
    }

    private void Keep(Source row, int from, int position)
    {
        _isKept[from] = true;
        _origins.Add((from, position));
        _after.Add(applier.Apply(row, rowType, before[from]));
    }

    private void Add(Source row) => _after.Add(applier.Add(row, rowType));

    // A key by convention may be ordinary data that a visitor typed, so a field that cannot match its row makes a new one.
    private void AddOrFail(Source row, string message)
    {
        if (key.IsStrict || key.IsCarriedBy(Tree, row))
            run.Fail(message);
        else
            Add(row);
    }

    private void PlaceForeign(Source row, object id)
    {
        var mayMove = key.IsWhole && !key.IsUnsetOn(Tree, row);
        if (mayMove && list.Pair?.Movable is { } movable && run.FindMove(movable, id) is { } move)
            Take(row, move);
        else if (key.IsStrict && key.IsPostedBy(Tree, row))
            run.Fail(Tree.Messages.ForeignId);
        else
            Add(row);
    }

    private void Take(Source row, Move move)
    {
        if (!move.TryTake(row, run.Pass))
        {
            run.Fail(Tree.Messages.RepeatedId);
            return;
        }

        // The parent may be new, but the row is not: the trial must not write to it, and its edits are changes of their own.
        var wasFresh = run.IsFresh;
        run.IsFresh = false;
        var firstWithin = run.Changes.Count;
        var moved = applier.Apply(row, rowType, move.Row);
        run.RecordAddition(row.Slot, moved, firstWithin);
        run.IsFresh = wasFresh;

        // A parent or list that the trial has made would number the row, and might point it at itself.
        if (run.Pass == Pass.Real)
            _after.Add(moved);
        else
            run.HasWithheldRows |= wasFresh;
    }

    private void RecordRemovals()
    {
        for (var at = 0; at < before.Count; at++)
        {
            if (_isKept[at])
                continue;

            using var step = run.Enter(at);
            run.RecordDrop(PathChangeKind.Removed, new(list.Plan.Row!, before[at], list.Pair));
        }
    }

    private void RecordOrder()
    {
        run.Edits += _origins.Count(row => row.From != row.To);
        foreach (var (from, to) in run.Records ? Reordering.Moved(_origins) : [])
        {
            using var step = run.Enter(to);
            run.Record(PathChangeKind.Moved, list.Plan.Row!, from, to);
        }
    }
}
