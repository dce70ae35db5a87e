namespace FormPaths;

internal sealed class ObjectPlan(ObjectShape shape, Planner planner) : Plan(PlanKind.Object, shape)
{
    private bool? _hasOddNames;
    private bool? _isRequiredInside;

    public Planner Planner { get; } = planner;

    public Construction? Construction { get; } = shape.Construction;

    public Subtype[] Subtypes { get; } = shape.Subtypes;

    /// <summary>The members that bind, in the order that MVC sets them.</summary>
    public Slot[] BoundMembers => field ??= ListBound();

    /// <summary>Whether the values of an object that is already there count for nothing, as a record's do in MVC.</summary>
    public bool IsMadeAnew => Construction is { Parameters.Length: > 0 } && (shape.IsRecord || shape.IsKeyValuePair);

    /// <summary>
    /// Whether leaving the whole object out is an error. MVC looks into an object that was not posted if one of its members,
    /// such as a file or a header, has a source of its own, and then enforces <c>[BindRequired]</c> in it.
    /// </summary>
    public bool IsRequiredInside => _isRequiredInside ??= RequiresInside([]);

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
            var lendsItsMembers = length == 0 && FindMember(segment) is null && member.PostedPlan.FindMember(segment) is not null;
            if (length > 0 || lendsItsMembers)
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
            var isDelegated = member is { Binds: true, PostedPlan.Kind: PlanKind.Delegated };
            if (isDelegated && segment.Length > member.KeyName.Length && segment[..member.KeyName.Length].Spells(member.KeyName))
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

    private Slot[] ListBound()
    {
        Slot[] bound = [.. Members.Where(member => member.Binds).OrderBy(member => member.Order).ThenBy(member => member.Member!.Rank)];
        foreach (var member in bound)
            member.Namesakes = Array.FindAll(bound, other => other != member && other.KeyName.Equals(member.KeyName, StringComparison.OrdinalIgnoreCase));
        return bound;
    }

    private bool RequiresInside(HashSet<Plan> seen) =>
        seen.Add(this)
        && Array.Exists(BoundMembers, member => member.IsGreedy)
        && Array.Exists(BoundMembers, member => member.IsBindRequired || (member.PostedPlan as ObjectPlan)?.RequiresInside(seen) == true);
}
