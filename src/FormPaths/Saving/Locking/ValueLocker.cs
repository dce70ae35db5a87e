using System.Text.Json.Nodes;

namespace FormPaths;

/// <summary>Holds what is locked only as a whole: a leaf, a file, JSON, or a list of single values.</summary>
internal readonly struct ValueLocker(LockRun run)
{
    private FormTree Tree => run.Tree;

    public object? Hold(Checked part, Guard guard)
    {
        if (run.SetsInside(part.Node) is [_, ..] sets && TryReplay(sets, guard, out var expected))
            return HoldBesideSets(part, guard, expected);

        if (IsChanged(part, guard, guard.Loaded.Value))
            run.Refuse(part.Path, run.TypedIn(part.Source));
        run.Forget(part);
        return run.Locks.Adopt(guard);
    }

    // It fails where the handler set a place that only the visitor's version has.
    private static bool TryReplay(List<InnerSet> sets, Guard guard, out object? value)
    {
        value = guard.Loaded.Value;
        try
        {
            foreach (var set in sets)
                value = Nested.With(value ?? new JsonObject(), set.Path, set.Value);
            return guard.Loaded.Slot.DeclaredType.IsInstanceOfType(value);
        }
        catch (PathException)
        {
            return false;
        }
    }

    // What the handler set wins, and the rest is as it is stored.
    private object? HoldBesideSets(Checked part, Guard guard, object? expected)
    {
        if (!run.Is(part.Node, NodeFlags.Waypoint) && IsChanged(part, guard, expected))
            run.Refuse(part.Path, run.TypedIn(part.Source));
        new Setter(run.Form, locks: null).MarkSet(part.Node, part.Source.Slot, expected);
        return expected;
    }

    private static bool IsSameList(Slot slot, List<object?> posted, List<object?> stored)
    {
        var hasNoOrder = slot.OwnAttributes.Has<LinksAttribute>() || slot.Plan.Shape is ListShape { IsSet: true };
        if (hasNoOrder)
            return posted.ToHashSet().SetEquals(stored);
        return posted.Count == stored.Count && stored.Zip(posted).All(each => StoredValues.AreSame(each.First, each.Second));
    }

    private bool IsChanged(Checked part, Guard guard, object? stored)
    {
        var plan = part.Source.Plan;
        var wasSent = part.Origin == Origin.Opaque
            ? !StoredValues.IsUnset(part.Source.Slot, part.Value)
            : part.Origin == Origin.Posted || run.SetsInside(part.Node).Count > 0;
        if (!wasSent || IsGenerated(guard))
            return false;
        if (run.Is(part.Node, NodeFlags.Invalid | NodeFlags.HoldsError))
            return true;

        return (plan.Kind, plan.Shape) switch
        {
            (PlanKind.File, _) => part.Value is not null,
            (PlanKind.Json, _) => !new JsonMerger(Tree).ReadsAs((JsonNode?)part.Value, (JsonNode?)stored, part.Node),
            (_, ListShape list) => !IsSameList(part.Source.Slot, RowsOf(list, part.Value), RowsOf(list, stored)),
            (_, LeafShape) when plan is LeafPlan leaf && (part.Value, stored) is ({ } posted, { } own) =>
                !StoredValues.AreSame(own, posted) && leaf.Converter.Write(own) != leaf.Converter.Write(posted),
            _ => !StoredValues.AreSame(stored, part.Value),
        };
    }

    private static List<object?> RowsOf(ListShape shape, object? list) => list is null ? [] : shape.ToList(list);

    // Each new object makes such a value up, so the page cannot have posted this one's.
    private static bool IsGenerated(Guard guard) =>
        guard.Loaded.IsInitial && guard.Parent?.Loaded.Plan is ObjectPlan owner && owner.GeneratedMembers.Contains(guard.Loaded.Slot);
}
