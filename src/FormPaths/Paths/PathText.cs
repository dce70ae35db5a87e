using System.Buffers;
using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;

namespace FormPaths;

/// <summary>Turns text into segments and back.</summary>
internal static class PathText
{
    private static readonly SearchValues<char> Punctuation = SearchValues.Create("[]\\");

    /// <returns>The segments, or null with the position of the fault.</returns>
    public static PathSegment[]? Parse(string text, string separator, out int fault)
    {
        var segments = new List<PathSegment>();
        for (fault = 0; fault < text.Length;)
        {
            if (TryReadSingleQuoted(text, ref fault, out var key))
            {
                segments.Add(key);
                continue;
            }

            var token = text[fault] == '[' ? PathScanner.Next(text.AsSpan(), fault) : NextName(text, fault, separator);
            var content = text.AsSpan(token.Start, token.Length);
            var isBadKey = token.Style == TokenStyle.Bracketed && (content is [] or ['"', ..] || content.Contains('['));
            if (token.IsMalformed || isBadKey)
            {
                fault = token.Start;
                return null;
            }

            segments.Add(token.Style switch
            {
                TokenStyle.Quoted or TokenStyle.Escaped => Content(text, token),
                _ when content is "*" => PathSegment.Wildcard,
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

    public static string Print(ReadOnlySpan<PathSegment> segments, PathOptions options)
    {
        // A builder on the stack, since flattening prints a path for every leaf.
        var text = new DefaultInterpolatedStringHandler(0, 0, CultureInfo.InvariantCulture, stackalloc char[256]);
        foreach (var segment in segments)
        {
            if (segment.IsIndex && !options.DottedIndexes)
            {
                text.AppendLiteral("[");
                text.AppendFormatted(segment.Index);
                text.AppendLiteral("]");
            }
            else if (segment.IsKey)
            {
                text.AppendLiteral(segment.Name is ['\'', ..] ? Quote(segment.Name) : Bracket(segment.Name));
            }
            else if (segment is { IsIndex: false, IsWildcard: false } && NeedsQuotes(segment.Name, options.Separator, options.NumbersAreKeys))
            {
                text.AppendLiteral(Quote(segment.Name));
            }
            else
            {
                text.AppendLiteral(text.Text.IsEmpty ? "" : options.Separator);
                text.AppendLiteral(segment.Name);
            }
        }

        return text.ToStringAndClear();
    }

    /// <summary>How many brackets inside a name are open after one more character.</summary>
    public static int CountOpenBrackets(int before, char unit) => unit switch
    {
        '[' => before + 1,
        ']' => Math.Max(0, before - 1),
        _ => before,
    };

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

    // With the separator "__", the name "a_" would lose its last character to it.
    public static bool NeedsQuotes(string name, string separator = ".", bool allowsDigits = false)
    {
        var readsAsNoName = name is "" or "*" || (!allowsDigits && PathScanner.IsDigits(name.AsSpan()));
        if (readsAsNoName || name.AsSpan().ContainsAny(Punctuation) || HasFragileText(name))
            return true;

        return separator is [var unit] ? name.Contains(unit) : (name + separator).IndexOf(separator, StringComparison.Ordinal) < name.Length;
    }

    // Unlike a posted name, a developer's path may have escapes and another separator.
    private static Token NextName(string text, int at, string separator)
    {
        if (at > 0 && !text.AsSpan(at).StartsWith(separator, StringComparison.Ordinal))
            return PathScanner.Malformed(at);

        var start = at == 0 ? 0 : at + separator.Length;
        var (end, openBrackets) = (start, 0);
        for (; end < text.Length && !text.AsSpan(end).StartsWith(separator, StringComparison.Ordinal); end++)
        {
            // The bracket that closes an escaped one, as in a\[0], needs no backslash of its own.
            if (text[end] == '[' || (text[end] == ']' && openBrackets == 0))
                break;

            if (text[end] == '\\')
            {
                end++;
                if (end == text.Length)
                    return PathScanner.Malformed(end - 1);
            }

            openBrackets = CountOpenBrackets(openBrackets, text[end]);
        }

        return end == start ? PathScanner.Malformed(start) : new(TokenStyle.Dotted, start, end - start, end);
    }

    // A posted name has no such quotes, since there they would be a visitor's key.
    private static bool TryReadSingleQuoted(string text, ref int at, out string key)
    {
        key = "";
        if (text.AsSpan(at) is not ['[', '\'', ..])
            return false;

        var content = new StringBuilder();
        for (var end = at + 2; end < text.Length; end++)
        {
            var rest = text.AsSpan(end);
            if (rest is ['\'', ']', ..])
            {
                (key, at) = (Unescape(content.ToString()), end + 2);
                return true;
            }

            if (rest is ['\'', ..])
                return false;

            var length = rest is ['\\', _, ..] ? 2 : 1;
            content.Append(rest is ['\\', '\'', ..] ? "'" : rest[..length]);
            end += length - 1;
        }

        return false;
    }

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
