using System.ComponentModel;
using System.Globalization;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Mvc.ModelBinding;

namespace FormPaths.AspNetCore;

/// <summary>Picks an input's type and text so that submitting it untouched gives back the same value.</summary>
internal static class LeafFormat
{
    public static bool IsPassword(Slot slot, ModelMetadata metadata) => Hint(slot, metadata) == "password";

    /// <summary>The input type that the attributes ask for, or <c>textarea</c>.</summary>
    public static string? Hint(Slot slot, ModelMetadata metadata)
    {
        if (slot.Attributes.Find<PasswordPropertyTextAttribute>() is { Password: true })
            return "password";

        var property = (slot.HostData as SlotMetadata)?.Property;
        string?[] hints = [metadata.TemplateHint, property?.TemplateHint, metadata.DataTypeName, property?.DataTypeName];
        return hints.Select(TypeOf).OrderByDescending(type => type == "password").FirstOrDefault(type => type is not null);
    }

    public static string InputType(Place place, ModelMetadata metadata) => Hint(place.Slot, metadata) is { } hint and not "textarea" ? hint : place.Plan switch
    {
        { Kind: PlanKind.File } or { Row.Plan.Kind: PlanKind.File } => "file",
        { Kind: PlanKind.Json } => IsSwitch(place.Value) ? "checkbox" : "text",
        LeafPlan { Converter: { Kind: LeafKind.Number, NeedsInvariant: false } } => "number",
        _ when place.Slot.DeclaredType == typeof(bool) => "checkbox",
        _ when metadata.UnderlyingOrModelType == typeof(DateOnly) => "date",

        // These inputs would drop what is finer than a millisecond.
        _ when metadata.UnderlyingOrModelType == typeof(TimeOnly) => place.Value is TimeOnly { Microsecond: > 0 } or TimeOnly { Nanosecond: > 0 } ? "text" : "time",
        _ when metadata.UnderlyingOrModelType == typeof(DateTime) => place.Value is DateTime { Microsecond: > 0 } or DateTime { Nanosecond: > 0 } ? "text" : "datetime-local",
        _ => "text",
    };

    /// <summary>A JSON boolean is text once it has been through a form.</summary>
    public static bool IsSwitch(object? json) => JsonValues.Unwrap(json) is bool or "true" or "false";

    /// <summary>Whether the browser posts this type's value in one fixed format.</summary>
    public static bool IsInvariant(string type) => type is "number" or "range" or "hidden";

    public static string Text(Place place, string type, ModelMetadata metadata) => (place.Value, type) switch
    {
        (null, _) or (_, "file" or "password") => "",
        (JsonNode json, _) => FormWriter.JsonText(json),
        (DateTime or DateTimeOffset or DateOnly, "date") => Format(place.Value, "yyyy-MM-dd"),
        (DateTime or DateTimeOffset or DateOnly, "month") => Format(place.Value, "yyyy-MM"),
        (DateTime or DateTimeOffset, "datetime-local") => Format(place.Value, "yyyy-MM-ddTHH:mm:ss.FFF"),
        (DateTime or DateTimeOffset or TimeOnly, "time") => Format(place.Value, "HH:mm:ss.FFF"),
        (var value, "text") when metadata.HasNonDefaultEditFormat => string.Format(CultureInfo.CurrentCulture, metadata.EditFormatString!, value),
        (var value, _) when place.Plan is LeafPlan leaf => IsInvariant(type) ? leaf.Converter.Write(value) : leaf.Converter.WriteIn(CultureInfo.CurrentCulture, value),
        (var value, _) => Convert.ToString(value, CultureInfo.CurrentCulture) ?? "",
    };

    // With no seconds in the value, a browser shows no box for them.
    private static string Format(object value, string format) =>
        ((IFormattable)value).ToString(format, CultureInfo.InvariantCulture) is var text && format.EndsWith('F') && text.EndsWith(":00", StringComparison.Ordinal) ? text[..^3] : text;

    private static string? TypeOf(string? hint) => hint?.ToUpperInvariant() switch
    {
        "HIDDENINPUT" => "hidden",
        "PASSWORD" => "password",
        "MULTILINETEXT" or "HTML" => "textarea",
        "EMAILADDRESS" => "email",
        "PHONENUMBER" => "tel",
        "URL" or "IMAGEURL" => "url",
        "DATE" => "date",
        "TIME" => "time",
        "MONTH" => "month",
        "COLOR" => "color",
        _ => null,
    };
}
