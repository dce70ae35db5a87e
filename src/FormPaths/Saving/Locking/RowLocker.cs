namespace FormPaths;

/// <summary>Holds one list of objects to its locks: its own, its rows', and those in its rows.</summary>
internal sealed class RowLocker(LockRun run, Locker locker, Checked list, Guard guard)
{
    private readonly PostedRows _posted = new(run.Tree, list.Source);
    private readonly Slot _row = list.Source.Plan.Row!;

    private FormTree Tree => run.Tree;

    private bool HasNode => list.Node != FormTree.None && Tree[list.Node].Plan.Kind == PlanKind.List;

    private bool WasPosted => HasNode && (Tree[list.Node].FirstRow != 0 || Tree[list.Node].Is(NodeFlags.Declared));

    public object? Hold()
    {
        var guards = RowPairing.Find(run, _posted, guard);
        var isHandlers = !list.IsUntrusted || run.Is(list.Node, NodeFlags.Set);
        if (guard.IsLocked && !isHandlers && !guards.SequenceEqual(guard.Parts))
            return RestoreWhole(guards);

        var rows = guards.Select((each, at) => new Row(at, each)).ToList();
        if (!isHandlers)
            rows = WithLockedRowsAtHome(rows, excused: []);
        else if (list.IsUntrusted && WasPosted)
            rows = WithLockedRowsAtHome(rows, RowPairing.DroppedByHandler(run, list, _posted, guard));

        var result = HoldRows(rows);
        if (guard.IsLocked && !run.Is(list.Node, NodeFlags.Set | NodeFlags.HoldsSet))
            run.Forget(list);
        return result;
    }

    private object? RestoreWhole(Guard?[] guards)
    {
        var positions = guard.Parts.Index().ToDictionary(part => part.Item, part => part.Index);
        var strangers = new List<string>();
        foreach (var (row, own) in _posted.All.Zip(guards))
        {
            if (own is not null && positions.TryGetValue(own, out var position))
                locker.Hold(run.Child(list, row, position), own);
            else
                strangers.AddRange(run.TypedIn(row));
        }

        run.Refuse(list.Path, strangers);
        Tree.Command?.Undo(list.Node);
        var stored = locker.Restore(list, guard);
        if (HasNode)
            Tree[list.Node].Flags &= ~NodeFlags.HoldsSet;
        return stored;
    }

    private List<Row> WithLockedRowsAtHome(List<Row> rows, HashSet<Guard> excused)
    {
        bool IsRunaway(Row row) => row.Guard is { MustStay: true } own && own.Parent != guard;
        var runaways = rows.FindAll(IsRunaway);
        if (runaways.Count > 0)
            run.Refuse(list.Path, runaways.SelectMany(row => run.TypedIn(SourceAt(row.From, _posted.Values[row.From]))));

        var staying = new Queue<Row>(rows.Where(row => !IsRunaway(row)));
        var present = staying.Select(row => row.Guard).ToHashSet();
        var result = new List<Row>(rows.Count);
        foreach (var (position, part) in guard.Parts.Index())
        {
            if (!part.MustStay || present.Contains(part) || excused.Contains(part))
                continue;

            // It goes back to its stored position, or as near as there are rows.
            while (result.Count < position && staying.TryDequeue(out var before))
                result.Add(before);
            run.Fail(list.Path.Append(result.Count), Tree.Messages.LockedRowLeftOut);
            result.Add(new(RowOrigins.New, part));
            Tree.Command?.Undo(list.Node);
        }

        result.AddRange(staying);
        return result;
    }

    private object? HoldRows(List<Row> rows)
    {
        var values = rows.ConvertAll(row => row.IsPutBack ? run.Locks.Adopt(row.Guard!) : _posted.Values[row.From]);
        var isRearranged = !rows.Select(row => row.From).SequenceEqual(Enumerable.Range(0, _posted.Values.Count));
        if (HasNode)
            Rearrange(values, [.. rows.Select(row => row.From)], isRearranged);
        else if (isRearranged)
            run.Forget(list);

        var isRefilled = isRearranged || list.Source.Plan.Shape is ListShape { IsSet: true };
        foreach (var (position, row) in rows.Index())
        {
            if (row.IsPutBack || values[position] is not { } value)
                continue;

            values[position] = HoldRow(position, value, row.Guard);
            isRefilled |= !ReferenceEquals(values[position], value);
        }

        return isRefilled ? new ListContainer((ListShape)list.Source.Plan.Shape!).Refill(list.Value!, values, run.Journal) : list.Value;
    }

    // The follower keeps these values, and so sees a row that is replaced among them later.
    private void Rearrange(List<object?> values, int[] origins, bool isRearranged)
    {
        var move = Tree.Follower.Move(list.Node, values, origins);
        if (isRearranged)
            run.Form.MoveRows(move);
    }

    private object? HoldRow(int position, object value, Guard? own)
    {
        var row = run.Child(list, SourceAt(position, value), position);

        // A row that the handler added is its own affair.
        if (own is null && !row.IsUntrusted)
            return value;

        var result = own is not null && WasDisabled(row, own)
            ? RefillDisabled(row, own)
            : locker.Hold(row, own ?? guard.AskAboutNew(row.Source.Plan));
        if (row.Node == FormTree.None)
            return result;

        Tree[row.Node].Built = result;
        if (own is { IsLocked: true })
            Tree[row.Node].Flags |= NodeFlags.Locked;
        return result;
    }

    // A row that was locked when its page was drawn posts only what identifies it. Now that it is free, it must not come back blank.
    private bool WasDisabled(Checked row, Guard own)
    {
        var mayBe = row.Origin == Origin.Posted && own is { IsLocked: false, Loaded.Mapping: not null } && !run.Is(row.Node, NodeFlags.HoldsSet | NodeFlags.Set);
        return mayBe && own.Loaded.Plan == row.Source.Plan && Tree.Children(row.Node).All(child => Identifies(child, own));
    }

    private bool Identifies(int member, Guard row) =>
        Tree[member].Is(NodeFlags.Absent) || IsIdOrToken(row.Member(Tree[Tree[member].Parent].Plan, Tree[member].Slot));

    private static bool IsIdOrToken(Guard? member) => member is { IsId: true } or { IsToken: true };

    private object RefillDisabled(Checked row, Guard own)
    {
        var (stored, plan) = (locker.Restore(row, own)!, row.Source.Plan);
        foreach (var slot in plan.Members.Where(slot => slot.Member!.CanGet && IsIdOrToken(own.Member(plan, slot))))
            stored = Overwriting.Put(stored, slot, slot.Member!.GetBoxed(stored), slot.Member.GetBoxed(row.Value!), run.Journal);
        run.Locks.Note(stored, own);
        return stored;
    }

    private Source SourceAt(int position, object? value) => new(_row, value, Tree.RowOf(list.Node, position));

    /// <param name="From">Its position in the post.</param>
    /// <param name="Guard">That of its stored row, if it has one.</param>
    private readonly record struct Row(int From, Guard? Guard)
    {
        public bool IsPutBack => From == RowOrigins.New;
    }
}
