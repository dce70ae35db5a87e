namespace FormPaths;

/// <summary>Brings a posted value to the target's type, and compares it with the stored one.</summary>
internal static class StoredValues
{
    /// <summary>A browser sends empty text as blank and every line end as CRLF, neither of which is an edit.</summary>
    public static bool AreSame(object? stored, object? posted) => (stored, posted) switch
    {
        (string text, null) => string.IsNullOrWhiteSpace(text),
        (string text, string typed) => text == typed || text.ReplaceLineEndings() == typed.ReplaceLineEndings(),
        (string, _) => false,
        _ => ValueEquality.AreEqual(stored, posted, PathOptions.Default),
    };

    /// <summary>Whether a value of the target's member is blank or default.</summary>
    public static bool IsUnset(Member member, object? value) =>
        value is null or "" || (member.Shape is LeafShape leaf && LeafConverters.For(leaf).IsDefault(value));

    /// <summary>Whether a value of the view model is null, default or empty.</summary>
    public static bool IsUnset(Slot slot, object? value)
    {
        if (value is null)
            return true;
        if (slot.Plan is LeafPlan leaf)
            return leaf.Converter.IsDefault(value);
        return Container.Of(value) is { } container and not ObjectContainer && !container.Children(value, PathOptions.Default).Any();
    }

    public static bool TryConvert(object? value, Type type, out object? converted)
    {
        try
        {
            converted = type.IsInstanceOfType(value) ? value : new Coercion(PathOptions.Default).To(type, value, FormPath.Root);
            return true;
        }
        catch (PathException)
        {
            converted = null;
            return false;
        }
    }
}
