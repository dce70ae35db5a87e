namespace FormPaths.AspNetCore;

/// <summary>One object's member that has choices.</summary>
/// <param name="Slot">The member.</param>
/// <param name="Owner">The object.</param>
/// <param name="Value">One value, or a list of them.</param>
internal sealed record ChoiceField(Slot Slot, object Owner, object? Value)
{
    public IChoiceSource Source { get; } = ChoiceSlots.SourceOf(Slot)!;

    /// <summary>What was posted for it, if anything.</summary>
    public int Node { get; init; } = FormTree.None;

    /// <summary>Set where one of the host's binders filled it, so that it has no node.</summary>
    public FormPath? OpaquePath { get; init; }

    public Slot Leaf => ChoiceSlots.LeafOf(Slot);

    public LeafConverter Converter => ((LeafPlan)Leaf.Plan).Converter;

    /// <summary>Its values by position, without blanks.</summary>
    public IEnumerable<(int Position, object Value)> Values => (Value, Slot.Plan.Shape) switch
    {
        (null or "", _) => [],
        (_, ListShape list) => list.ToList(Value).Index().Where(row => row.Item is not (null or "")).Select(row => (row.Index, row.Item!)),
        _ => [(0, Value)],
    };
}
