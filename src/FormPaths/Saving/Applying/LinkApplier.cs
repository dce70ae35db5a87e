namespace FormPaths;

/// <summary>Links and unlinks the records that one member's ids stand for. The records themselves are never touched.</summary>
internal readonly struct LinkApplier(ApplyRun run, ObjectApplier objects, Source source)
{
    private readonly Link _link = source.Pair!.Link!;

    private FormTree Tree => run.Tree;

    /// <returns>The target, or its replacement.</returns>
    public object Apply(Mapping mapping, object target)
    {
        EnsureFinder();
        return _link.List is null ? ApplyOne(mapping, target) : ApplyMany(mapping, target);
    }

    /// <summary>The record or collection for a new target's constructor.</summary>
    public object? Argument()
    {
        if (IsNone(source.Value))
            return null;

        EnsureFinder();
        return _link.List is null ? Find(source.Value!) : Collect(Relink([]));
    }

    private void EnsureFinder()
    {
        const string Remedy = "Pass one, as in TryApplyTo(target, db.Find, out var changes).";
        if (run.Pass != Pass.Survey && run.Finder is null)
            throw Applier.Misfit(source.Slot, $"it has [Links], and there is no finder for a {_link.RecordType.Name}. {Remedy}");
    }

    private object ApplyOne(Mapping mapping, object target)
    {
        var before = _link.Read(target);
        var after = IsNone(source.Value) ? null : AsKey(source.Value!);
        if (before is null ? after is null : Equals(AsKey(before), after))
            return target;

        // EF Core would take the owner for an orphan, and delete it.
        if (after is null && _link.Reference.IsNonNullable)
        {
            run.Fail(Tree.Messages.KeyOrValueMissing(source.Slot));
            return target;
        }

        var record = after is null ? null : Find(source.Value!);
        run.Record(PathChangeKind.Changed, source.Slot, before, after);
        if (after is null && _link.ForeignKey is { CanSet: true } foreignKey)
            target = Write(mapping, target, foreignKey, null);
        return Write(mapping, target, _link.Reference, record);
    }

    private object ApplyMany(Mapping mapping, object target)
    {
        var (list, stored, edits) = (_link.List!, _link.Reference.GetBoxed(target), run.Edits);
        var after = Relink(stored is null ? [] : list.Shape.ToList(stored));
        if (run.Edits == edits || run.Pass != Pass.Real)
            return target;

        var result = stored is null ? Collect(after) : ((ListContainer)Container.Of(stored)!).Refill(stored, after, run.Journal);
        var isInPlace = ReferenceEquals(result, _link.Reference.GetBoxed(target));
        return isInPlace ? target : Write(mapping, target, _link.Reference, result);
    }

    // Links have no order, so those that stay keep theirs and new ones go last.
    private List<object?> Relink(List<object?> before)
    {
        var posted = source.Value is null ? [] : ((ListShape)source.Plan.Shape!).ToList(source.Value);
        var wanted = posted.OfType<object>().Select(AsKey).ToHashSet();
        var after = new List<object?>(posted.Count);
        foreach (var (at, record) in before.Index())
        {
            using var step = run.Enter(at);
            if (_link.IdOf(record) is { } id && !wanted.Contains(id) && WasOffered(id))
                run.Record(PathChangeKind.Removed, _link.IdSlot, id, null);
            else
                after.Add(record);
        }

        var linked = after.Select(_link.IdOf).ToHashSet();
        foreach (var (at, id) in posted.Index())
        {
            if (id is not null && linked.Add(AsKey(id)))
                Add(after, at, id);
        }

        return after;
    }

    private void Add(List<object?> records, int position, object id)
    {
        // A database may find one record under several spellings of its key.
        var record = Find(id);
        var isRespelt = record is not null && !Equals(_link.IdOf(record), AsKey(id));
        if (isRespelt && records.Contains(record, Identity.Instance))
            return;

        using var step = run.Enter(position);
        run.Record(PathChangeKind.Added, _link.IdSlot, null, AsKey(id));
        records.Add(record);
    }

    private bool WasOffered(object id) =>
        Tree.Choices is not { } choices
        || (StoredValues.TryConvert(id, _link.IdSlot.DeclaredType, out var shown) && choices.WasOffered(source.Node, shown!));

    private object? Find(object id)
    {
        if (run.Pass == Pass.Survey)
            return null;

        StoredValues.TryConvert(id, _link.KeyType, out var key);
        var record = key is null ? null : run.Finder!.Find(_link.RecordType, key);
        if (record is null)
            run.Fail(Tree.Messages.NotFound(((LeafPlan)_link.IdSlot.Plan).Converter.Write(id)));
        return record;
    }

    private object Collect(List<object?> records) => _link.List!.Shape.CanCreate
        ? _link.List.Shape.Create([.. records])
        : throw Applier.CannotCreate(source.Slot, _link.Reference.DeclaredType);

    // A setter may add its owner to the record, so an object that the trial has made must not get one.
    private object Write(Mapping mapping, object target, Member member, object? value) =>
        run.Pass == Pass.Trial && run.IsFresh ? target : objects.Write(mapping, target, member, value, source.Slot);

    private object AsKey(object id) => StoredValues.TryConvert(id, _link.KeyType, out var key) ? key ?? id : id;

    // An id that cannot be null starts at zero.
    private bool IsNone(object? id) => id is null || (!source.Slot.AllowsNull && IsZero(id));

    private bool IsZero(object id) => source.Plan is LeafPlan leaf && leaf.Converter.IsDefault(id);
}
