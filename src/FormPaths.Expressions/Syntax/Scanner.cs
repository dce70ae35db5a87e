using System.Globalization;
using System.Text;

namespace FormPaths.Expressions;

/// <summary>Reads the words of an expression: names, numbers and quoted text.</summary>
internal sealed class Scanner(string text, string separator)
{
    public int At { get; set; }

    /// <summary>Set while brackets are tried as an expression. A try that could run past them would take exponential time.</summary>
    public int? TrialEnd { get; set; }

    public ReadOnlySpan<char> Rest => text.AsSpan(At..(TrialEnd ?? text.Length));

    public FormatException Fault(string reason, int? position = null) =>
        new(TrialEnd is null ? $"{reason} at position {position ?? At}, marked with ^: '{text.Insert(position ?? At, "^")}'." : reason);

    public void SkipSpaces() => At += Rest.Length - Rest.TrimStart().Length;

    public bool Take(string word)
    {
        var isThere = Rest.StartsWith(word, StringComparison.Ordinal);
        At += isThere ? word.Length : 0;
        return isThere;
    }

    public bool TakeAfterSpaces(string word)
    {
        var before = At;
        SkipSpaces();
        At = Take(word) ? At : before;
        return At > before;
    }

    public void Expect(string word)
    {
        SkipSpaces();
        if (!Take(word))
            throw Fault($"Expected '{word}'");
    }

    public bool TakeSeparator() => !Rest.StartsWith("..") && Take(separator);

    /// <summary>Digits that go on as a path does, such as <c>0.sku</c> or <c>2fa</c>, are no number.</summary>
    public decimal? TakeNumber()
    {
        var start = At;
        SkipDigits();
        if (At > start && Rest is ['.', >= '0' and <= '9', ..] && Take("."))
            SkipDigits();

        var end = At;
        var hasLeadingZero = text.AsSpan(start) is ['0', >= '0' and <= '9', ..];
        if (end == start || hasLeadingZero || GoesOnAsPath())
        {
            At = start;
            return null;
        }

        At = end;
        return decimal.TryParse(text.AsSpan(start..end), NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var number)
            ? number
            : throw Fault("The number is too large", start);
    }

    public PathSegment ReadSegment()
    {
        if (Take("*"))
            return PathSegment.Wildcard;
        if (Rest is ['"', ..])
            return ReadQuoted();

        var (start, name, openBrackets) = (At, new StringBuilder(), 0);
        while (ContinuesName(start) || (openBrackets > 0 && Rest is [']', ..]))
        {
            if (Take("\\") && Rest.IsEmpty)
                throw Fault("Expected a character after the backslash");

            openBrackets = PathText.CountOpenBrackets(openBrackets, text[At]);
            name.Append(text[At++]);
        }

        if (At == start)
            throw Fault("Expected a name or a value");

        return PathSegment.TryReadIndex(text.AsSpan(start..At), out var index) ? index : name.ToString();
    }

    public string ReadMemberName()
    {
        if (Rest is ['"' or '\'', ..])
            return ReadQuoted();

        var start = At;
        while (Rest is [not ':', ..] && ContinuesName(start))
            At++;

        return At > start ? text[start..At] : throw Fault("Expected a name");
    }

    /// <summary>Has the escapes of a path's quoted key, and one for its own quote.</summary>
    public string ReadQuoted()
    {
        var (start, quote, content) = (At, text[At++], new StringBuilder());
        while (!Rest.IsEmpty && text[At] != quote)
        {
            var length = Rest is ['\\', _, ..] ? 2 : 1;
            content.Append(Rest is ['\\', '\'', ..] ? "'" : Rest[..length]);
            At += length;
        }

        return Take($"{quote}") ? PathText.Unescape(content.ToString()) : throw Fault("The quote is never closed", start);
    }

    private bool GoesOnAsPath()
    {
        if (IsInName() || Rest is ['[', ..])
            return true;

        return TakeSeparator() && (IsInName() || Rest is ['*' or '"', ..]);
    }

    private bool ContinuesName(int start) => IsInName() || (At > start && IsAtHyphenInName());

    private bool IsAtHyphenInName()
    {
        var isBetweenLetters = char.IsLetter(text[At - 1]) && Rest is ['-', var next, ..] && char.IsLetter(next);
        return isBetweenLetters && !IsAtSeparator();
    }

    private bool IsAtSeparator() => Rest.StartsWith(separator, StringComparison.Ordinal);

    private bool IsInName()
    {
        var isNameUnit = Rest is [var unit, ..] && !char.IsWhiteSpace(unit) && !"[](){}+-*/,\"'".Contains(unit);
        return isNameUnit && !Rest.StartsWith("..") && !IsAtSeparator();
    }

    private void SkipDigits() => At += Rest.Length - Rest.TrimStart("0123456789").Length;
}
