namespace FormPaths.AspNetCore;

/// <summary>Tells an author why a path leads nowhere, and which one was probably meant.</summary>
internal static class PathAdvice
{
    // A page has its whole request among its members, so the search stays near and short.
    private const int MostSkipped = 3;
    private const int MostTypes = 200;

    /// <param name="place">Where the path starts.</param>
    /// <param name="path">A path that leads nowhere from there.</param>
    public static string For(Place place, PathSegment[] path)
    {
        var at = 0;
        for (; place.Follow(path.AsSpan(at, 1)) is { } next; at++)
            place = next;

        var (name, type) = (path[at].Name, place.Plan.Shape?.Type.Name ?? "A dictionary's row");
        var nearest = place.Plan.Members.MinBy(member => Typos.Distance(member.Name, name));
        if (nearest is null && place.Plan.Kind == PlanKind.List)
            return $"a list takes a position, not '{name}'. For a variable, write [@{name}].";
        if (nearest is null)
            return $"{type} has nothing inside it.";

        var isTypo = Typos.Distance(nearest.Name, name) <= 1;
        var meant = (isTypo ? null : FindBelow(place.Plan, path[at..])) ?? nearest.PostedName;
        return $"{type} has no member '{name}'. Did you mean '{meant}'?";
    }

    // The path may be right but for the members that lead to it.
    private static string? FindBelow(Plan start, PathSegment[] path)
    {
        var seen = new HashSet<Plan> { start };
        var queue = new Queue<(Plan Plan, string Path, int Depth)>([(start, "", 0)]);
        while (queue.TryDequeue(out var above) && seen.Count < MostTypes)
        {
            if (above.Plan.FindMember(path[0].Name) is { } found)
                return PathText.Join(PathText.Join(above.Path, found.PostedName), FormPath.Create(path.AsSpan(1)).ToString());

            foreach (var member in above.Plan.Members.Where(member => above.Depth < MostSkipped && IsOwnModel(member)))
            {
                var (isList, name) = (member.Plan.Kind == PlanKind.List, PathText.Join(above.Path, member.PostedName));
                var plan = isList ? member.Plan.Row!.Plan : member.Plan;
                if (seen.Add(plan))
                    queue.Enqueue((plan, isList ? $"{name}[0]" : name, above.Depth + 1));
            }
        }

        return null;
    }

    private static bool IsOwnModel(Slot member) =>
        member.DeclaredType.Namespace?.StartsWith("Microsoft.AspNetCore", StringComparison.Ordinal) != true;
}
