namespace FormPaths.Expressions;

/// <summary>Picks among candidates tagged as <c>es</c> or <c>es:formal</c>, for keys and files alike.</summary>
internal static class Variants
{
    /// <summary>Their names, weightiest first. The language is always the first.</summary>
    public static string[] Dimensions(ComputedDocumentOptions options) => [.. Enumerable.Union(["lang", "gender", "form"], options.Variants.Keys)];

    /// <summary>Of those whose every tag is in the context, the one that matches the weightier dimensions. The first wins a tie.</summary>
    public static T? Best<T>(IEnumerable<T> candidates, Func<T, string[]> tagsOf, IReadOnlyList<string?> context)
        where T : class
    {
        var (best, bestScore) = (default(T), Array.Empty<int>());
        foreach (var candidate in candidates)
        {
            var tags = tagsOf(candidate);
            int[] score = [.. context.Select((value, dimension) => tags.Select(tag => Fit(tag, value, dimension)).DefaultIfEmpty().Max())];
            var fits = tags.All(tag => context.Where((value, dimension) => Fit(tag, value, dimension) > 0).Any());
            if (fits && (best is null || score.SequenceCompareTo(bestScore) > 0))
                (best, bestScore) = (candidate, score);
        }

        return best;
    }

    // A language also fits its regions, less well the less of their name it has.
    private static int Fit(string tag, string? value, int dimension)
    {
        if (value is null || !value.StartsWith(tag, StringComparison.OrdinalIgnoreCase))
            return 0;
        if (value.Length == tag.Length)
            return tag.Length;

        var isRegionOfLanguage = dimension == 0 && value[tag.Length] is '-' or '_';
        return isRegionOfLanguage ? tag.Length : 0;
    }
}
