namespace FormPaths;

/// <summary>Finds what a misspelt name was probably meant to be.</summary>
internal static class Typos
{
    /// <summary>A question to end a message with, after a space. Empty if there is no candidate.</summary>
    public static string Suggest(string name, IEnumerable<string> candidates) =>
        candidates.MinBy(candidate => Distance(candidate, name)) is { } nearest ? $" Did you mean '{nearest}'?" : "";

    /// <summary>Levenshtein's: how many letters must be added, dropped or changed, whatever their case.</summary>
    public static int Distance(string from, string to)
    {
        (from, to) = (from.ToUpperInvariant(), to.ToUpperInvariant());
        var costs = Enumerable.Range(0, to.Length + 1).ToArray();
        foreach (var letter in from)
        {
            var diagonal = costs[0]++;
            for (var at = 1; at <= to.Length; at++)
            {
                var changed = diagonal + (letter == to[at - 1] ? 0 : 1);
                diagonal = costs[at];
                costs[at] = Math.Min(Math.Min(costs[at], costs[at - 1]) + 1, changed);
            }
        }

        return costs[^1];
    }
}
