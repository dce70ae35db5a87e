namespace FormPaths;

/// <summary>The members that a name reaches by its exact bytes, in the policy's spelling and in their own.</summary>
internal sealed class PlainMembers(Plan plan)
{
    private readonly (byte First, byte[] Name, Slot Slot)[] _spellings =
    [
        .. from slot in plan is ObjectPlan { HasOddNames: false } ? plan.Members : []
           from name in new[] { slot.PostedName, slot.KeyName }.Distinct().Select(System.Text.Encoding.UTF8.GetBytes)
           where slot.Filter is null && !name.Contains((byte)']') && plan.FindMember(name) == slot
           orderby !name.SequenceEqual(slot.PostedUtf8)
           select (name[0], name, slot),
    ];

    /// <summary>The member whose name is the segment at <paramref name="at"/>, which then moves past it.</summary>
    public Slot? Match(ReadOnlySpan<byte> name, ref int at)
    {
        var rest = name[at..];
        if (rest.IsEmpty)
            return null;

        foreach (ref readonly var known in _spellings.AsSpan())
        {
            if (known.First != rest[0] || !rest.StartsWith(known.Name))
                continue;

            var endsSegment = rest.Length == known.Name.Length || rest[known.Name.Length] is (byte)'.' or (byte)'[';
            if (endsSegment)
            {
                at += known.Name.Length;
                return known.Slot;
            }
        }

        return null;
    }
}
