using System.Diagnostics.CodeAnalysis;
using System.Globalization;

namespace FormPaths;

/// <summary>Reads by the application's own <c>TypeConverter</c> or <c>TryParse</c>.</summary>
/// <param name="conversion">That converter or method.</param>
/// <param name="standard">For an enum or a built-in type, the converter that it replaces. A <c>bool</c> stays a checkbox.</param>
internal sealed class CustomConverter<T>(TextConversion conversion, LeafConverter? standard) : LeafConverter<T>
{
    private readonly bool _takesCulture = conversion.TryParse?.GetParameters().Length == 3;

    public TextConversion Conversion => conversion;

    public LeafConverter? Standard => standard;

    /// <summary>For a nullable struct, the struct's own converter.</summary>
    public LeafConverter? Inner { get; init; }

    public override LeafKind Kind => standard?.Kind ?? LeafKind.Other;

    public override bool NeedsInvariant => true;

    public override bool TryRead(ReadOnlySpan<byte> text, CultureInfo culture, [MaybeNullWhen(false)] out T value)
    {
        value = default!;
        if (!TryParse(text.ToText(), culture, out var parsed))
            return false;
        if (parsed is not T typed)
            return parsed is null && default(T) is null;

        value = typed;
        return standard?.Admits(typed) != false;
    }

    public override bool IsUndefined(string text) =>
        TryParse(text, CultureInfo.CurrentCulture, out var parsed) && (parsed is null || standard?.Admits(parsed) == false);

    public override bool IsDefault(object value) => Inner?.IsDefault(value) ?? base.IsDefault(value);

    public override string Write(object value) => WriteIn(CultureInfo.InvariantCulture, value);

    public override string WriteIn(CultureInfo culture, object value) =>
        conversion.Converter?.ConvertToString(null, culture, value) ?? Convert.ToString(value, culture) ?? "";

    private bool TryParse(string text, CultureInfo culture, out object? value)
    {
        try
        {
            if (conversion.Converter is { } converter)
            {
                value = converter.ConvertFrom(null, culture, text);
                return true;
            }

            object?[] arguments = _takesCulture ? [text, culture, null] : [text, null];
            var isParsed = conversion.TryParse!.Invoke(null, arguments) is true;
            value = arguments[^1];
            return isParsed;
        }
        catch (Exception refusal) when (refusal is not OutOfMemoryException)
        {
            // A converter refuses text by throwing, and there is no telling which exception it likes.
            value = null;
            return false;
        }
    }
}
