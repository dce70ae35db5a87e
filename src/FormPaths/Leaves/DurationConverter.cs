using System.Globalization;
using System.Text.RegularExpressions;

namespace FormPaths;

/// <summary>Reads a <see cref="TimeSpan"/>. .NET alone takes <c>25:00:00</c> for 25 days, and <c>23:00:00</c> for 23 hours.</summary>
internal sealed partial class DurationConverter : LeafConverter<TimeSpan>
{
    [GeneratedRegex(@"^(?<sign>-?)(?<hours>[0-9]{1,9})(?<rest>:[0-9]+:[^:]*)\z")]
    private static partial Regex WithoutDays { get; }

    public override bool TryRead(ReadOnlySpan<byte> text, CultureInfo culture, out TimeSpan value)
    {
        var typed = text.ToText().Trim();
        if (WithoutDays.Match(typed) is { Success: true, Groups: var parts })
        {
            var (days, hours) = Math.DivRem(int.Parse(parts["hours"].ValueSpan, CultureInfo.InvariantCulture), 24);
            typed = string.Create(CultureInfo.InvariantCulture, $"{parts["sign"].Value}{days}:{hours}{parts["rest"].Value}");
        }

        return TimeSpan.TryParse(typed, culture, out value);
    }
}
