namespace FormPaths.AspNetCore;

/// <summary>The ids that a row carries on the page.</summary>
internal static class RowIds
{
    public static Slot[] Of(Place row) => Identities.IdsOf(row.Plan, row.Parent!.Slot.Name);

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
}
