namespace FormPaths.AspNetCore;

/// <summary>Reads an attribute whose words are the members of an enum.</summary>
internal static class NamedFlags
{
    /// <param name="words">Separated by spaces.</param>
    /// <param name="subject">What they are, for the author who has misspelt one.</param>
    public static IEnumerable<TFlags> Read<TFlags>(string? words, string subject)
        where TFlags : struct, Enum
    {
        var known = Enum.GetNames<TFlags>()[1..];
        foreach (var word in words?.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries) ?? [])
        {
            if (!known.Contains(word, StringComparer.OrdinalIgnoreCase))
                throw new InvalidOperationException($"{subject} are {string.Join(", ", known).ToLowerInvariant()}. '{word}' is none of them.");
            yield return Enum.Parse<TFlags>(word, ignoreCase: true);
        }
    }
}
