namespace FormPaths;

/// <summary>Gives a stored list the posted rows, in their order.</summary>
internal sealed class ListApplier(ApplyRun run, Applier applier, Source source, Type type, object? stored)
{
    private readonly ListContainer _list = (ListContainer)(Container.Of(stored) ?? Container.OfType(type))!;
    private readonly Slot _row = source.Plan.Row!;

    public object? Apply()
    {
        var edits = run.Edits;
        var mapping = Mapping.OfRows(_row, _list.RowType);
        var posted = new PostedRows(run.Tree, source);
        var before = stored is null ? [] : StoredRows.InOrder(_list.Shape.ToList(stored), mapping?.Position, run.Moves);
        var mustMatch = before.Count > 0 && posted.Values.Count > 0 && !run.OverlooksMisfits;
        if (mustMatch && mapping is { Ids: [], UnboundId: { } id })
            throw Applier.Misfit(id, "it does not bind, so rows cannot be matched. Let it bind: an id is never written to the target.");

        var key = mapping?.Key?.For(run.Tree, posted, before);
        var after = key is null ? Replace(posted, before) : new RowMatcher(run, applier, source, _list.RowType, key, before).Match(posted);
        if (run.Pass == Pass.Survey)
            return stored;

        if (mapping?.Position is { } position)
            Number(after, position);
        if (key is { IsStrict: true })
            EnsureAllFit(after);
        if (stored is null)
            return _list.Shape.CanCreate ? _list.Shape.Create([.. after]) : throw Applier.CannotCreate(source.Slot, type);

        // A set must hash an edited row again.
        var isSame = _list.IsSet ? run.Edits == edits : after.SequenceEqual(_list.Rows(stored), Identity.Instance);
        return isSame || !run.Writes ? stored : _list.Refill(stored, after, run.Journal);
    }

    // With no ids, nothing says which stored row a posted one was. Unless the list reads just as it did, all are replaced.
    private List<object?> Replace(PostedRows posted, List<object?> before)
    {
        if (ReadsAs(posted, before) || (_list.IsSet && before.ToHashSet().SetEquals(posted.Values)))
            return before;

        // A leaf is all that it is, so one that stands where it stood is no change.
        var kept = _row.Plan.Kind == PlanKind.Leaf ? Math.Min(before.Count, posted.Values.Count) : 0;
        for (var at = kept; at < before.Count; at++)
        {
            using var step = run.Enter(at);
            run.RecordDrop(PathChangeKind.Removed, new(_row, before[at], source.Pair));
        }

        var after = new List<object?>(posted.Values.Count);
        foreach (var (at, row) in posted.All.Index())
        {
            using var step = run.Enter(at);
            after.Add(at < kept ? applier.Apply(row, _list.RowType, before[at]) : applier.Add(row, _list.RowType));
        }

        return after;
    }

    private bool ReadsAs(PostedRows posted, List<object?> before)
    {
        // A witness must see every row that stands where a stored one does.
        var mayStopEarly = run.Witness is null;
        var isSame = posted.Values.Count == before.Count;
        var survey = new ApplyRun(run.Tree, Pass.Survey) { Witness = run.Witness, OverlooksMisfits = run.OverlooksMisfits };
        var surveyor = new Applier(survey);
        foreach (var (row, old) in posted.All.Zip(before))
        {
            if (!isSame && mayStopEarly)
                break;

            surveyor.Apply(row, _list.RowType, old);
            isSame &= survey is { Edits: 0, Errors: [] };
        }

        return isSame;
    }

    private void Number(List<object?> rows, Member position)
    {
        for (var at = 0; at < rows.Count; at++)
        {
            if (rows[at] is not { } row)
                continue;

            var number = new Coercion(PathOptions.Default).To(position.DeclaredType, at, run.Path);
            if (!Equals(position.GetBoxed(row), number))
                rows[at] = applier.Objects.Write(Mapping.Of(_row.Plan, row.GetType())!, row, position, number, _row);
        }
    }

    private void EnsureAllFit(List<object?> rows)
    {
        if (!_list.IsSet || run.Errors.Count > 0)
            return;

        // The trial leaves null for a row whose refusal it cannot judge yet.
        object?[] made = run.HasWithheldRows ? [.. rows.OfType<object>()] : [.. rows];
        if (_list.Rows(_list.Shape.CreateLike(stored ?? rows, made)).Count() == made.Length)
            return;

        var reason = $"the target's set takes two new rows for one, since {_list.RowType.Name} compares by id. Use a list.";
        throw Applier.Misfit(source.Slot, reason);
    }
}
