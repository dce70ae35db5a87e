using System.Globalization;
using System.Numerics;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace FormPaths;

/// <summary>Makes one leaf another: text as the binder reads it invariantly, and a number if the type can hold it exactly.</summary>
internal static class LeafCoercion
{
    /// <param name="leaf">The type to make.</param>
    /// <param name="value">Neither null nor of that type.</param>
    /// <param name="restores">Whether it comes from a flat map, and so may be something that no form could give.</param>
    /// <param name="result">Null for blank text.</param>
    public static bool TryConvert(LeafShape leaf, object value, bool restores, out object? result)
    {
        var type = Nullable.GetUnderlyingType(leaf.Type) ?? leaf.Type;
        result = Directly(type, value, restores);
        if (result is not null)
            return true;
        if (TextOf(value) is not { } text)
            return false;
        if (string.IsNullOrWhiteSpace(text))
            return true;

        var converter = LeafConverters.For(leaf);
        if (converter.TryRead(text, CultureInfo.InvariantCulture, out result))
            return !HasVanished(value, result, converter);

        var isNumeric = converter.Kind == LeafKind.Number || type.IsEnum;
        return isNumeric && PlainDigitsOf(value, text) is { } digits && converter.TryRead(digits, CultureInfo.InvariantCulture, out result);
    }

    /// <summary>The serializer writes a leaf that it does not know as an object. This reads it back if that loses nothing.</summary>
    public static object? Deserialize(Type type, object json)
    {
        var stored = json is JsonObject node ? JsonValues.ToElement(node) : json as JsonElement?;
        if (!Trimming.CanReflect || stored is not { ValueKind: JsonValueKind.Object } element || element.GetPropertyCount() == 0)
            return null;

        foreach (var options in new[] { JsonSerializerOptions.Default, JsonSerializerOptions.Web })
        {
            try
            {
                var value = element.Deserialize(type, options);
                if (JsonElement.DeepEquals(element, JsonSerializer.SerializeToElement(value, type, options)))
                    return value;
            }
            catch (Exception refusal) when (refusal is not OutOfMemoryException)
            {
                // The caller reports the mismatch.
            }
        }

        return null;
    }

    private static bool HasVanished(object value, object? result, LeafConverter converter) =>
        value is double and not 0d or float and not 0f && converter.Kind == LeafKind.Number && converter.IsDefault(result!);

    private static object? Directly(Type type, object value, bool restores) => value switch
    {
        string { Length: 1 } text when type == typeof(char) => text[0],
        "" when restores && type == typeof(byte[]) => Array.Empty<byte>(),
        int or long when restores && type.IsEnum => Unnamed(type, Convert.ToInt64(value, CultureInfo.InvariantCulture)),
        double real when !double.IsFinite(real) && type == typeof(float) => (float)real,
        float real when !float.IsFinite(real) && type == typeof(double) => (double)real,
        _ => null,
    };

    private static object? Unnamed(Type type, long number) =>
        Enum.ToObject(type, number) is var value && ((Enum)value).ToString("D") == number.ToString(CultureInfo.InvariantCulture) ? value : null;

    private static string? TextOf(object value) => value switch
    {
        string text => text,
        JsonElement { ValueKind: JsonValueKind.Number } number => number.GetRawText(),
        _ => Shape.Of(value.GetType()) is LeafShape own ? LeafConverters.For(own).Write(value) : null,
    };

    /// <summary>A number without the exponent or the trailing zeros that a form's text may not have.</summary>
    private static string? PlainDigitsOf(object value, string text)
    {
        if (value is not (decimal or double or float or Half))
            return null;
        if (BigInteger.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var whole))
            return whole.ToString(CultureInfo.InvariantCulture);

        var isExact = decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var exact)
            && double.Parse(exact.ToString(CultureInfo.InvariantCulture), CultureInfo.InvariantCulture) == double.Parse(text, CultureInfo.InvariantCulture);
        return isExact ? exact.ToString(CultureInfo.InvariantCulture) : null;
    }
}
