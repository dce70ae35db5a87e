namespace FormPaths;

/// <summary>Gives a stored list or dictionary the posted rows, updating in place those that it already has.</summary>
internal sealed class RowApplier(ApplyRun run, Applier applier, Source source)
{
    private readonly Slot _row = source.Plan.Row!;

    private FormTree Tree => run.Tree;

    public object? ApplyList(Type type, object? stored)
    {
        var list = (ListContainer)(Container.Of(stored) ?? Container.OfType(type))!;
        var (slot, rowType) = (_row, list.RowType);
        var (posted, edits) = (new PostedRows(Tree, source), run.Edits);
        var mapping = slot.Plan.Kind == PlanKind.Object ? Mapping.Of(slot.Plan, rowType) : null;

        // A database returns rows in any order, so their stored order is the one that their positions give.
        List<object?> before = stored is null ? [] : list.Shape.ToList(stored);
        if (mapping?.Position is { } position && before.TrueForAll(row => row is not null))
            before = [.. before.OrderBy(row => position.GetBoxed(row!))];

        if (mapping is { Ids: [], UnboundId: { } id } && before.Count > 0 && posted.Values.Count > 0)
            throw Applier.Misfit(id, "it does not bind, so rows cannot be matched. Let it bind: an id is never written to the target.");

        var after = mapping is { Ids.Length: > 0 } ? Match(posted, before, mapping, rowType) : Replace(posted, before, rowType, list.IsSet);
        for (var at = 0; mapping?.Position is not null && at < after.Count; at++)
            after[at] = after[at] is { } row ? Number(row, at, slot, mapping.Position) : null;

        if (list.IsSet && mapping is { Ids.Length: > 0 } && run.Errors.Count == 0 && list.Rows(list.Shape.CreateLike(stored ?? after, [.. after])).Count() < after.Count)
            throw Applier.Misfit(source.Slot, $"the target's set takes two new rows for one, since {rowType.Name} compares by id. Use a list.");
        if (stored is null)
            return list.Shape.CanCreate ? list.Shape.Create([.. after]) : throw Applier.Misfit(source.Slot, $"the target's {type.Name} is null and cannot be created.");

        // A set must hash an edited row again.
        var isSame = list.IsSet ? run.Edits == edits : after.SequenceEqual(list.Rows(stored), Identity.Instance);
        return isSame || !run.Writes ? stored : list.Refill(stored, after, run.Journal);
    }

    public object? ApplyDictionary(Type type, object? stored)
    {
        var dictionary = (DictionaryContainer)(Container.Of(stored) ?? Container.OfType(type))!;
        var (slot, options, shape) = (_row.Plan.Members[1], PathOptions.Default, dictionary.Shape);
        var target = stored ?? (shape.CanCreate ? shape.Finish(shape.Start(null)) : throw Applier.Misfit(source.Slot, $"the target's {type.Name} is null and cannot be created."));
        var nodes = new Dictionary<object, int>();
        foreach (var entry in source.Node == FormTree.None ? [] : Tree.Children(source.Node))
        {
            if (Tree.TryGetHeld(entry, out var key))
                nodes[key!] = Tree.Child(entry, 1);
        }

        var posted = ((DictionaryShape)source.Plan.Shape!).Entries(source.Value!).Select(entry => (Name: DictionaryEntries.KeyText(source.Plan, entry.Key), entry.Key, entry.Value)).ToList();

        var names = posted.Select(entry => entry.Name).ToHashSet();
        foreach (var (segment, value) in dictionary.Children(target, options).Where(entry => !names.Contains(entry.Segment.Name)).ToList())
        {
            using var step = run.Enter(PathSegment.Key(segment.Name));
            run.Record(PathChangeKind.Removed, slot, value, null);
            target = run.Writes ? dictionary.Remove(target, segment, run.Journal) : target;
        }

        foreach (var (name, key, value) in posted)
        {
            using var step = run.Enter(PathSegment.Key(name));
            var entry = new Source(slot, value, nodes.GetValueOrDefault(key, FormTree.None));
            var exists = dictionary.TryGet(target, name, options, out var old);
            var result = exists ? applier.ApplyReplaceable(entry, shape.ValueType, old) : Add(entry, dictionary.TypeAt(name, run.Journal));
            target = run.Writes && !(exists && ReferenceEquals(result, old)) ? dictionary.Put(target, name, result, run.Journal) : target;
        }

