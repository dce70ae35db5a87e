namespace FormPaths.AspNetCore;

/// <summary>Follows what an author wrote in a view to a place in the model.</summary>
internal static class PlaceFinder
{
    /// <summary>
    /// Follows the text of an <c>asp-for</c> expression, in which a dictionary's key is never quoted. Null if it leaves the model.
    /// </summary>
    public static Place? FollowExpression(this Place start, string expression)
    {
        var place = start;
        for (var at = 0; at < expression.Length && place is not null;)
        {
            var isBracket = expression[at] == '[';
            var first = isBracket || expression[at] == '.' ? at + 1 : at;
            var end = isBracket ? EndOfKey(expression, first) : EndOfName(expression, first);
            place = place.Step(expression[first..end]);
            at = isBracket ? end + 1 : end;
        }

        return place;
    }

    /// <summary>The members that an expression names one after another. Null if it names anything else.</summary>
    public static Slot[]? PlainMembersOf(Plan plan, string expression)
    {
        var members = new List<Slot>();
        foreach (var name in expression.Split('.'))
        {
            if (plan.FindMember(name) is not { Member.CanGet: true } member)
                return null;

            members.Add(member);
            plan = member.Plan;
        }

        return [.. members];
    }

    /// <summary>Null if the path leads nowhere.</summary>
    public static Place? Follow(this Place start, ReadOnlySpan<PathSegment> path)
    {
        var place = start;
        for (var at = 0; at < path.Length && place is not null; at++)
            place = place.Step(path[at].Name, path[at].IsIndex);
        return place;
    }

    /// <summary>Whether a name is the prefix itself, or of something under it.</summary>
    public static bool IsUnder(string name, string prefix) =>
        name.StartsWith(prefix, StringComparison.Ordinal) && IsBoundary(name, prefix.Length);

    private static bool IsBoundary(string name, int at) => at == 0 || at == name.Length || name[at] is '.' or '[';

    private static int EndOfName(string expression, int start) =>
        expression.AsSpan(start).IndexOfAny('.', '[') is var length and >= 0 ? start + length : expression.Length;

    private static int EndOfKey(string expression, int start)
    {
        var end = expression.IndexOf(']', start);
        while (end >= 0 && !IsBoundary(expression, end + 1))
            end = expression.IndexOf(']', end + 1);
        return end < 0 ? expression.Length : end;
    }
}
