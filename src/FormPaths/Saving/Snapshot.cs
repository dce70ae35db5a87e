namespace FormPaths;

/// <summary>A stored value as plain dictionaries and lists, cut down to what the view model shows. So it has no back references, and is fit to log.</summary>
internal static class Snapshot
{
    public static object? Of(Slot slot, object? stored, int depth = 0) =>
        slot.Plan.Kind is PlanKind.Leaf or PlanKind.File or PlanKind.Json || Container.Of(stored) is not { } container ? JsonValues.Unwrap(stored)
        : depth > slot.Planner.Limits.Depth.Value ? null
        : Contents(slot, container, stored!, depth);

    private static object? Contents(Slot slot, Container container, object stored, int depth)
    {
        var children = container.Children(stored, PathOptions.Default);
        return (slot.Plan, container) switch
        {
            (ObjectPlan plan, ObjectContainer) => Members(plan, slot.Planner, stored, depth + 1),
            ({ Kind: PlanKind.List } plan, _) => children.Select(row => Of(plan.Row!, row.Value, depth + 1)).ToList(),
            ({ Kind: PlanKind.Dictionary } plan, _) => children.ToDictionary(entry => entry.Segment.Name, entry => Of(plan.Row!.Plan.Members[1], entry.Value, depth + 1)),
            _ => null,
        };
    }

    private static Dictionary<string, object?> Members(ObjectPlan declared, Planner planner, object stored, int depth)
    {
        var members = new Dictionary<string, object?>();
        var subtype = FlatMap.SubtypeName(stored) is { } name ? declared.FindSubtype(name) : null;
        if (subtype is not null)
            members[ReservedNames.Type] = subtype.Name;
        foreach (var link in Mapping.Of(subtype is null ? declared : planner.For(subtype.Shape), stored.GetType())!.Links)
        {
            if (link is { Target: { } member, IsSecret: false, Role: not LinkRole.Compared })
                members[link.Source.PostedName] = Of(link.Source, member.GetBoxed(stored), depth);
        }

        return members;
    }
}
