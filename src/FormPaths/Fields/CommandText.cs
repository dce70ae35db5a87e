namespace FormPaths;

/// <summary>The value of <c>__Command</c>: <c>add:parts</c>, <c>add=card:payments</c>, <c>remove:parts[3]</c>, <c>up:parts[3]</c> or <c>down:parts[3]</c>.</summary>
internal static class CommandText
{
    public const string Add = "add", Remove = "remove", Up = "up", Down = "down";

    public static string Write(string verb, string name, string? subtype = null) =>
        subtype is null ? $"{verb}:{name}" : $"{verb}={Uri.EscapeDataString(subtype)}:{name}";

    /// <summary>The posted name of the list or row. Empty if there is no colon.</summary>
    public static TextRange Subject(FieldList fields, int index)
    {
        var (value, colon) = (fields[index].Value, fields.Value(index).IndexOf((byte)':'));
        return colon < 0 ? default : new(value.Start + colon + 1, value.Length - colon - 1);
    }

    public static (string Verb, string? Subtype) Action(FieldList fields, int index) =>
        fields.Value(index).ToText().Split(':', 2) is [var action, _]
            ? action.Split('=', 2) is [var verb, var subtype] ? (verb, Uri.UnescapeDataString(subtype)) : (action, null)
            : ("", null);
}
