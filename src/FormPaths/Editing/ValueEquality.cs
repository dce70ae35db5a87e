using System.Globalization;
using System.Text.Json;

namespace FormPaths;

internal static class ValueEquality
{
    /// <summary>Whether replacing one value by the other would change nothing. Containers are compared by their own <c>Equals</c>.</summary>
    public static bool AreEqual(object? first, object? second, PathOptions options)
    {
        (first, second) = (JsonValues.Unwrap(first), JsonValues.Unwrap(second));
        return options.Comparer?.Equals(first, second) ?? (first, second) switch
        {
            (byte[] one, byte[] other) => one.AsSpan().SequenceEqual(other),
            (DateTimeOffset one, DateTimeOffset other) => one.EqualsExact(other),
            (Uri one, Uri other) => one.ToString() == other.ToString(),
            (JsonElement one, JsonElement other) => JsonElement.DeepEquals(one, other),

            // JSON has one kind of number, which comes out as whichever type holds it.
            (int or long or decimal or double, int or long or decimal or double) when first.GetType() != second.GetType() =>
                AsDecimal(first) is { } number && number == AsDecimal(second),
            _ => Equals(first, second),
        };
    }

    private static decimal? AsDecimal(object number)
    {
        var isTooFine = number is double real and not 0 && Math.Abs(real) < 1e-10;
        var text = Convert.ToString(number, CultureInfo.InvariantCulture);
        return !isTooFine && decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var exact) ? exact : null;
    }
}
