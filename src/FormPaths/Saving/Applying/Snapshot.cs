namespace FormPaths;

/// <summary>A stored value as plain dictionaries and lists, cut down to what the view model shows, so that it is fit to log.</summary>
internal static class Snapshot
{
    public static object? Of(Slot slot, object? stored, int depth = 0)
    {
        if (slot.Plan.Kind is PlanKind.Leaf or PlanKind.File or PlanKind.Json || Container.Of(stored) is not { } container)
            return JsonValues.Unwrap(stored);
        return depth > slot.Planner.Limits.Depth.Value ? null : Contents(slot, container, stored!, depth + 1);
    }

    private static object? Contents(Slot slot, Container container, object stored, int depth)
    {
        var children = container.Children(stored, PathOptions.Default);
        return (slot.Plan, container) switch
        {
            (ObjectPlan, ObjectContainer) => Members(slot, stored, depth),
            ({ Kind: PlanKind.List } plan, _) => children.Select(row => Of(plan.Row!, row.Value, depth)).ToList(),
            ({ Kind: PlanKind.Dictionary } plan, _) =>
                children.ToDictionary(entry => entry.Segment.Name, entry => Of(plan.Row!.Plan.Members[1], entry.Value, depth)),
            _ => null,
        };
    }

    private static Dictionary<string, object?> Members(Slot slot, object stored, int depth)
    {
        var members = new Dictionary<string, object?>();
        var mapping = Mapping.OfStored(slot, stored, out var subtype);
        if (subtype is not null)
            members[ReservedNames.Type] = subtype.Name;
        foreach (var pair in mapping.Pairs)
        {
            if (pair is { Target: not null, IsSecret: false, Role: not PairRole.Compared })
                members[pair.Source.PostedName] = pair.Link is null ? Of(pair.Source, pair.Read(stored), depth) : pair.Read(stored);
        }

        return members;
    }
}
