using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Text;

namespace FormPaths;

internal delegate bool TryParse<T>(string text, IFormatProvider? culture, [MaybeNullWhen(false)] out T value);

internal class ParsedConverter<T>(TryParse<T> parse) : LeafConverter<T>
{
    public override bool TryRead(ReadOnlySpan<byte> text, CultureInfo culture, [MaybeNullWhen(false)] out T value) =>
        parse(text.ToText(), culture, out value);
}

internal sealed class StringConverter : LeafConverter<string>
{
    public override LeafKind Kind => LeafKind.Text;

    public override bool TryRead(ReadOnlySpan<byte> text, CultureInfo culture, out string value)
    {
        value = text.ToText();
        return true;
    }
}

internal sealed class SwitchConverter : LeafConverter<bool>
{
    public override LeafKind Kind => LeafKind.Switch;

    /// <summary>Null if the text is neither a yes nor a no.</summary>
    public static bool? Read(ReadOnlySpan<byte> text)
    {
        text = text[Ascii.Trim(text)];
        if (SpellsAny(text, "true", "on", "yes", "1"))
            return true;

        return SpellsAny(text, "false", "off", "no", "0") ? false : null;

        static bool SpellsAny(ReadOnlySpan<byte> text, params ReadOnlySpan<string> words)
        {
            foreach (var word in words)
            {
                if (text.Spells(word))
                    return true;
            }

            return false;
        }
    }

    public override bool TryRead(ReadOnlySpan<byte> text, CultureInfo culture, out bool value)
    {
        var read = Read(text);
        value = read == true;
        return read is not null;
    }

    public override string Write(object value) => (bool)value ? "true" : "false";
}

internal sealed class UriConverter()
    : ParsedConverter<Uri>((text, _, [MaybeNullWhen(false)] out value) => Uri.TryCreate(text, UriKind.RelativeOrAbsolute, out value))
{
    public override string Write(object value) => ((Uri)value).OriginalString;
}

internal sealed class BytesConverter : LeafConverter<byte[]>
{
    public override bool TryRead(ReadOnlySpan<byte> text, CultureInfo culture, out byte[] value)
    {
        var room = new byte[text.Length];
        var isRead = Convert.TryFromBase64String(text.ToText(), room, out var length);
        value = room[..length];
        return isRead;
    }

    public override string Write(object value) => Convert.ToBase64String((byte[])value);
}

internal sealed class EnumConverter<T> : LeafConverter<T>
{
    public override LeafKind Kind { get; } = typeof(T).IsDefined(typeof(FlagsAttribute), false) ? LeafKind.Flags : LeafKind.Other;

    public override bool TryRead(ReadOnlySpan<byte> text, CultureInfo culture, [MaybeNullWhen(false)] out T value)
    {
        var parsed = Parse(text.ToText());
        var isDefined = parsed is not null && Admits(parsed);
        value = isDefined ? (T)parsed! : default;
        return isDefined;
    }

    // Flags print as a number when some bit has no name.
    public override bool Admits(object value) => Kind == LeafKind.Flags
        ? value.ToString() is "0" or not [>= '0' and <= '9' or '-', ..]
        : Enum.IsDefined(typeof(T), value);

    public override bool IsUndefined(string text) => Parse(text) is not null;

    private static object? ParseOne(string text) =>
        Enum.TryParse(typeof(T), text, ignoreCase: false, out var parsed) || Enum.TryParse(typeof(T), text, ignoreCase: true, out parsed) ? parsed : null;

    // Enum.TryParse would combine "Draft,Open" into some third value, and takes no numbers in a list.
    private object? Parse(string text)
    {
        if (!text.Contains(','))
            return ParseOne(text);

        var parts = Kind == LeafKind.Flags ? Array.ConvertAll(text.Split(','), ParseOne) : [null];
        return parts.Contains(null) ? null : Enum.ToObject(typeof(T), parts.Aggregate(0UL, (bits, part) => bits | Bits(part!)));
    }

    private static ulong Bits(object flags) => Convert.ToUInt64(Enum.Format(typeof(T), flags, "X"), 16);
}
