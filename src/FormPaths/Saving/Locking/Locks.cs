namespace FormPaths;

/// <summary>A form's locks, found by the model's objects, so that they follow a row wherever the handler puts it.</summary>
internal sealed class Locks(object stored, Func<PathMatch, bool> rule, Guard root)
{
    private readonly Dictionary<object, Guard> _guards = new(ReferenceEqualityComparer.Instance);

    public object Stored { get; } = stored;

    public Func<PathMatch, bool> Rule { get; } = rule;

    public Guard Root { get; } = root;

    public Guard? Find(object? value) => value is null ? null : _guards.GetValueOrDefault(value);

    /// <summary>The guard of a member, row or entry.</summary>
    /// <param name="parent">That of what holds it.</param>
    /// <param name="owner">The plan of what holds it.</param>
    /// <param name="slot">Where it sits.</param>
    /// <param name="value">Its value in the model.</param>
    /// <param name="key">Its key, if it is a dictionary's value.</param>
    public Guard? Step(Guard parent, Plan owner, Slot slot, object? value, string? key)
    {
        if (Find(value) is { } known)
            return known;

        var plan = value is null ? slot.Plan : slot.Planner.ForValue(slot.Plan, value);
        return parent.Loaded.Slot.Plan.Kind switch
        {
            _ when parent.IsSealed || parent.Pair?.Link is not null => parent,
            PlanKind.Object => parent.Member(owner, slot),
            PlanKind.List => parent.RowOf(value) ?? parent.Blank(plan),
            PlanKind.Dictionary => (key is null ? null : parent.Entry(key)) ?? parent.Blank(plan),
            _ => parent,
        };
    }

    public void Note(object? value, Guard guard)
    {
        if (value is not null && guard.Loaded.Slot.Role == SlotRole.Row)
            guard.Parent!.NoteRow(value, guard);

        // A leaf may be shared, and a struct is boxed anew on each read.
        if (value is not (null or ValueType) && guard.Loaded.Slot.Plan.Kind >= PlanKind.Object)
            _guards[value] = guard;
    }

    /// <summary>For a part that the model has taken whole from the stored data.</summary>
    public object? Adopt(Guard guard)
    {
        Note(guard.Loaded.Value, guard);
        foreach (var part in guard.Parts)
            Adopt(part);
        return guard.Loaded.Value;
    }
}
