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
                tidy.Append(unit is '\u2212' ? '-' : unit is >= '\uFF0B' and <= '\uFF0E' ? (char)(unit - 0xFEE0) : char.IsDigit(unit) ? (char)('0' + (int)char.GetNumericValue(unit)) : unit);
        }

        return tidy.ToString().Trim();
    }

    /// <summary>Removes the group separators if all stand where the culture puts them. Otherwise they stay, and fail the parse.</summary>
    public static string Ungroup(string number, NumberFormatInfo format)
    {
        var start = number is ['-' or '+', ..] ? 1 : 0;
        var groups = new List<string>();
        var (groupStart, end) = (start, start);
        for (; end < number.Length && (char.IsAsciiDigit(number[end]) || IsGroupSeparator(number[end], format)); end++)
        {
            if (!char.IsAsciiDigit(number[end]))
            {
                groups.Add(number[groupStart..end]);
                groupStart = end + 1;
            }
        }

        groups.Add(number[groupStart..end]);
        var whole = groups.Count > 1 && FitSizes(groups, format.NumberGroupSizes) ? string.Concat(groups) : number[start..end];

        // The culture's own signs, an exponent's too, may hold the marks that Tidy dropped.
        var rest = number[end..].Replace("-", format.NegativeSign).Replace("+", format.PositiveSign);
        return (number is ['-', ..] ? format.NegativeSign : number[..start]) + whole + rest;
    }

    private static bool IsGroupSeparator(char unit, NumberFormatInfo format) => format.NumberGroupSeparator switch
    {
        [var separator] when char.IsWhiteSpace(separator) => char.GetUnicodeCategory(unit) == UnicodeCategory.SpaceSeparator,
        ['\'' or '\u2019'] => unit is '\'' or '\u2019',
        [var separator] => unit == separator,
        _ => false,
    };

    // Sizes count from the right, and the last one repeats. A size of zero ends the grouping.
    private static bool FitSizes(List<string> groups, int[] sizes)
    {
        if (sizes is [] || groups[0] is "" or ['0', ..])
            return false;

        for (var fromRight = 0; fromRight < groups.Count; fromRight++)
        {
            var (length, size) = (groups[^(fromRight + 1)].Length, sizes[Math.Min(fromRight, sizes.Length - 1)]);
            if (fromRight < groups.Count - 1 ? length != size || size == 0 : length > size && size > 0)
                return false;
        }

        return true;
    }
}
