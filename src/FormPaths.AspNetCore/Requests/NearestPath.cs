namespace FormPaths.AspNetCore;

/// <summary>Finds the path that a name which matched nothing was probably meant to be.</summary>
internal static class NearestPath
{
    /// <summary>Null for a name that does not start like a member's path, and for one that names a member which must not bind.</summary>
    public static string? To(string name, Plan root, Prefix prefix)
    {
        var end = prefix.EndIn(System.Text.Encoding.UTF8.GetBytes(name));
        var start = end < 0 ? 0 : System.Text.Encoding.UTF8.GetBytes(name).AsSpan(0, end).ToText().Length;
        var (path, plan) = (end < 0 ? prefix.PostedName : name[..start], root);
        for (var at = start; at < name.Length && !plan.TakesValues;)
        {
            var token = PathScanner.Next(name.AsSpan(), at);
            if (token.IsMalformed)
                return null;

            var text = PathText.Content(name, token);
            if (plan.Row is { } row && !SkipsRow(plan, token, text))
            {
                (path, plan, at) = (path + name[at..token.End], RowPlan(row), token.End);
                continue;
            }

            if (plan.Row is { } skipped)
                (path, plan) = (path + "[0]", RowPlan(skipped));
            if (NearestMember(plan, text, isFirst: at == start && end <= 0) is not { Binds: true } member)
                return null;

            (path, plan, at) = (PathText.Join(path, member.PostedName), member.Plan, token.End);
        }

        return AreAlike(path, name) ? null : path;
    }

    private static Plan RowPlan(Slot row) => row.Plan.Kind == PlanKind.Entry ? row.Plan.Members[1].Plan : row.Plan;

    // As in parts.sku, where the row's key was forgotten.
    private static bool SkipsRow(Plan list, Token token, string text) =>
        list.Kind == PlanKind.List && token.Style == TokenStyle.Dotted && list.Row!.Plan.FindMember(text) is not null;

    // A form has fields for other purposes too, so a first segment must be a member's name or a slip of one.
    private static Slot? NearestMember(Plan plan, string text, bool isFirst)
    {
        int DistanceTo(Slot member) => Math.Min(Typos.Distance(member.PostedName, text), Typos.Distance(member.Name, text));
        var nearest = plan.FindMember(text) ?? plan.Members.Where(member => member.Binds).MinBy(DistanceTo);
        var isNear = nearest is not null && DistanceTo(nearest) <= Math.Min(2, text.Length / 3);
        return isNear || !isFirst ? nearest : null;
    }

    private static bool AreAlike(string first, string second) => Letters(first).SequenceEqual(Letters(second));

    private static IEnumerable<char> Letters(string name) => name.Where(char.IsLetterOrDigit).Select(char.ToUpperInvariant);
}
