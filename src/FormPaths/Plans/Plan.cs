namespace FormPaths;

internal enum PlanKind : byte
{
    Leaf,
    File,

    /// <summary>The host binds it, from any names under it.</summary>
    Delegated,
    Unbindable,
    Object,
    Entry,
    List,
    Dictionary,
    Json,
}

/// <summary>A shape as one <see cref="Planner"/> binds it: which names lead where.</summary>
internal class Plan(PlanKind kind, Shape? shape)
{
    public static Plan Delegated { get; } = new(PlanKind.Delegated, null);

    public PlanKind Kind { get; } = kind;

    public Shape? Shape { get; } = shape;

    /// <summary>Whether a field that ends here is this plan's value.</summary>
    public bool TakesValues => Kind is <= PlanKind.Unbindable or PlanKind.Json;

    /// <summary>Every property of an object, bindable or not, or an entry's key and value.</summary>
    public Slot[] Members { get; init; } = [];

    /// <summary>The slot that each row of a list, entry of a dictionary or child of JSON sits in.</summary>
    public Slot? Row { get; set; }

    public PlainMembers PlainMembers => field ??= new(this);

    /// <summary>The member that answers to this name and may bind. An exact spelling comes before one in another case.</summary>
    public Slot? FindMember(ReadOnlySpan<byte> name)
    {
        Slot? loose = null;
        foreach (var member in Members)
        {
            if (!member.Binds)
                continue;
            if (name.SequenceEqual(member.PostedUtf8))
                return member;
            if (loose is null && (name.Spells(member.KeyName) || name.Spells(member.PostedName)))
                loose = member;
        }

        return loose;
    }

    /// <summary>The member with this name in any spelling, whether it binds or not.</summary>
    public Slot? FindMember(string name)
    {
        foreach (var member in Members)
        {
            if (member.KeyName == name)
                return member;
        }

        return FindInAnySpelling(name);
    }

    private Slot? FindInAnySpelling(string name)
    {
        var anyCase = StringComparer.OrdinalIgnoreCase;
        foreach (var member in Members)
        {
            if (anyCase.Equals(name, member.PostedName) || anyCase.Equals(name, member.KeyName) || anyCase.Equals(name, member.Name))
                return member;
        }

        return null;
    }
}

internal sealed class LeafPlan(LeafShape shape) : Plan(PlanKind.Leaf, shape)
{
    public LeafConverter Converter { get; } = LeafConverters.For(shape);

    public bool IsCheckbox => Converter.Kind is LeafKind.Switch or LeafKind.Flags;
}

/// <param name="shape">Null where the slot, not its type, is the obstacle.</param>
/// <param name="remedy">What a developer can do about it.</param>
internal sealed class UnbindablePlan(Shape? shape, string remedy) : Plan(PlanKind.Unbindable, shape)
{
    public string Remedy { get; } = remedy;
}

internal sealed class ObjectPlan(ObjectShape shape) : Plan(PlanKind.Object, shape)
{
    private bool? _hasOddNames;

    public Construction? Construction { get; } = shape.Construction;

    public Subtype[] Subtypes { get; } = shape.Subtypes;

    /// <summary>An object as a row with no fields would be made, or null if it cannot be.</summary>
    public object? CreateDefault()
    {
        try
        {
            return Construction?.CreateWithDefaults();
        }
        catch (Exception refusal) when (Construction!.Parameters.Length > 0 && refusal is not OutOfMemoryException)
        {
            return null;
        }
    }

    /// <summary>The leaves that differ from one new object to the next, such as an id from <see cref="Guid.NewGuid"/>.</summary>
    public Slot[] GeneratedMembers => field ??= (CreateDefault(), CreateDefault()) is ({ } one, { } other)
        ? Array.FindAll(Members, member => member is { Binds: true, Plan: LeafPlan leaf } && member.Member!.GetBoxed(one) is { } first
            && member.Member.GetBoxed(other) is { } second && leaf.Converter.Write(first) != leaf.Converter.Write(second))
        : [];

    /// <summary>Whether a member is renamed to several segments, as in <c>page[size]</c>, or to none.</summary>
    public bool HasOddNames => _hasOddNames ??= Array.Exists(Members, member => member.OddName is not null);

    /// <summary>The member whose odd name starts the rest of a name. One with no name lends its members to its owner.</summary>
    public Slot? FindByOddName(ReadOnlySpan<byte> rest, ReadOnlySpan<byte> segment, out int length)
    {
        foreach (var member in Members)
        {
            length = member is { Binds: true, OddName: { } name } ? name.EndIn(rest) : -1;
            if (length > 0 || (length == 0 && FindMember(segment) is null && member.PostedPlan.FindMember(segment) is not null))
                return member;
        }

        length = 0;
        return null;
    }

    /// <summary>A member's own binder may read names that only start with its name, such as <c>when-day</c>.</summary>
    public bool MayBeReadByHost(ReadOnlySpan<byte> segment)
    {
        foreach (var member in Members)
        {
            if (member is { Binds: true, PostedPlan.Kind: PlanKind.Delegated } && segment.Length > member.KeyName.Length && segment[..member.KeyName.Length].Spells(member.KeyName))
                return true;
        }

        return false;
    }

    /// <summary>The declared subtype nearest to the value's own type, which may be a proxy.</summary>
    public Subtype? SubtypeOf(object value)
    {
        for (var type = value.GetType(); type is not null && Subtypes.Length > 0; type = type.BaseType)
        {
            foreach (var subtype in Subtypes)
            {
                if (subtype.Shape.Type == type)
                    return subtype;
            }
        }

        return null;
    }

    public Subtype? FindSubtype(string name) =>
        Array.Find(Subtypes, subtype => subtype.Name == name)
        ?? Array.Find(Subtypes, subtype => subtype.Name.Equals(name, StringComparison.OrdinalIgnoreCase));
}
