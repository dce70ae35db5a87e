using System.Numerics;
using System.Runtime.CompilerServices;

namespace FormPaths;

internal enum TokenStyle : byte
{
    Malformed,
    Dotted,
    Bracketed,
    Quoted,

    /// <summary>Quoted, with escapes still in the text.</summary>
    Escaped,
}

/// <summary>Where a segment's text lies, and where the next one starts. For a malformed one, <c>End</c> is the fault.</summary>
internal readonly record struct Token(TokenStyle Style, int Start, int Length, int End)
{
    public bool IsMalformed => Style == TokenStyle.Malformed;

    public bool IsQuoted => Style >= TokenStyle.Quoted;
}

/// <summary>The one path grammar, over characters for a developer's path and over UTF-8 for a posted name.</summary>
internal static class PathScanner
{
    /// <summary>Reads the segment at <paramref name="at"/>, which is before the end of the text.</summary>
    /// <param name="text">A whole path.</param>
    /// <param name="at">Zero, or the end of the previous token.</param>
    public static Token Next<T>(ReadOnlySpan<T> text, int at)
        where T : struct, IBinaryInteger<T>
    {
        if (Is(text[at], '['))
            return Bracket(text, at + 1);
        if (at > 0 && !Is(text[at], '.'))
            return Malformed(at);

        var start = at == 0 ? 0 : at + 1;
        var end = start;
        for (; end < text.Length; end++)
        {
            var unit = text[end];
            if (Is(unit, '.') || Is(unit, '[') || Is(unit, ']'))
                break;
        }

        return end == start ? Malformed(start) : new(TokenStyle.Dotted, start, end - start, end);
    }

    /// <summary>Counts the segments from <paramref name="at"/> on, up to the end or a fault.</summary>
    public static int Count<T>(ReadOnlySpan<T> text, int at, out bool isMalformed)
        where T : struct, IBinaryInteger<T>
    {
        var count = 0;
        isMalformed = false;
        for (; at < text.Length && !isMalformed; count++)
        {
            var token = Next(text, at);
            (at, isMalformed) = (token.End, token.IsMalformed);
        }

        return count;
    }

    public static bool IsDigits<T>(ReadOnlySpan<T> text)
        where T : struct, IBinaryInteger<T>
    {
        foreach (var unit in text)
        {
            if (uint.CreateTruncating(unit) - '0' > 9)
                return false;
        }

        return !text.IsEmpty;
    }

    private static Token Bracket<T>(ReadOnlySpan<T> text, int start)
        where T : struct, IBinaryInteger<T>
    {
        if (start < text.Length && Is(text[start], '"') && Quote(text, start + 1) is { IsMalformed: false } quoted)
            return quoted;

        var length = text[start..].IndexOf(T.CreateTruncating(']'));
        return length < 0 ? Malformed(start - 1) : new(TokenStyle.Bracketed, start, length, start + length + 1);
    }

    private static Token Quote<T>(ReadOnlySpan<T> text, int start)
        where T : struct, IBinaryInteger<T>
    {
        var style = TokenStyle.Quoted;
        var literal = Malformed(start);
        for (var end = start; end + 1 < text.Length; end++)
        {
            if (Is(text[end], '"') && Is(text[end + 1], ']'))
                return new(style, start, end - start, end + 2);
            if (!Is(text[end], '\\'))
                continue;

            // Where nothing else closes the quote, the backslash in ["C:\"] was meant literally.
            style = TokenStyle.Escaped;
            end++;
            var wouldClose = Is(text[end], '"') && end + 1 < text.Length && Is(text[end + 1], ']');
            if (wouldClose && literal.IsMalformed)
                literal = new(TokenStyle.Quoted, start, end - start, end + 2);
        }

        return literal;
    }

    public static Token Malformed(int at) => new(TokenStyle.Malformed, at, 0, at);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool Is<T>(T unit, char expected)
        where T : struct, IBinaryInteger<T> => unit == T.CreateTruncating(expected);
}
