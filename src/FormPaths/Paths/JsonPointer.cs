using System.Text.RegularExpressions;

namespace FormPaths;

/// <summary>Turns RFC 6901's text into segments and back.</summary>
internal static partial class JsonPointer
{
    [GeneratedRegex("~(?![01])")]
    private static partial Regex BadEscape { get; }

    public static PathSegment[] Parse(string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        if (text is not ("" or ['/', ..]))
            throw new FormatException($"A JSON Pointer is empty or starts with a slash, unlike '{text}'.");
        if (BadEscape.Match(text) is { Success: true, Index: var at })
            throw new FormatException($"In a JSON Pointer, ~ is followed by 0 or 1, unlike the one marked with ^: '{text.Insert(at, "^")}'.");

        return [.. text.Split('/').Skip(1).Select(ReadToken)];
    }

    public static string Print(FormPath path) => Array.Exists(path.Steps, segment => segment.IsWildcard)
        ? throw new PathException(path, "a JSON Pointer has no wildcard.")
        : string.Concat(path.Steps.Select(segment => "/" + segment.Name.Replace("~", "~0").Replace("/", "~1")));

    private static PathSegment ReadToken(string token) =>
        PathSegment.TryReadIndex(token, out var index) ? index : token.Replace("~1", "/").Replace("~0", "~");
}
