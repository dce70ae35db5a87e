namespace FormPaths;

/// <summary>
/// The value of <c>__Command</c>: a verb, perhaps an argument, and the posted name of a list, row or field. Examples are
/// <c>add:parts</c>, <c>add=card:payments</c>, <c>remove:parts[3]</c>, <c>refresh:</c> and <c>custom=split:parts[3]</c>.
/// </summary>
internal static class CommandText
{
    // In the order of FormCommandKind.
    private static readonly string[] Verbs =
        ["add", "remove", "up", "down", "duplicate", "insert", "paste", "refresh", "validate", "custom"];

    public static string VerbOf(FormCommandKind kind) => Verbs[(int)kind];

    public static string Write(FormCommandKind kind, string name, string? argument = null) =>
        argument is null ? $"{VerbOf(kind)}:{name}" : $"{VerbOf(kind)}={Uri.EscapeDataString(argument)}:{name}";

    /// <summary>The posted name that it is about. Empty if there is no colon.</summary>
    public static TextRange Subject(FieldList fields, int index)
    {
        var (value, colon) = (fields[index].Value, fields.Value(index).IndexOf((byte)':'));
        return colon < 0 ? default : new(value.Start + colon + 1, value.Length - colon - 1);
    }

    /// <summary>The argument is a subtype, or a custom command's name. The kind is null if the text is no command.</summary>
    public static (FormCommandKind? Kind, string? Argument) Read(FieldList fields, int index)
    {
        if (fields.Value(index).ToText().Split(':', 2) is not [var action, _])
            return (null, null);

        var parts = action.Split('=', 2);
        var kind = (FormCommandKind)Array.IndexOf(Verbs, parts[0]);
        var argument = parts is [_, var escaped] ? Uri.UnescapeDataString(escaped) : null;
        var isWellFormed = kind switch
        {
            < 0 => false,
            FormCommandKind.Add or FormCommandKind.Insert => true,
            FormCommandKind.Custom => !string.IsNullOrEmpty(argument),
            _ => argument is null,
        };
        return (isWellFormed ? kind : null, argument);
    }
}
