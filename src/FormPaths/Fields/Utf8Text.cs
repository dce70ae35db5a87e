using System.Text;

namespace FormPaths;

/// <summary>Questions about UTF-8 that need no string in the usual case.</summary>
internal static class Utf8Text
{
    public static string ToText(this ReadOnlySpan<byte> utf8) => utf8.Length <= 64 && Ascii.IsValid(utf8)
        ? string.Create(utf8.Length, utf8, static (text, ascii) => Ascii.ToUtf16(ascii, text, out _))
        : Encoding.UTF8.GetString(utf8);

    public static bool IsBlank(this ReadOnlySpan<byte> utf8) =>
        utf8.IsEmpty || (utf8[0] is <= (byte)' ' or >= 0x80 && HasOnlySpaces(utf8));

    /// <summary>Compares as <see cref="StringComparison.OrdinalIgnoreCase"/> does.</summary>
    public static bool Spells(this ReadOnlySpan<byte> utf8, string name)
    {
        if (utf8.Length == name.Length)
            return Ascii.EqualsIgnoreCase(utf8, name);

        return utf8.Length > name.Length && !Ascii.IsValid(name) && name.Equals(utf8.ToText(), StringComparison.OrdinalIgnoreCase);
    }

    private static bool HasOnlySpaces(ReadOnlySpan<byte> utf8)
    {
        for (int length; !utf8.IsEmpty; utf8 = utf8[length..])
        {
            Rune.DecodeFromUtf8(utf8, out var rune, out length);
            if (!Rune.IsWhiteSpace(rune))
                return false;
        }

        return true;
    }
}
