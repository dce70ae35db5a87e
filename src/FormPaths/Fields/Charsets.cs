using System.Text;
using System.Text.Unicode;

namespace FormPaths;

/// <summary>Brings text in a declared charset into UTF-8, and marks the fields that cannot be.</summary>
internal static class Charsets
{
    /// <summary>Null if the charset is unknown, or is UTF-7, which .NET refuses as unsafe.</summary>
    public static Encoding? Find(string name)
    {
        try
        {
            var found = CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);

            // Browsers that say ISO-8859-1 or EUC-KR send the Windows code page that extends it.
            return found.CodePage switch
            {
                28591 => CodePagesEncodingProvider.Instance.GetEncoding(1252),
                51949 => CodePagesEncodingProvider.Instance.GetEncoding(949),
                _ => found,
            };
        }
        catch (Exception unknown) when (unknown is ArgumentException or NotSupportedException)
        {
            return null;
        }
    }

    /// <summary>Recodes every field. With no charset, a <c>_charset_</c> field may name one, and else it is UTF-8.</summary>
    public static void Recode(FieldList fields, Encoding? charset)
    {
        charset ??= NamedByField(fields) ?? Encoding.UTF8;
        if (charset is UTF8Encoding && Utf8.IsValid(fields.AllText))
            return;

        var strict = Strict(charset);
        for (var index = 0; index < fields.Count; index++)
        {
            Recode(fields, index, ref fields[index].Name, strict);
            Recode(fields, index, ref fields[index].Value, strict);
        }
    }

    /// <summary>Recodes one field's name or value, with an encoding from <see cref="Strict"/>.</summary>
    public static void Recode(FieldList fields, int index, ref TextRange text, Encoding strict)
    {
        if (strict is UTF8Encoding && Utf8.IsValid(fields[text]))
            return;

        text = fields.Store(Decode(fields[text], strict, out var isWhole), out _);
        fields[index].IsGarbled |= !isWhole;
    }

    public static Encoding Strict(Encoding charset)
    {
        var strict = (Encoding)charset.Clone();
        strict.DecoderFallback = DecoderFallback.ExceptionFallback;
        return strict;
    }

    public static Encoding? NamedByField(FieldList fields)
    {
        if (!fields.AllText.Contains((byte)'_') || (fields.AllText.IndexOf("t_"u8) < 0 && fields.AllText.IndexOf("T_"u8) < 0))
            return null;

        for (var index = 0; index < fields.Count; index++)
        {
            if (fields.Name(index).Spells(ReservedNames.Charset))
                return Find(fields.Value(index).ToText()) is { } named && named.GetBytes("&") is [(byte)'&'] ? named : null;
        }

        return null;
    }

    private static string Decode(ReadOnlySpan<byte> bytes, Encoding strict, out bool isWhole)
    {
        if (strict is UTF8Encoding)
        {
            isWhole = Utf8.IsValid(bytes);
            return bytes.ToText();
        }

        try
        {
            isWhole = true;
            return strict.GetString(bytes);
        }
        catch (DecoderFallbackException)
        {
            isWhole = false;
            var lenient = (Encoding)strict.Clone();
            lenient.DecoderFallback = new DecoderReplacementFallback("\uFFFD");
            return lenient.GetString(bytes);
        }
    }
}
