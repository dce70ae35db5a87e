using System.ComponentModel.DataAnnotations;
using System.Reflection;

namespace FormPaths;

/// <summary>EF Core's keys besides <c>[Key]</c> and <c>Id</c>: <c>[PrimaryKey]</c>, and <c>ItemId</c> on an <c>Item</c>.</summary>
internal static class KeyConventions
{
    private const string PrimaryKey = "Microsoft.EntityFrameworkCore.PrimaryKeyAttribute";
    private const string Owned = "Microsoft.EntityFrameworkCore.OwnedAttribute";

    public static bool IsId(string name) => name.Equals("Id", StringComparison.OrdinalIgnoreCase);

    /// <summary>The parts of the target's key that a form can fill. Null if there are none.</summary>
    public static RowKey? Find(ObjectShape target, Pair[] pairs, Member? position)
    {
        var names = DeclaredKey(target.Type) ?? NamedKey(target);

        // A matched row would be numbered anew, and a stored key must not change.
        if (position is not null && names.Contains(position.Name))
            return null;

        var parts = Array.FindAll(pairs, pair => CanIdentify(pair) && names.Contains(pair.Target!.Name));
        return parts is [] ? null : new(parts, isStrict: false, isWhole: parts.Length == names.Length);
    }

    /// <summary>The members by which a stored record is known, whatever a view model has of them.</summary>
    public static Member[] KeyOf(ObjectShape record)
    {
        if (Array.FindAll(record.Members, member => member.Attributes.Has<KeyAttribute>()) is { Length: > 0 } marked)
            return marked;
        if (Array.Find(record.Members, member => IsId(member.Name)) is { } id)
            return [id];

        var names = DeclaredKey(record.Type) ?? NamedKey(record);
        return Array.FindAll(record.Members, member => names.Contains(member.Name));
    }

    /// <summary>Whether a row's key has its parent's: it is <c>[Owned]</c>, or has a part <c>OrderId</c> under an Order.</summary>
    public static bool IncludesParent(Type row, Type parent)
    {
        if (AttributeOf(row, Owned) is not null)
            return true;

        var parentTypes = Lineage(parent).Except(Lineage(row));
        return DeclaredKey(row) is { Length: > 1 } names && parentTypes.Any(type => names.Any(name => IsIdOf(type, name)));
    }

    // An array does not compare by its contents.
    private static bool CanIdentify(Pair pair) =>
        pair is { Link: null, Target.DeclaredType.IsArray: false, Source.Plan.Kind: PlanKind.Leaf };

    // The arguments are read from metadata, because trimming may remove the attribute's PropertyNames.
    private static string[]? DeclaredKey(Type target) => AttributeOf(target, PrimaryKey)?.ConstructorArguments.SelectMany(Texts).ToArray();

    private static CustomAttributeData? AttributeOf(Type target, string name) =>
        Lineage(target).SelectMany(type => type.GetCustomAttributesData()).FirstOrDefault(each => each.AttributeType.FullName == name);

    private static IEnumerable<string> Texts(CustomAttributeTypedArgument argument) => argument.Value switch
    {
        string text => [text],
        IEnumerable<CustomAttributeTypedArgument> several => several.SelectMany(Texts),
        _ => [],
    };

    private static string[] NamedKey(ObjectShape target)
    {
        // Beside a real key, such a name is a reference to some other record.
        if (Array.Exists(target.Members, member => IsId(member.Name) || member.Attributes.Has<KeyAttribute>()))
            return [];

        // The root of a hierarchy has the key: a Manager is known by its EmployeeId, and its ManagerId is someone else's.
        var names =
            from type in Lineage(target.Type).Reverse()
            from member in target.Members
            where IsIdOf(type, member.Name)
            select member.Name;
        return [.. names.Take(1)];
    }

    private static bool IsIdOf(Type type, string name) => name.Equals($"{type.Name}Id", StringComparison.OrdinalIgnoreCase);

    private static IEnumerable<Type> Lineage(Type type)
    {
        for (var each = type; each is not null && each != typeof(object); each = each.BaseType)
            yield return each;
    }
}
