namespace FormPaths.AspNetCore;

/// <summary>Follows what an author wrote in a view to a place in the model.</summary>
internal static class PlaceFinder
{
    /// <summary>Follows the text of an <c>asp-for</c> expression, in which a dictionary's key is never quoted. Null if it leaves the model.</summary>
    public static Place? FollowExpression(this Place start, string expression)
    {
        var place = start;
        for (var at = 0; at < expression.Length && place is not null;)
        {
            var isBracket = expression[at] == '[';
            var first = isBracket || expression[at] == '.' ? at + 1 : at;
            var end = isBracket ? EndOfKey(expression, first) : expression.IndexOfAny(['.', '['], first);
            end = end < 0 ? expression.Length : end;
            (place, at) = (place.Step(expression[first..end]), isBracket ? end + 1 : end);
        }

        return place;
    }

    /// <summary>Follows a path from the first of these places that has its first segment, and throws if it leads nowhere.</summary>
    public static Place FollowPath(IReadOnlyList<Place> starts, string attribute, string text)
    {
        if (!FormPath.TryParse(text, out var path))
            throw new InvalidOperationException($"{attribute}=\"{text}\" is not a path such as supplier.city or parts[0].sku.");

        var place = path.Segments is [var first, ..] ? starts.FirstOrDefault(start => start.Step(first.Name, first.IsIndex) is not null) ?? starts[0] : starts[0];
        foreach (var segment in path.Segments)
            place = place.Step(segment.Name, segment.IsIndex) ?? throw new InvalidOperationException($"{attribute}=\"{text}\": {Explain(place, segment.Name)}");
        return place;
    }

    /// <summary>Whether a name ends, or a new segment starts, at this position.</summary>
    public static bool IsBoundary(string name, int at) => at == 0 || at == name.Length || name[at] is '.' or '[';

    private static int EndOfKey(string expression, int start)
    {
        var end = expression.IndexOf(']', start);
        while (end >= 0 && !IsBoundary(expression, end + 1))
            end = expression.IndexOf(']', end + 1);
        return end;
    }

    private static string Explain(Place place, string name)
    {
        var type = place.Plan.Shape?.Type.Name ?? "A dictionary's row";
        return place.Plan.Members.MinBy(member => Distance(member.Name.ToUpperInvariant(), name.ToUpperInvariant())) is { } nearest
            ? $"{type} has no member '{name}'. Did you mean '{nearest.PostedName}'?"
            : place.Plan.Kind == PlanKind.List ? $"a list takes a position, not '{name}'. For a variable, write [@{name}]." : $"{type} has nothing inside it.";
    }

    // Levenshtein's: how many letters must be added, dropped or changed.
    private static int Distance(string from, string to)
    {
        var costs = Enumerable.Range(0, to.Length + 1).ToArray();
        foreach (var letter in from)
        {
            var diagonal = costs[0]++;
            for (var at = 1; at <= to.Length; at++)
                (diagonal, costs[at]) = (costs[at], Math.Min(Math.Min(costs[at], costs[at - 1]) + 1, diagonal + (letter == to[at - 1] ? 0 : 1)));
        }

        return costs[^1];
    }
}
