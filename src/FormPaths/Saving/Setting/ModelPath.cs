using System.Text.Json.Nodes;

namespace FormPaths;

/// <summary>One step into a view model.</summary>
/// <param name="Owner">The plan of what it starts from.</param>
/// <param name="Slot">Where it leads.</param>
/// <param name="Segment">A member's name in code, a position or a key.</param>
/// <param name="Value">What is there now, if anything.</param>
internal readonly record struct ModelStep(Plan Owner, Slot Slot, PathSegment Segment, object? Value);

/// <summary>Follows a path that a handler gave through its model. Members that do not bind count too.</summary>
internal static class ModelPath
{
    /// <exception cref="PathException">The model has no such place.</exception>
    public static List<ModelStep> Follow(Slot root, object? model, FormPath path)
    {
        var steps = new List<ModelStep>();
        var (slot, value) = (root, model);
        foreach (var segment in path.Steps)
        {
            var plan = value is null ? slot.Plan : slot.Planner.ForValue(slot.Plan, value);
            if (steps is [] && StartsWithPrefix(plan, path))
                throw new PathException(path, $"a path starts inside the model. Leave out '{segment}'.");

            var step = Step(plan, value, segment, path);
            steps.Add(step);
            (slot, value) = (step.Slot, step.Value);
        }

        return steps;
    }

    private static bool StartsWithPrefix(Plan model, FormPath path) =>
        model.Kind == PlanKind.Object && path.Steps is [var first, var second, ..]
        && (model.FindMember(first.Name), model.FindMember(second.Name)) is (null, not null);

    private static ModelStep Step(Plan plan, object? value, PathSegment segment, FormPath path)
    {
        if (segment.IsWildcard)
            throw new PathException(path, "a wildcard names no single place. Give each row's position.");

        return plan.Kind switch
        {
            PlanKind.Object => Member(plan, value, segment.Name, path),
            PlanKind.List => Row(plan, value, segment, path),
            PlanKind.Dictionary => Entry(plan, plan.Row!.Plan.Members[1], value, PathSegment.Key(segment.Name)),
            PlanKind.Json => Entry(plan, plan.Row!, value is JsonValue ? null : value, segment),
            _ => throw new PathException(path, $"{plan.Shape?.Type.Name} has nothing inside it."),
        };
    }

    private static ModelStep Member(Plan plan, object? owner, string name, FormPath path)
    {
        if (plan.FindMember(name) is not { Member.CanGet: true } member)
        {
            var advice = Typos.Suggest(name, plan.Members.Select(each => each.PostedName));
            throw new PathException(path, $"{plan.Shape!.Type.Name} has no member '{name}'.{advice}");
        }

        return new(plan, member, member.Name, owner is not null && member.TryGet(owner, out var value) ? value : null);
    }

    private static ModelStep Row(Plan plan, object? list, PathSegment segment, FormPath path)
    {
        if (!segment.TryGetPosition(out var position))
        {
            var advice = segment.Name is "-1" ? "A command outside any row has that position." : $"Did you mean '[0].{segment}'?";
            throw new PathException(path, $"a list takes a position, not '{segment}'. {advice}");
        }

        if (list is not null && new ListContainer((ListShape)plan.Shape!).TryGet(list, position, PathOptions.Default, out var row))
            return new(plan, plan.Row!, position, row);
        throw new PathException(path, $"the list has no row at position {position}. Add the row to the model first.");
    }

    private static ModelStep Entry(Plan plan, Slot slot, object? entries, PathSegment key)
    {
        object? value = null;
        Container.Of(entries)?.TryGet(entries!, key, PathOptions.Default, out value);
        return new(plan, slot, key, value);
    }
}
