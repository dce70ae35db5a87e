namespace FormPaths;

/// <summary>Gives a member of a view model another value, by whatever way the member has.</summary>
internal static class Overwriting
{
    /// <returns>The owner, or its replacement if it is a struct or only its constructor sets the member.</returns>
    public static object Put(object owner, Slot slot, object? current, object? value, Journal journal)
    {
        var member = slot.Member!;
        if (ReferenceEquals(current, value))
            return owner;

        if (member.CanSet)
            member.SetBoxed(ref owner, value);
        else if (member.Parameter is not null)
            owner = new ObjectContainer(member.Owner).Put(owner, member, value, journal);
        else if (current is not (null or ValueType))
            Fill(slot, current, value, journal);
        return owner;
    }

    private static void Fill(Slot slot, object target, object? value, Journal journal)
    {
        switch (slot.Planner.ForValue(slot.Plan, target))
        {
            case { Shape: ListShape list }:
                list.TryRefill(target, value is null ? [] : [.. list.ToList(value)]);
                break;
            case { Shape: DictionaryShape dictionary } when dictionary.IsMutable(target):
                dictionary.Start(target);
                foreach (var (key, entry) in value is null ? [] : dictionary.Entries(value))
                    dictionary.TryAdd(target, key, entry);
                break;
            case ObjectPlan plan when plan.Shape!.Type.IsInstanceOfType(value):
                foreach (var member in plan.Members.Where(member => member.Member!.CanGet))
                    FillMember(member, target, value!, journal);
                break;
        }
    }

    private static void FillMember(Slot member, object target, object from, Journal journal)
    {
        if (member.TryGet(target, out var current) && member.CanTake(target, current) && member.TryGet(from, out var value))
            Put(target, member, current, value, journal);
    }
}
