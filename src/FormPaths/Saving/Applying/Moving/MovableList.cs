using System.Reflection;

namespace FormPaths;

/// <summary>A row's id among all the lists that one member has, under whichever parents.</summary>
internal readonly record struct RowAddress(Type Parent, string Member, object Id);

/// <summary>A list member whose rows keep their id under another parent.</summary>
internal sealed record MovableList(Type Parent, string Member, Type RowType, RowKey Key, Member? Position)
{
    public static MovableList? Of(Slot source, Member target)
    {
        if (source.Plan.Kind != PlanKind.List || Container.OfType(target.DeclaredType) is not ListContainer list)
            return null;
        if (Mapping.OfRows(source.Plan.Row!, list.RowType) is not { Key: { IsWhole: true } key } mapping)
            return null;

        var parent = DeclarerOf(target);
        return KeyConventions.IncludesParent(list.RowType, parent) ? null : new(parent, target.Name, list.RowType, key, mapping.Position);
    }

    public RowAddress AddressOf(object id) => new(Parent, Member, id);

    public RowAddress? AddressOfStored(object row) => Key.OfStored(row) is { } id ? AddressOf(id) : null;

    // A subtype inherits the member and a proxy overrides it, and it is the same member still.
    private static Type DeclarerOf(Member member) =>
        (member.Info as PropertyInfo)?.GetMethod?.GetBaseDefinition().DeclaringType ?? member.Owner.Type;
}
