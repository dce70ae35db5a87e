namespace FormPaths;

/// <summary>The members that a name reaches by its exact bytes, in the policy's spelling and in their own.</summary>
internal sealed class PlainMembers(Plan plan)
{
    private readonly Spelling[] _spellings = plan is ObjectPlan { HasOddNames: false } ? SpellingsOf(plan) : [];

    /// <summary>The member whose name is the segment at <paramref name="at"/>, which then moves past it.</summary>
    public Slot? Match(ReadOnlySpan<byte> name, ref int at)
    {
        var rest = name[at..];
        if (rest.IsEmpty)
            return null;

        foreach (var known in _spellings)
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

    // Pages write the policy's spelling, so those come first.
    private static Spelling[] SpellingsOf(Plan plan)
    {
        var spellings = new List<Spelling>();
        foreach (var slot in plan.Members)
            spellings.Add(new(slot.PostedUtf8, slot));
        foreach (var slot in Array.FindAll(plan.Members, slot => slot.KeyName != slot.PostedName))
            spellings.Add(new(System.Text.Encoding.UTF8.GetBytes(slot.KeyName), slot));

        spellings.RemoveAll(each => each.Slot.Filter is not null || each.Name.Contains((byte)']') || plan.FindMember(each.Name) != each.Slot);
        return [.. spellings];
    }

    // A class, since collections of a struct would have to be compiled during the first post.
    private sealed class Spelling(byte[] name, Slot slot)
    {
        public byte First { get; } = name is [var first, ..] ? first : default;

        public byte[] Name { get; } = name;

        public Slot Slot { get; } = slot;
    }
}
