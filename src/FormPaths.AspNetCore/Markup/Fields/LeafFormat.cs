using System.Globalization;

namespace FormPaths.AspNetCore;

/// <summary>Picks the type of input for a leaf, and writes a value as a type of input or a format has it.</summary>
internal static class LeafFormat
{
    // Its day could be a month, so a format whose order the culture reads the other way round gives itself away.
    private static readonly DateTime Probe = new(2001, 2, 3, 4, 5, 6);

    public static string InputType(Place place, Traits traits)
    {
        if (traits.Hint is { } hint and not "textarea")
            return hint;

        return place.Plan switch
        {
            { Kind: PlanKind.File } or { Row.Plan.Kind: PlanKind.File } => "file",
            { Kind: PlanKind.Json } => IsSwitch(place.Value) ? "checkbox" : "text",
            LeafPlan { Converter: { Kind: LeafKind.Number, NeedsInvariant: false } } => "number",
            LeafPlan { Converter.Kind: LeafKind.Text or LeafKind.Number } => "text",
            _ when place.Slot.DeclaredType == typeof(bool) => "checkbox",
            _ => MomentType(place),
        };
    }

    /// <summary>A JSON boolean is text once it has been through a form.</summary>
    public static bool IsSwitch(object? json) => JsonValues.Unwrap(json) is bool or "true" or "false";

    public static Type TypeOf(Slot slot) => Nullable.GetUnderlyingType(slot.DeclaredType) ?? slot.DeclaredType;

    public static bool IsMoment(Slot slot) => ProbeOf(slot) is not null;

    /// <summary>A moment of the slot's type with which to try a format. Null for any other type.</summary>
    public static object? ProbeOf(Slot slot) => TypeOf(slot) switch
    {
        var type when type == typeof(DateTime) => Probe,
        var type when type == typeof(DateTimeOffset) => new DateTimeOffset(Probe),
        var type when type == typeof(DateOnly) => DateOnly.FromDateTime(Probe),
        var type when type == typeof(TimeOnly) => TimeOnly.FromDateTime(Probe),
        _ => null,
    };

    /// <summary>The part of a moment that a date or time input shows. Null if the value is no moment.</summary>
    public static string? ForMomentInput(string type, object value) => ClockOf(value) is not { } clock ? null : type switch
    {
        "date" => DateOnly.FromDateTime(clock).ToString("O", CultureInfo.InvariantCulture),
        "month" => clock.ToString("yyyy-MM", CultureInfo.InvariantCulture),
        "week" => string.Create(CultureInfo.InvariantCulture, $"{ISOWeek.GetYear(clock):0000}-W{ISOWeek.GetWeekOfYear(clock):00}"),
        "time" => InputValues.Shortest(clock, dayFormat: ""),
        _ => InputValues.Shortest(clock, "yyyy-MM-ddT"),
    };

    public static bool IsBeyondCalendar(object? value, CultureInfo culture)
    {
        if (value is not (DateTime or DateTimeOffset or DateOnly))
            return false;

        var (clock, calendar) = (ClockOf(value), culture.DateTimeFormat.Calendar);
        return clock < calendar.MinSupportedDateTime || clock > calendar.MaxSupportedDateTime;
    }

    /// <summary>Null if the culture's calendar does not reach the value.</summary>
    public static string? Formatted(string format, object value, CultureInfo culture)
    {
        try
        {
            // What looks like ISO is read as ISO, so it must not be in another calendar.
            var text = string.Format(culture, format, value);
            var looksLikeIso = ClockOf(value) is not null && IsoText.Pattern.IsMatch(text);
            return looksLikeIso ? string.Format(CultureInfo.InvariantCulture, format, value) : text;
        }
        catch (ArgumentOutOfRangeException)
        {
            return null;
        }
    }

    private static string MomentType(Place place) => TypeOf(place.Slot) switch
    {
        var type when type == typeof(DateOnly) => "date",

        // Date and time inputs would hide what is finer than a millisecond.
        _ when ClockOf(place.Value)?.Ticks % TimeSpan.TicksPerMillisecond > 0 => "text",
        var type when type == typeof(TimeOnly) => "time",
        var type when type == typeof(DateTime) => "datetime-local",
        _ => "text",
    };

    private static DateTime? ClockOf(object? value) => value switch
    {
        DateTime moment => moment,
        DateTimeOffset moment => moment.DateTime,
        DateOnly day => day.ToDateTime(default),
        TimeOnly time => new DateTime(time.Ticks),
        TimeSpan { Ticks: >= 0, Days: 0 } time => new DateTime(time.Ticks),
        _ => null,
    };
}
