using System.Globalization;
using System.Text.RegularExpressions;

namespace FormPaths;

/// <summary>Reads ISO text as ISO and anything else in the culture. There is no second try, which could swap day and month.</summary>
internal abstract class DateConverter<T>(string format) : LeafConverter<T>
    where T : struct, IFormattable
{
    public override bool TryRead(ReadOnlySpan<byte> text, CultureInfo culture, out T value)
    {
        var typed = IsoText.FromWeek(text.ToText().Trim());
        return TryParse(typed, DateText.CultureFor(typed, culture), out value);
    }

    public override string Write(object value) => ((T)value).ToString(format, CultureInfo.InvariantCulture);

    protected abstract bool TryParse(string text, CultureInfo culture, out T value);
}

internal sealed class DateOnlyConverter() : DateConverter<DateOnly>("O")
{
    // What a date input posts needs no string.
    public override bool TryRead(ReadOnlySpan<byte> text, CultureInfo culture, out DateOnly value)
    {
        if (text is [_, _, _, _, (byte)'-', _, _, (byte)'-', _, _]
            && NumberText.TryReadDigits(text[..4], out var year) && DateText.IsLikelyYear(year)
            && NumberText.TryReadDigits(text[5..7], out var month) && month is > 0 and <= 12
            && NumberText.TryReadDigits(text[8..], out var day)
            && day > 0 && day <= DateTime.DaysInMonth((int)year, (int)month))
        {
            value = new((int)year, (int)month, (int)day);
            return true;
        }

        return base.TryRead(text, culture, out value);
    }

    protected override bool TryParse(string text, CultureInfo culture, out DateOnly value) =>
        DateOnly.TryParseExact(text, DateText.DayFormats, culture, DateTimeStyles.None, out value) || DateOnly.TryParse(text, culture, out value);
}

internal sealed class TimeOnlyConverter() : DateConverter<TimeOnly>("HH:mm:ss.FFFFFFF")
{
    protected override bool TryParse(string text, CultureInfo culture, out TimeOnly value) =>
        TimeOnly.TryParseExact(text, DateText.TimeFormats, culture, DateTimeStyles.None, out value) || TimeOnly.TryParse(text, culture, out value);
}

internal sealed class DateTimeConverter() : DateConverter<DateTime>("yyyy-MM-ddTHH:mm:ss.FFFFFFFK")
{
    // A local time is written without its offset, which would bring it back as another clock time in UTC.
    public override string Write(object value) =>
        base.Write(value is DateTime { Kind: DateTimeKind.Local } local ? DateTime.SpecifyKind(local, DateTimeKind.Unspecified) : value);

    protected override bool TryParse(string text, CultureInfo culture, out DateTime value) =>
        DateText.TryRead(text, culture, DateTimeStyles.AllowWhiteSpaces | DateTimeStyles.AdjustToUniversal, out value);
}

internal sealed class DateTimeOffsetConverter() : DateConverter<DateTimeOffset>("yyyy-MM-ddTHH:mm:ss.FFFFFFFzzz")
{
    protected override bool TryParse(string text, CultureInfo culture, out DateTimeOffset value)
    {
        var format = culture.DateTimeFormat;
        string[] formats = [.. DateText.MomentFormats, $"{format.ShortDatePattern} {format.LongTimePattern} zzz"];
        return DateTimeOffset.TryParseExact(text, formats, culture, DateTimeStyles.None, out value) || DateTimeOffset.TryParse(text, culture, out value);
    }
}

internal static partial class IsoText
{
    /// <summary>What date, month, time and datetime-local inputs post, with an optional offset.</summary>
    [GeneratedRegex(@"^([0-9]{4}-[0-9]{2}(-[0-9]{2}|$)[Tt ]?)?([0-9]{2}:[0-9]{2}(:[0-9]{2}([.,][0-9]+)?)? ?([Zz]|[+-][0-9:]{2,5})?)?$", RegexOptions.ExplicitCapture)]
    public static partial Regex Pattern { get; }

    [GeneratedRegex("^(?!0000|9999)([0-9]{4})-W([0-9]{2})$")]
    private static partial Regex Week { get; }

    /// <summary>Turns what a week input posts into that week's Monday. Other text is returned as it is.</summary>
    public static string FromWeek(string text)
    {
        if (!text.Contains('W') || Week.Match(text) is not { Success: true, Groups: var groups })
            return text;

        var (year, week) = (int.Parse(groups[1].ValueSpan, CultureInfo.InvariantCulture), int.Parse(groups[2].ValueSpan, CultureInfo.InvariantCulture));
        var isWeekOfYear = week > 0 && week <= ISOWeek.GetWeeksInYear(year);
        return isWeekOfYear ? ISOWeek.ToDateOnly(year, week, DayOfWeek.Monday).ToString("O", CultureInfo.InvariantCulture) : text;
    }
}
