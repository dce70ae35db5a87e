using System.Buffers;
using System.Text;

namespace FormPaths;

/// <summary>
/// The value of a companion that carries text: its parts and then the name that it is about, as in <c>1.13|1.125|parts[0].price</c>.
/// A part is a list of values between semicolons. The name comes last so that it needs no escapes, and the script can rewrite it.
/// </summary>
internal static class CompanionText
{
    /// <summary>
    /// After an id, says that it counts only right after a field of its row. Where a script has renumbered the fields,
    /// the name in the companion is another row's.
    /// </summary>
    public const string AfterRow = "after";

    private const string NoValues = "!";
    private const string SameAsExact = "*";

    // Browsers rewrite control characters, so those are escaped along with the punctuation.
    private static readonly SearchValues<char> Escaped =
        SearchValues.Create([.. "%|;!*", .. Enumerable.Range(0, 0xA0).Select(code => (char)code).Where(char.IsControl)]);

    /// <summary>For <c>__Exact</c>: what the control posts if it is left alone, and what that stands for.</summary>
    public static string Exact(string name, IReadOnlyList<string> shown, IReadOnlyList<string> exact)
    {
        var differsOnlyInLineEnds = shown is [var text] && exact is [var whole] && AreAlike(text, whole);
        return $"{(differsOnlyInLineEnds ? SameAsExact : Join(shown))}|{Join(exact)}|{name}";
    }

    /// <summary>For <c>__Kept</c> and <c>__Id</c>.</summary>
    public static string Values(string name, IReadOnlyList<string> values) => $"{Join(values)}|{name}";

    public static bool TryReadExact(string text, out string[] shown, out string[] exact, out string name)
    {
        var parts = text.Split('|', 3);
        if (parts.Length < 3)
        {
            (shown, exact, name) = ([], [], "");
            return false;
        }

        exact = Split(parts[1]);
        shown = parts[0] == SameAsExact ? exact : Split(parts[0]);
        name = parts[2];
        return true;
    }

    public static string[] ReadValues(string text) => Split(text.Split('|', 2)[0]);

    /// <summary>The name after this many parts. Empty if there are fewer.</summary>
    public static TextRange Subject(FieldList fields, int index, int parts)
    {
        var rest = fields[index].Value;
        for (; parts > 0; parts--)
        {
            var length = fields[rest].IndexOf((byte)'|') + 1;
            if (length == 0)
                return default;
            rest = new(rest.Start + length, rest.Length - length);
        }

        return rest;
    }

    /// <summary>Compares as a browser leaves text: it posts every line end as CR LF.</summary>
    public static bool AreAlike(string first, string second) => first == second || AsPosted(first) == AsPosted(second);

    public static string AsPosted(string text) =>
        text.AsSpan().ContainsAny('\r', '\n') ? text.Replace("\r\n", "\n").Replace('\r', '\n').Replace("\n", "\r\n") : text;

    private static string Join(IReadOnlyList<string> values) => values.Count == 0 ? NoValues : string.Join(';', values.Select(Escape));

    private static string[] Split(string part) => part == NoValues ? [] : Array.ConvertAll(part.Split(';'), Uri.UnescapeDataString);

    private static string Escape(string value)
    {
        if (!value.AsSpan().ContainsAny(Escaped))
            return value;

        var text = new StringBuilder();
        foreach (var unit in value)
        {
            if (Escaped.Contains(unit))
                text.Append(Uri.EscapeDataString([unit]));
            else
                text.Append(unit);
        }

        return text.ToString();
    }
}
