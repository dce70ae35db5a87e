using System.Globalization;
using System.Numerics;

namespace FormPaths;

/// <summary>Reads a number in the culture, or failing that as invariant without groups.</summary>
internal class NumberConverter<T>(NumberStyles styles) : LeafConverter<T>
    where T : struct, INumberBase<T>
{
    // Far more than any fixed-size type holds. Parsing a BigInteger takes more than linear time.
    private const int MaxLength = 4096;

    public override LeafKind Kind => LeafKind.Number;

    public override bool NeedsInvariant => styles != NumberStyles.Integer;

    public override bool IsInteger => styles == NumberStyles.Integer;

    public override string WriteIn(CultureInfo culture, object value) => ((T)value).ToString(null, culture);

    public override bool TryRead(ReadOnlySpan<byte> text, CultureInfo culture, out T value)
    {
        value = default;
        if (text.Length > MaxLength)
            return false;

        var typed = NumberText.Tidy(text.ToText());
        var isRead = TryParse(NumberText.ToInvariant(typed, culture.NumberFormat), out value)
            || (!NumberText.MayBeThousands(typed) && TryParse(typed, out value));

        // Too large a double parses as infinity, which nobody typed.
        return isRead && T.IsFinite(value);
    }

    public override bool MayBeThousands(string text, CultureInfo culture) =>
        NumberText.Tidy(text) is var typed && NumberText.MayBeThousands(typed) && NumberText.ToInvariant(typed, culture.NumberFormat) is null;

    private bool TryParse(string? invariant, out T value) => T.TryParse(invariant, styles, CultureInfo.InvariantCulture, out value);
}

internal sealed class IntegerConverter<T>() : NumberConverter<T>(NumberStyles.Integer)
    where T : struct, IBinaryInteger<T>
{
    // Bare digits mean the same in every culture, and need no string.
    public override bool TryRead(ReadOnlySpan<byte> text, CultureInfo culture, out T value)
    {
        if (NumberText.TryReadDigits(text, out var digits) && long.CreateTruncating(value = T.CreateSaturating(digits)) == digits)
            return true;
        return base.TryRead(text, culture, out value);
    }
}

internal sealed class DecimalConverter() : NumberConverter<decimal>(NumberStyles.Float)
{
    // Digits around the culture's own decimal separator are nearly every price, and need no string.
    public override bool TryRead(ReadOnlySpan<byte> text, CultureInfo culture, out decimal value)
    {
        if (text.Length > NumberText.MaxDigits || culture.NumberFormat.NumberDecimalSeparator is not [var separator and ('.' or ',')])
            return base.TryRead(text, culture, out value);

        long digits = 0;
        var point = -1;
        for (var at = 0; at < text.Length; at++)
        {
            if ((uint)(text[at] - '0') <= 9)
                digits = (digits * 10) + (text[at] - '0');
            else if (text[at] == separator && point < 0 && text.Length > 1)
                point = at;
            else
                return base.TryRead(text, culture, out value);
        }

        value = new((int)digits, (int)(digits >> 32), 0, isNegative: false, scale: (byte)(point < 0 ? 0 : text.Length - point - 1));
        return true;
    }
}
