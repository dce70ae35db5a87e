namespace FormPaths;

/// <summary>A stored value in its place. <paramref name="Pair"/> is the member that it is the value of, or directly a row of.</summary>
internal readonly record struct Held(Slot Slot, object? Value, Pair? Pair = null)
{
    public bool IsMember => Pair?.Source == Slot;

    /// <summary>The list that it is a row of, if it could leave that for another.</summary>
    public MovableList? Home => IsMember ? null : Pair?.Movable;

    /// <summary>Itself if it is an object, or else the objects among its rows and entries. Their paths continue the one given.</summary>
    public IEnumerable<(FormPath Path, Held Object)> Objects(FormPath path) => (Slot.Plan.Kind, Container.Of(Value)) switch
    {
        (PlanKind.Object, ObjectContainer) => [(path, this)],
        (PlanKind.List, ListContainer list) => InRows(list, path),
        (PlanKind.Dictionary, DictionaryContainer dictionary) => InEntries(dictionary, path),
        _ => [],
    };

    /// <summary>An object's members that the view model has, and under which rows may lie.</summary>
    public IEnumerable<Held> Members()
    {
        foreach (var pair in Mapping.OfStored(Slot, Value!, out _).Pairs)
        {
            if (pair.LeadsFurther && Read(pair.Target!) is { } value)
                yield return new(pair.Source, value, pair);
        }
    }

    // A computed member holds nothing of its own. It gives a new value each time, or may throw.
    private object? Read(Member member)
    {
        try
        {
            var value = member.GetBoxed(Value!);
            var isWritable = member.CanSet || member.Parameter is not null;
            return isWritable || ReferenceEquals(value, member.GetBoxed(Value!)) ? value : null;
        }
        catch (Exception refusal) when (refusal is not OutOfMemoryException)
        {
            return null;
        }
    }

    private IEnumerable<(FormPath, Held)> InRows(ListContainer list, FormPath path)
    {
        var slot = Slot.Plan.Row!;
        var pair = IsMember ? Pair : null;
        var rows = StoredRows.InOrder(list.Shape.ToList(Value!), Mapping.OfRows(slot, list.RowType)?.Position);
        return rows.SelectMany((row, position) => new Held(slot, row, pair).Objects(path.Append([position])));
    }

    private IEnumerable<(FormPath, Held)> InEntries(DictionaryContainer dictionary, FormPath path)
    {
        var slot = Slot.Plan.Row!.Plan.Members[1];
        return dictionary.Children(Value!, PathOptions.Default)
            .SelectMany(entry => new Held(slot, entry.Value).Objects(path.Append([PathSegment.Key(entry.Segment.Name)])));
    }
}