        return target;
    }

    private List<object?> Match(PostedRows posted, List<object?> before, Mapping mapping, Type rowType)
    {
        var positions = new StoredRows(before, row => IdOf(row, mapping, static (stored, link) => link.Target!.GetBoxed(stored)));
        var (after, origins, isKept) = (new List<object?>(posted.Values.Count), new List<(int From, int To)>(before.Count), new bool[before.Count]);
        Func<Source, Link, object?> postedId = applier.IdOf;
        foreach (var row in posted.All)
        {
            using var step = run.Enter(after.Count);
            if (row.Value is null || IdOf(row, mapping, postedId) is not { } id)
            {
                after.Add(Add(row, rowType));
            }
            else if (positions.Find(id) is var from && (from < 0 || isKept[from] || !Applier.TypeFor(row, rowType).IsInstanceOfType(before[from])))
            {
                run.Fail(from < 0 ? Tree.Messages.ForeignId : isKept[from] ? Tree.Messages.RepeatedId : Tree.Messages.KindChanged);
                after.Add(null);
            }
            else
            {
                isKept[from] = true;
                origins.Add((from, after.Count));
                after.Add(applier.Apply(row, rowType, before[from]));
            }
        }

        RecordRemovals(before, at => !isKept[at]);
        run.Edits += origins.Count(row => row.From != row.To);
        foreach (var (from, to) in run.Records ? Reordering.Moved(origins) : [])
        {
            using var step = run.Enter(to);
            run.Record(PathChangeKind.Moved, _row, from, to);
        }

        return after;
    }

    // With no ids, nothing says which stored row a posted one was. Unless the list reads just as it did, all are replaced.
    private List<object?> Replace(PostedRows posted, List<object?> before, Type rowType, bool isSet)
    {
        var probe = new ApplyRun(Tree, writes: false);
        var isUntouched = posted.Values.Count == before.Count && posted.All.Zip(before).All(pair =>
            new Applier(probe).Apply(pair.First, rowType, pair.Second) is var _ && probe is { Edits: 0, Errors: [] });
        if (isUntouched || (isSet && before.ToHashSet().SetEquals(posted.Values)))
            return before;

        // A leaf is all that it is, so one that stands where it stood is no change.
        var areLeaves = _row.Plan.Kind == PlanKind.Leaf;
        RecordRemovals(before, at => !areLeaves || at >= posted.Values.Count);
        return [.. posted.All.Select((row, at) =>
        {
            using var step = run.Enter(at);
            return areLeaves && at < before.Count ? applier.Apply(row, rowType, before[at]) : Add(row, rowType);
        })];
    }

    private object? Add(Source row, Type type)
    {
        var made = applier.Create(row, type);
        run.Record(PathChangeKind.Added, row.Slot, null, made);
        return made;
    }

    private void RecordRemovals(List<object?> before, Func<int, bool> isRemoved)
    {
        foreach (var at in Enumerable.Range(0, before.Count).Where(isRemoved))
        {
            using var step = run.Enter(at);
            run.Record(PathChangeKind.Removed, _row, before[at], null);
        }
    }

    private object Number(object row, int at, Slot slot, Member position)
    {
        var number = new Coercion(PathOptions.Default).To(position.DeclaredType, at, run.Path);
        return Equals(position.GetBoxed(row), number) ? row : applier.Write(Mapping.Of(slot.Plan, row.GetType())!, row, position, number, slot);
    }

    // Several [Key] members make one id, of nested pairs so that it has equality.
    private static object? IdOf<TRow>(TRow row, Mapping mapping, Func<TRow, Link, object?> partOf)
    {
        var id = partOf(row, mapping.Ids[0]);
        foreach (var link in mapping.Ids.AsSpan(1))
            id = (id, partOf(row, link)) is not (null, null) and var pair ? pair : null;
        return id;
    }
}
