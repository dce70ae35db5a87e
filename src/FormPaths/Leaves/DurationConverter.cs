using System.Globalization;
using System.Text.RegularExpressions;

namespace FormPaths;

/// <summary>Reads a <see cref="TimeSpan"/>. .NET alone takes <c>25:00:00</c> for 25 days, and <c>23:00:00</c> for 23 hours.</summary>
internal sealed partial class DurationConverter : LeafConverter<TimeSpan>
{
    [GeneratedRegex(@"^(?<minus>-)?(?<hours>[0-9]{2,8})(?<rest>:[0-9]+:[^:]*)\z")]
    private static partial Regex WithoutDays { get; }

    public override bool TryRead(ReadOnlySpan<byte> text, CultureInfo culture, out TimeSpan value)
    {
        var typed = text.ToText().Trim();
        if (WithoutDays.Match(typed) is not { Success: true, Groups: var parts })
            return TimeSpan.TryParse(typed, culture, out value);

        var isRead = TimeSpan.TryParse($"0{parts["rest"].Value}", culture, out value);
        value += TimeSpan.FromHours(int.Parse(parts["hours"].ValueSpan, CultureInfo.InvariantCulture));
        value = parts["minus"].Success ? -value : value;
        return isRead;
    }
}
