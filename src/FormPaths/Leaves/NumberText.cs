using System.Globalization;
using System.Text;

namespace FormPaths;

/// <summary>Prepares a typed number for parsing. .NET alone would accept a group separator anywhere, and read 1,5 as 15.</summary>
internal static class NumberText
{
    /// <summary>As many digits as always fit a <see cref="long"/>.</summary>
    public const int MaxDigits = 18;

    public static bool TryReadDigits(ReadOnlySpan<byte> text, out long number)
    {
        number = 0;
        if (text.Length is 0 or > MaxDigits)
            return false;

        foreach (var unit in text)
        {
            if ((uint)(unit - '0') > 9)
                return false;
            number = (number * 10) + (unit - '0');
        }

        return true;
    }

    /// <summary>Trims, drops invisible direction marks, and gives digits of any script, minus signs and full-width punctuation their ASCII form.</summary>
    public static string Tidy(string typed)
    {
        if (Ascii.IsValid(typed))
            return typed.Trim();

        var tidy = new StringBuilder(typed.Length);
        foreach (var unit in typed)
        {
            if (char.GetUnicodeCategory(unit) != UnicodeCategory.Format)
                tidy.Append(ToAscii(unit));
        }

        return tidy.ToString().Trim();
    }

    /// <summary>A tidy number as the invariant culture would write it. Null if its separators are not the culture's.</summary>
    public static string? ToInvariant(string number, NumberFormatInfo format)
    {
        number = WithPlainSign(WithPlainSign(number, format.NegativeSign, "-"), format.PositiveSign, "+");
        var start = number is ['-' or '+', ..] ? 1 : 0;
        var groups = ReadGroups(number, start, format, out var end);
        var areGroupsRight = groups.Count == 1 || FitSizes(groups, format.NumberGroupSizes) || FitSizes(groups, [3]);
        if (!areGroupsRight)
            return null;

        var (whole, rest, point) = (number[..start] + string.Concat(groups), number[end..], Tidy(format.NumberDecimalSeparator));
        if (point.Length > 0 && rest.StartsWith(point, StringComparison.Ordinal))
            return $"{whole}.{rest[point.Length..]}";
        return rest.Contains('.') ? null : whole + rest;
    }

    /// <summary>Whether a tidy number reads as a fraction to some people and as thousands to others, as <c>1.500</c> does.</summary>
    public static bool MayBeThousands(ReadOnlySpan<char> number)
    {
        var digits = number is ['-' or '+', .. var unsigned] ? unsigned : number;
        return digits is [not '0', .., '.', _, _, _] and { Length: <= 7 }
            && !digits[..^4].ContainsAnyExceptInRange('0', '9')
            && !digits[^3..].ContainsAnyExceptInRange('0', '9');
    }

    /// <summary>Whether something other than a sign stands between an integer's digits.</summary>
    public static bool HasGroups(string typed) => Tidy(typed).AsSpan().TrimStart("+-").ContainsAnyExceptInRange('0', '9');

    private static char ToAscii(char unit) => unit switch
    {
        '\u2212' => '-',
        >= '\uFF0B' and <= '\uFF0E' => (char)(unit - 0xFEE0),
        _ when char.IsDigit(unit) => (char)('0' + (int)char.GetNumericValue(unit)),
        _ => unit,
    };

    // The culture's own signs, an exponent's too, may hold the marks that Tidy dropped from the number.
    private static string WithPlainSign(string number, string sign, string plain) =>
        Tidy(sign) is { Length: > 0 } own && own != plain ? number.Replace(own, plain) : number;

    private static List<string> ReadGroups(string number, int start, NumberFormatInfo format, out int end)
    {
        var groups = new List<string>();
        for (end = start; ; start = end)
        {
            while (end < number.Length && char.IsAsciiDigit(number[end]))
                end++;
            groups.Add(number[start..end]);

            var separator = GroupSeparatorAt(number.AsSpan(end), format);
            if (separator == 0)
                return groups;
            end += separator;
        }
    }

    /// <returns>Its length, or zero if the text starts with none.</returns>
    private static int GroupSeparatorAt(ReadOnlySpan<char> text, NumberFormatInfo format)
    {
        // An application that changes only the decimal separator may leave the two alike. As in .NET, there are then no groups.
        var separator = format.NumberGroupSeparator;
        if (text.IsEmpty || separator == format.NumberDecimalSeparator)
            return 0;

        var isThere = separator switch
        {
            [var space] when char.IsWhiteSpace(space) => char.GetUnicodeCategory(text[0]) == UnicodeCategory.SpaceSeparator,
            ['\'' or '\u2019'] => text[0] is '\'' or '\u2019',
            _ => text.StartsWith(separator),
        };
        return isThere ? separator.Length : 0;
    }

    // Sizes count from the right, and the last one repeats. A size of zero ends the grouping.
    private static bool FitSizes(List<string> groups, int[] sizes)
    {
        if (sizes is [] || groups[0] is "" or ['0', ..])
            return false;

        for (var fromRight = 0; fromRight < groups.Count; fromRight++)
        {
            var (length, size) = (groups[^(fromRight + 1)].Length, sizes[Math.Min(fromRight, sizes.Length - 1)]);
            var isFirst = fromRight == groups.Count - 1;
            var fits = isFirst ? length <= size || size == 0 : length == size && size > 0;
            if (!fits)
                return false;
        }

        return true;
    }
}
