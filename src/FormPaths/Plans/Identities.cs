using System.Collections.Concurrent;
using System.ComponentModel.DataAnnotations;

namespace FormPaths;

/// <summary>
/// The members that tie a view model to one stored record. Only the view model is known here, so it errs toward one too many.
/// </summary>
internal static class Identities
{
    private const string PrimaryKey = "Microsoft.EntityFrameworkCore.PrimaryKeyAttribute";

    private static readonly ConcurrentDictionary<(Plan Row, string? List), Slot[]> Ids = new();
    private static readonly ConcurrentDictionary<(Plan Owner, Slot? List), Slot[]> Uncopied = new();

    /// <param name="row">An object.</param>
    /// <param name="list">The name of its list. An object that is no row is known only by a declared key or by <c>Id</c>.</param>
    public static Slot[] IdsOf(Plan row, string? list) =>
        row is ObjectPlan ? Ids.GetOrAdd((row, list), static key => Find(key.Row, key.List)) : [];

    /// <summary>What a duplicate does not get: ids, concurrency tokens, values that each new object makes up, and files.</summary>
    public static Slot[] NotCopied(Plan owner, Slot? list) => Uncopied.GetOrAdd((owner, list), static key =>
    [
        .. IdsOf(key.Owner, key.List?.Name),
        .. (key.Owner as ObjectPlan)?.GeneratedMembers ?? [],
        .. key.Owner.Members.Where(member => IsToken(member) || member.DeclaredType == typeof(byte[]) || member.HoldsFiles),
    ]);

    public static bool IsToken(Slot member) =>
        member.OwnAttributes.Has<ConcurrencyCheckAttribute>() || member.OwnAttributes.Has<TimestampAttribute>();

    private static Slot[] Find(Plan row, string? list)
    {
        var declared = row.Shape!.Attributes.Read<IReadOnlyList<string>>(PrimaryKey, "PropertyNames") ?? [];
        var candidates = Array.FindAll(row.Members, member => member is { Binds: true, PostedPlan: LeafPlan, IsFromElsewhere: false });
        var keys = Array.FindAll(candidates, member => member.OwnAttributes.Has<KeyAttribute>() || declared.Contains(member.Name));
        if (keys.Length == 0)
            keys = Array.FindAll(candidates, member => member.Name.Equals("Id", StringComparison.OrdinalIgnoreCase));
        if (keys.Length > 0 || list is null)
            return keys;
        return Array.FindAll(candidates, member => IsNamedAfter(member.Name, row.Shape.Type, list));
    }

    // The stored type is called Item, but its view model ItemForm or EditItem, and its list perhaps Items.
    private static bool IsNamedAfter(string member, Type row, string list)
    {
        if (member.Length <= 2 || !member.EndsWith("Id", StringComparison.OrdinalIgnoreCase))
            return false;

        var stem = member[..^2];
        for (var type = row; type is not null; type = type.BaseType)
        {
            if (type.Name.Contains(stem, StringComparison.OrdinalIgnoreCase))
                return true;
        }

        // OrderLineId, in a list of Lines.
        var singular = list.TrimEnd('s');
        return singular.Length > 0 && stem.EndsWith(singular, StringComparison.OrdinalIgnoreCase);
    }
}
