namespace FormPaths.AspNetCore;

/// <summary>
/// On a page that answers a post, a member that was not posted, as a disabled one is not, has a new model's value and not the
/// stored one. If its control is now enabled, leaving it alone must not save that value.
/// </summary>
internal static class Unposted
{
    public static bool Is(PageState page, Place place)
    {
        if (!page.AnswersPost || page.WasPosted(place.Key))
            return false;

        var isOurs = place is { IsForeign: false, HasOwnBinder: false, Binds: true };
        var mayBeLeftOut = isOurs && place.Slot is { Member: not null, IsBindRequired: false };
        if (!mayBeLeftOut || !HasInitialValue(place))
            return false;
        return Find(page, place) is null && OwnerWasPosted(page, place);
    }

    /// <summary>The companion that keeps it out of the next post too. Empty if it needs none.</summary>
    public static string Companion(PageState page, Place place, Companions companions)
    {
        var isNeeded = Is(page, place) && page.Forms.MethodOf(companions.Form) != FormMethod.Get;
        return isNeeded ? companions.Hidden(ReservedNames.Optional, place.Name) : "";
    }

    // Any other value was put there by the handler, and is what the visitor should see and save.
    private static bool HasInitialValue(Place place)
    {
        if (place.Plan.Kind == PlanKind.List)
            return !place.Rows().Any();
        if (place.Plan is not LeafPlan || place.Parent is not { Value: not null, Plan: ObjectPlan owner })
            return false;
        return owner.CreateDefault() is { } fresh && place.Slot.TryGet(fresh, out var initial) && Equals(initial, place.Value);
    }

    // A row that a command has just added has neither fields nor an id, and nothing stored to keep.
    private static bool OwnerWasPosted(PageState page, Place place)
    {
        for (var owner = place.Parent; owner is { IsPage: false }; owner = owner.Parent)
        {
            if (Find(page, owner) is { } posted)
                return posted.Tree.Children(posted.Node).Any() || posted.Tree.CarriedIds?.Of(posted.Node).Count > 0;
            if (owner.Slot.Role == SlotRole.Row)
                return false;
        }

        return false;
    }

    private static Location? Find(PageState page, Place place) =>
        page.Locate(place.Key) is { Node: not FormTree.None } found && !found.Tree[found.Node].Is(NodeFlags.Absent) ? found : null;
}
