using System.Collections.Concurrent;
using System.ComponentModel.DataAnnotations;

namespace FormPaths.AspNetCore;

/// <summary>
/// The members by which a stored row may be known. A page has only the view model, so it errs toward carrying one too many.
/// </summary>
internal static class RowIds
{
    private const string PrimaryKey = "Microsoft.EntityFrameworkCore.PrimaryKeyAttribute";

    private static readonly ConcurrentDictionary<(Plan Row, string List), Slot[]> Cache = new();

    public static Slot[] Of(Place row) => row.Plan is ObjectPlan plan
        ? Cache.GetOrAdd((plan, row.Parent!.Slot.Name), static key => Find(key.Row, key.List))
        : [];

    /// <summary>The text that finds the stored row. Null for a new row.</summary>
    public static string? TextOf(PageState page, Place row, Slot id)
    {
        if (page.TraitsOf(id).IsPassword)
            return null;

        var (value, converter) = (row.ValueOf(id), ((LeafPlan)id.Plan).Converter);
        var own = value is null or "" || converter.IsDefault(value) ? null : converter.Write(value);
        var isGenerated = own is not null && ((ObjectPlan)row.Plan).GeneratedMembers.Contains(id);

        // A posted row's model never got the id that it carried, and at most has one that it made up itself.
        var mayHaveCarried = page.HasCarriedIds && (own is null || isGenerated);
        if (!mayHaveCarried || page.Locate(row.Key) is not { Node: not FormTree.None } posted)
            return own;

        var isPostedRow = own is null || Identity.Instance.Equals(posted.Tree[posted.Node].Built, row.Value);
        var carried = posted.Tree.CarriedIds?.Of(posted.Node).FirstOrDefault(each => each.Member.Name == id.Name).Text;
        return isPostedRow ? carried ?? own : own;
    }

    private static Slot[] Find(Plan row, string list)
    {
        var declared = row.Shape!.Attributes.Read<IReadOnlyList<string>>(PrimaryKey, "PropertyNames") ?? [];
        var candidates = Array.FindAll(row.Members, member => member is { Binds: true, PostedPlan: LeafPlan, IsFromElsewhere: false });
        var keys = Array.FindAll(candidates, member => member.OwnAttributes.Has<KeyAttribute>() || declared.Contains(member.Name));
        if (keys.Length == 0)
            keys = Array.FindAll(candidates, member => member.Name.Equals("Id", StringComparison.OrdinalIgnoreCase));
        return keys.Length > 0 ? keys : Array.FindAll(candidates, member => IsNamedAfter(member.Name, row.Shape.Type, list));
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
