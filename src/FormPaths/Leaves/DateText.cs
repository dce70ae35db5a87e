using System.Globalization;

namespace FormPaths;

/// <summary>Decides how a typed date or time is read.</summary>
internal static class DateText
{
    // The years that a date in a form most likely has.
    private const int FirstLikelyYear = 1901;
    private const int LastLikelyYear = 2076;

    /// <summary>A culture's own formats, which are tried first: .NET's free parsing refuses some, and drops the minutes of <c>9 h 05</c>.</summary>
    public static string[] DayFormats { get; } = ["d", "D"];

    public static string[] TimeFormats { get; } = ["t", "T"];

    public static string[] MomentFormats { get; } = [.. DayFormats, "g", "G", "f", "F", .. TimeFormats];

    public static bool IsLikelyYear(long year) => year is >= FirstLikelyYear and <= LastLikelyYear;

    /// <summary>The invariant culture for ISO text, and else the one given.</summary>
    public static CultureInfo CultureFor(string text, CultureInfo culture) =>
        IsoText.Pattern.IsMatch(text) && !IsOwnDate(text, culture) ? CultureInfo.InvariantCulture : culture;

    /// <summary>Whether a culture writes the dates of another calendar as ISO does, such as 1402-12-14 in Afghanistan.</summary>
    public static bool LooksLikeIso(CultureInfo culture) =>
        culture.DateTimeFormat is { Calendar: not GregorianCalendar, ShortDatePattern: ['y', ..] pattern } && pattern.Contains('-');

    public static bool TryRead(string text, CultureInfo culture, DateTimeStyles styles, out DateTime value)
    {
        value = default;
        var isIso = ReferenceEquals(culture, CultureInfo.InvariantCulture);
        return (!isIso && DateTime.TryParseExact(text, MomentFormats, culture, styles, out value))
            || DateTime.TryParse(text, culture, styles, out value);
    }

    // Its year is centuries away as ISO, and near in the culture's calendar.
    private static bool IsOwnDate(string iso, CultureInfo culture)
    {
        if (!LooksLikeIso(culture) || iso is not [_, _, _, _, '-', _, _, '-', ..] || iso.Contains('T', StringComparison.OrdinalIgnoreCase))
            return false;

        var (year, calendar) = (int.Parse(iso.AsSpan(0, 4), CultureInfo.InvariantCulture), culture.DateTimeFormat.Calendar);
        return year >= calendar.GetYear(new(FirstLikelyYear, 1, 1)) && year <= calendar.GetYear(new(LastLikelyYear, 1, 1)) && !IsLikelyYear(year);
    }
}
