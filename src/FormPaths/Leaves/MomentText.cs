using System.Globalization;
using System.Text.RegularExpressions;

namespace FormPaths;

/// <summary>Text that gives a moment, or only some of it: its date, its time of day, its offset.</summary>
/// <param name="Clock">What it gives, with zeros for the rest.</param>
/// <param name="HasDate">False for a time alone.</param>
/// <param name="HasTime">False for a day, a week or a month.</param>
/// <param name="HasOffset">Whether it says where it is, by an offset or a Z.</param>
internal readonly partial record struct MomentText(DateTime Clock, bool HasDate, bool HasTime, bool HasOffset)
{
    private const DateTimeStyles Styles =
        DateTimeStyles.AllowWhiteSpaces | DateTimeStyles.NoCurrentDateDefault | DateTimeStyles.AdjustToUniversal;

    [GeneratedRegex(@"^(?<clock>[0-9]{4}-[0-9]{2}-[0-9]{2}T[0-9:.]+)(?<offset>Z|[+-][0-9]{2}:[0-9]{2})?\z")]
    private static partial Regex WholeMoment { get; }

    /// <summary>Null for text that is no moment.</summary>
    public static MomentText? Read(string text, CultureInfo culture)
    {
        text = IsoText.FromWeek(text.Trim());
        var isIso = IsoText.Pattern.IsMatch(text);
        if (!DateText.TryRead(text, DateText.CultureFor(text, culture), Styles, out var clock))
            return null;

        var hasDate = isIso ? text is [_, _, _, _, '-', ..] : clock.Date != default;
        var hasTime = text.Contains(':') || clock.TimeOfDay != default;
        return new(clock, hasDate, hasTime, HasOffset: clock.Kind == DateTimeKind.Utc);
    }

    /// <summary>Browsers differ in how they spell seconds that are zero, so ISO texts are compared by what they say.</summary>
    public static bool AreSame(string first, string second) =>
        IsoText.Pattern.IsMatch(first) && IsoText.Pattern.IsMatch(second)
        && Read(first, CultureInfo.InvariantCulture) is { } moment && moment == Read(second, CultureInfo.InvariantCulture);

    /// <summary>Edited text, completed with what its control did not show of the old moment. Null if either is no moment.</summary>
    public static string? Complete(string typed, string shown, string exact, CultureInfo culture)
    {
        var whole = WholeMoment.Match(exact);
        if (!whole.Success || Read(whole.Groups["clock"].Value, CultureInfo.InvariantCulture) is not { } old)
            return null;

        // A moment that was never set has nothing to keep.
        if (old.Clock == default || Read(typed, culture) is not { HasOffset: false } edited)
            return null;

        var keepsTime = !edited.HasTime && Read(shown, culture) is not { HasTime: true };
        var date = edited.HasDate ? edited.Clock.Date : old.Clock.Date;
        var time = keepsTime ? old.Clock.TimeOfDay : edited.Clock.TimeOfDay;
        return (date + time).ToString("yyyy-MM-ddTHH:mm:ss.FFFFFFF", CultureInfo.InvariantCulture) + whole.Groups["offset"].Value;
    }
}
