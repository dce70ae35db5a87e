using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;
using System.Globalization;

namespace FormPaths.Catalogue;

/// <summary>One member of each kind of leaf.</summary>
public class Leaves
{
    public string? Text { get; set; }
    public char? Letter { get; set; }
    public bool Agreed { get; set; }
    public bool? Answer { get; set; }
    public byte Small { get; set; }
    public int Whole { get; set; }
    public long? Large { get; set; }
    public decimal Money { get; set; }
    public double Real { get; set; }
    public DateOnly? Day { get; set; }
    public TimeOnly? Time { get; set; }
    public DateTime? Moment { get; set; }
    public DateTimeOffset? Instant { get; set; }
    public TimeSpan? Span { get; set; }
    public Guid? Id { get; set; }
    public Uri? Link { get; set; }
    public byte[]? Bytes { get; set; }
    public Meal? Meal { get; set; }
    public Comforts Comforts { get; set; }
    public Percent? Share { get; set; }
    public Colour? Colour { get; set; }
}

public readonly record struct Percent(decimal Value) : IParsable<Percent>, IFormattable
{
    public static Percent Parse(string s, IFormatProvider? provider) => new(decimal.Parse(s.TrimEnd('%'), NumberStyles.Float, provider));

    static bool IParsable<Percent>.TryParse([NotNullWhen(true)] string? s, IFormatProvider? provider, out Percent result)
    {
        var isRead = decimal.TryParse(s?.TrimEnd('%'), NumberStyles.Float, provider, out var value);
        result = new(value);
        return isRead;
    }

    public string ToString(string? format, IFormatProvider? formatProvider) => Value.ToString(formatProvider) + "%";
}

[TypeConverter(typeof(ColourConverter))]
public record Colour(int Rgb)
{
    public override string ToString() => $"#{Rgb:x6}";
}

public class ColourConverter : TypeConverter
{
    public override bool CanConvertFrom(ITypeDescriptorContext? context, Type sourceType) => sourceType == typeof(string);

    public override object ConvertFrom(ITypeDescriptorContext? context, CultureInfo? culture, object value) =>
        new Colour(Convert.ToInt32(((string)value)[1..], 16));
}
