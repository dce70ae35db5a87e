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

        foreach (var member in Members)
        {
            if (anyCase.Equals(name, member.ErrorName))
                return member;
        }

        return null;
    }
}

internal sealed class LeafPlan(LeafShape shape) : Plan(PlanKind.Leaf, shape)
{
    public LeafConverter Converter { get; } = LeafConverters.ForForms(shape);

    public bool IsCheckbox => Converter.Kind is LeafKind.Switch or LeafKind.Flags;
}

/// <param name="shape">Null where the slot, not its type, is the obstacle.</param>
/// <param name="remedy">What a developer can do about it.</param>
internal sealed class UnbindablePlan(Shape? shape, string remedy) : Plan(PlanKind.Unbindable, shape)
{
    public string Remedy { get; } = remedy;

    /// <summary>MVC binds nothing to such a type either. A slot that it would bind must not lose its value in silence.</summary>
    public bool IsPassedOver => Shape is not null;
}
