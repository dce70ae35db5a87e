namespace FormPaths;

/// <summary>A part of a view model beside the stored value that it was made from.</summary>
/// <param name="Slot">Where it sits.</param>
/// <param name="Value">As the view model has it.</param>
/// <param name="Stored">As it is stored. For an initial value, that value.</param>
internal sealed record Loaded(Slot Slot, object? Value, object? Stored)
{
    /// <summary>Nothing is stored for it, so it is what a new view model has.</summary>
    public bool IsInitial { get; init; }

    /// <summary>An object's members by index, a list's rows or a dictionary's values. Null where loading did not go inside.</summary>
    public Loaded?[]? Parts { get; init; }

    /// <summary>An object's, or that of a list's rows.</summary>
    public Mapping? Mapping { get; init; }

    /// <summary>The stored type of a list's rows, or of a dictionary's values.</summary>
    public Type? RowType { get; init; }

    /// <summary>Its key, if it is a dictionary's value.</summary>
    public string? Key { get; init; }

    public Plan Plan => Value is null ? Slot.Plan : Slot.Planner.ForValue(Slot.Plan, Value);

    public static Loaded Initial(Slot slot, object? value) => new(slot, value, value) { IsInitial = true };

    /// <summary>A member that loading left alone has its initial value.</summary>
    public Loaded Member(Slot member) =>
        Parts?[member.Index] ?? Initial(member, member.Member!.CanGet && member.TryGet(Value!, out var value) ? value : null);
}
