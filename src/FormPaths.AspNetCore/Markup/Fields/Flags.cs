namespace FormPaths.AspNetCore;

internal static class Flags
{
    /// <summary>The flags that can each have a checkbox. A name for none, or for several at once, could not be ticked by itself.</summary>
    public static List<Option> Singles(PageField field)
    {
        var type = LeafFormat.TypeOf(field.Place.Slot);
        ulong BitsOf(Option option) => Choices.Bits((Enum)Enum.Parse(type, option.Value!));
        var flags = field.Traits.Options!.Select(option => (Option: option, Bits: BitsOf(option))).ToList();
        ulong PartsOf(ulong whole) => flags
            .Where(part => part.Bits != whole && (part.Bits & whole) == part.Bits)
            .Aggregate(0UL, (all, part) => all | part.Bits);
        return [.. flags.Where(flag => flag.Bits != PartsOf(flag.Bits)).Select(flag => flag.Option)];
    }
}
