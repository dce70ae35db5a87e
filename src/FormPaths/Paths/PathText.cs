using System.Buffers;
using System.Globalization;
using System.Text;

namespace FormPaths;

/// <summary>Turns text into segments and back.</summary>
internal static class PathText
{
    private static readonly SearchValues<char> Punctuation = SearchValues.Create(".[]\\");

    /// <returns>The segments, or null with the position of the fault.</returns>
    public static PathSegment[]? Parse(string text, out int fault)
    {
        var segments = new List<PathSegment>();
        for (fault = 0; fault < text.Length;)
        {
            var token = PathScanner.Next(text.AsSpan(), fault, escapes: true);
            var content = text.AsSpan(token.Start, token.Length);
            if (token.IsMalformed || (token.Style == TokenStyle.Bracketed && (content is [] or ['"', ..] || content.Contains('['))))
            {
                fault = token.Start;
                return null;
            }

            segments.Add(token.Style switch
            {
                TokenStyle.Quoted or TokenStyle.Escaped => Content(text, token),
                _ when PathSegment.TryReadIndex(content, out var index) => index,
                TokenStyle.Dotted => RemoveBackslashes(content),
                _ => content.ToString(),
            });
            fault = token.End;
        }

        return [.. segments];
    }

    public static string Content(string text, Token token)
    {
        var content = text.Substring(token.Start, token.Length);
        return token.Style == TokenStyle.Escaped ? Unescape(content) : content;
    }

    /// <summary>Inside quotes only <c>\"</c>, <c>\\</c> and <c>\uXXXX</c> are escapes; any other backslash is text.</summary>
    public static string Unescape(string quoted)
    {
        var text = new StringBuilder(quoted.Length);
        for (var at = 0; at < quoted.Length; at++)
        {
            var rest = quoted.AsSpan(at);
            if (rest is ['\\', '"' or '\\', ..])
            {
                text.Append(quoted[++at]);
            }
            else if (rest is ['\\', 'u', _, _, _, _, ..] && ushort.TryParse(rest[2..6], NumberStyles.AllowHexSpecifier, null, out var code))
            {
                text.Append((char)code);
                at += 5;
            }
            else
            {
                text.Append(quoted[at]);
            }
        }

        return text.ToString();
    }

    public static string Print(ReadOnlySpan<PathSegment> segments)
    {
        var text = new StringBuilder();
        foreach (var segment in segments)
        {
            if (segment.IsIndex)
                text.Append(CultureInfo.InvariantCulture, $"[{segment.Index}]");
            else if (segment.IsKey)
                text.Append(Bracket(segment.Name));
            else if (NeedsQuotes(segment.Name))
                text.Append(Quote(segment.Name));
            else
                text.Append(text.Length > 0 ? "." : "").Append(segment.Name);
        }

        return text.ToString();
    }

    /// <summary>Extends a name as MVC does: with a dot, unless there is nothing to separate.</summary>
    public static string Join(string prefix, string name) =>
        prefix.Length == 0 || name is "" or ['[', ..] ? prefix + name : $"{prefix}.{name}";

    public static string Join(string prefix, int position) => string.Create(CultureInfo.InvariantCulture, $"{prefix}[{position}]");

    /// <summary>A dictionary's key as a form posts it: in brackets, and quoted only if it must be.</summary>
    public static string Bracket(string key) =>
        key is "" or "*" or ['"', ..] || key.AsSpan().ContainsAny('[', ']') || HasFragileText(key) ? Quote(key) : $"[{key}]";

    public static string Quote(string name)
    {
        var text = new StringBuilder("[\"");
        for (var at = 0; at < name.Length; at++)
        {
            if (IsFragile(name, at))
                text.Append(CultureInfo.InvariantCulture, $"\\u{(int)name[at]:x4}");
            else
                text.Append(name[at] is '"' or '\\' ? "\\" : "").Append(name[at]);
        }

        return text.Append("\"]").ToString();
    }

    public static bool NeedsQuotes(string name) =>
        name is "" or "*" || name.AsSpan().ContainsAny(Punctuation) || PathScanner.IsDigits(name.AsSpan()) || HasFragileText(name);

    private static bool HasFragileText(string name)
    {
        for (var at = 0; at < name.Length; at++)
        {
            if (IsFragile(name, at))
                return true;
        }

        return false;
    }

    // A browser rewrites line ends in a name, and multipart spells them and quotes as %0D, %0A and %22.
    private static bool IsFragile(string name, int at) =>
        char.IsControl(name[at]) || name.AsSpan(at) is ['%', '2', '2', ..] or ['%', '0', 'A' or 'D', ..];

    private static string RemoveBackslashes(ReadOnlySpan<char> name)
    {
        if (!name.Contains('\\'))
            return name.ToString();

        var text = new StringBuilder(name.Length);
        for (var at = 0; at < name.Length; at++)
            text.Append(name[name[at] == '\\' ? ++at : at]);
        return text.ToString();
    }
}
