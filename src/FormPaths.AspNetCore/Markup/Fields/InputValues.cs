using System.Buffers;
using System.Drawing;
using System.Globalization;
using System.Text.RegularExpressions;

namespace FormPaths.AspNetCore;

/// <summary>What a browser makes of an input's value. It blanks, trims, clamps or rounds what the type cannot hold.</summary>
internal static partial class InputValues
{
    private const string Day = "[0-9]{4}-[0-9]{2}-[0-9]{2}";
    private const string Time = @"([01][0-9]|2[0-3]):[0-5][0-9](:[0-5][0-9](\.[0-9]{1,3})?)?";

    // The parser turns these into other characters, however they are written.
    private static readonly SearchValues<char> Unwritable =
        SearchValues.Create(['\0', .. Enumerable.Range(0x80, 0x20).Select(code => (char)code)]);

    [GeneratedRegex(@"^-?([0-9]+(\.[0-9]+)?|\.[0-9]+)([eE][+-]?[0-9]+)?\z")]
    private static partial Regex Number { get; }

    [GeneratedRegex($@"^{Time}\z")]
    private static partial Regex TimeOfDay { get; }

    [GeneratedRegex($@"^{Day}[T ]{Time}\z")]
    private static partial Regex DayAndTime { get; }

    [GeneratedRegex(@"^#([0-9a-fA-F]{3}){1,2}\z")]
    private static partial Regex HexColour { get; }

    public static bool IsMoment(string type) => type is "date" or "time" or "datetime-local" or "month" or "week";

    /// <summary>Whether the browser posts this type's value in one fixed format, whatever it shows.</summary>
    public static bool IsInvariant(string type) => type is "number" or "range" || IsMoment(type);

    /// <summary>False for text that the browser would throw away.</summary>
    public static bool Fits(string type, string text) => text.Length == 0 || type switch
    {
        "number" or "range" when text.Length < 20 && !text.AsSpan().ContainsAnyExceptInRange('0', '9') => true,
        "number" or "range" => Number.IsMatch(text) && double.IsFinite(double.Parse(text, CultureInfo.InvariantCulture)),
        "date" => IsDay(text),
        "month" => IsDay($"{text}-01"),
        "week" => IsoText.FromWeek(text) != text && !text.EndsWith('\n'),
        "time" => TimeOfDay.IsMatch(text),
        "datetime-local" => DayAndTime.IsMatch(text) && IsDay(text[..10]),
        _ => true,
    };

    /// <summary>Text that the control can hold as it is written, as near to this as may be.</summary>
    public static string Held(string type, string text, Element? control) => type switch
    {
        "range" => OnSlider(text, control),
        "color" => Colour(text),
        _ when !Fits(type, text) => "",
        _ when text.AsSpan().ContainsAny(Unwritable) => string.Concat(text.Select(unit => Unwritable.Contains(unit) ? '\uFFFD' : unit)),
        _ => text,
    };

    /// <summary>What the control posts for text that it holds.</summary>
    public static string Posted(string type, string text, Element? control) => type switch
    {
        "number" or "date" => text,
        "hidden" or "textarea" => CompanionText.AsPosted(text),
        "email" when control?.Has("multiple") == true => string.Join(',', OneLine(text).Split(',').Select(Trimmed)),
        "email" or "url" => Trimmed(OneLine(text)),
        "datetime-local" when text.Length > 0 => Shortest(DateTime.Parse(text, CultureInfo.InvariantCulture), "yyyy-MM-ddT"),
        _ => OneLine(text),
    };

    /// <summary>With no seconds in the value, a browser shows no box for them.</summary>
    public static string Shortest(DateTime moment, string dayFormat)
    {
        var hasSeconds = moment.Second > 0 || moment.Millisecond > 0;
        return moment.ToString(dayFormat + (hasSeconds ? "HH:mm:ss.FFF" : "HH:mm"), CultureInfo.InvariantCulture);
    }

    public static bool HasSeconds(string time) => time.Split(':') is [_, _, var seconds] && seconds.AsSpan().ContainsAnyInRange('1', '9');

    private static bool IsDay(string text) => DateOnly.TryParseExact(text, "O", CultureInfo.InvariantCulture, DateTimeStyles.None, out _);

    private static string OneLine(string text) => text.AsSpan().ContainsAny('\r', '\n') ? text.Replace("\r", "").Replace("\n", "") : text;

    private static string Trimmed(string text) => text.Trim(' ', '\t', '\f');

    private static string Colour(string text)
    {
        if (!HexColour.IsMatch(text))
        {
            var named = Color.FromName(text);
            return $"#{named.R:x2}{named.G:x2}{named.B:x2}";
        }

        var digits = text.Length == 7 ? text[1..] : string.Concat(text[1..].Select(digit => $"{digit}{digit}"));
        return $"#{digits.ToLowerInvariant()}";
    }

    // A slider always has a value, within its bounds and on a step. Six places are few enough for every browser to keep.
    private static string OnSlider(string text, Element? slider)
    {
        var least = ReadNumber(slider?["min"]) ?? 0;
        var most = Math.Max(least, ReadNumber(slider?["max"]) ?? 100);
        var value = Math.Clamp(ReadNumber(text) ?? (least + most) / 2, least, most);
        if (!"any".Equals(slider?["step"], StringComparison.OrdinalIgnoreCase))
        {
            var step = ReadNumber(slider?["step"]) is { } given and > 0 ? given : 1;
            value = least + (Math.Round((value - least) / step, MidpointRounding.AwayFromZero) * step);
            value = value > most ? value - step : value;
        }

        return value.ToString("0.######", CultureInfo.InvariantCulture);
    }

    private static decimal? ReadNumber(string? text) =>
        text is not null && Number.IsMatch(text)
            ? (decimal)Math.Clamp(double.Parse(text, CultureInfo.InvariantCulture), -1e15, 1e15)
            : null;
}
