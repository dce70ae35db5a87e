namespace FormPaths;

/// <summary>The place that a path has reached in an edit.</summary>
/// <param name="Path">With no wildcard.</param>
/// <param name="Type">The declared type.</param>
/// <param name="Value">The raw value, or null.</param>
/// <param name="Exists">False if its container has no such child.</param>
internal readonly record struct Spot(FormPath Path, Type Type, object? Value, bool Exists);

/// <summary>What to do at the end of a path.</summary>
/// <param name="Apply">Gives the new value, or <see cref="PathEditor.Same"/> or <see cref="PathEditor.Gone"/>.</param>
/// <param name="Creates">Whether it also applies where the path does not exist yet.</param>
internal sealed record Edit(Func<PathEditor, Spot, object?> Apply, bool Creates = true)
{
    /// <summary>The entry of a flat map that it comes from, if any.</summary>
    public KeyValuePair<string, object?>? Entry { get; init; }

    public static Edit Remove { get; } = new((_, _) => PathEditor.Gone, Creates: false);

    /// <param name="value">The value.</param>
    /// <param name="alwaysCopies">Whether even the first place gets a copy. Later ones always do, so that no two share a container.</param>
    public static Edit Set(object? value, bool alwaysCopies)
    {
        var isUsed = alwaysCopies;
        return new((editor, spot) =>
        {
            if (spot.Exists && value is not null && ReferenceEquals(spot.Value, value))
                return PathEditor.Same;

            var fitted = editor.Fit(spot, isUsed ? editor.Copy(value, spot.Path) : value);
            isUsed = true;
            return fitted;
        });
    }

    public static Edit Update(Func<object?, PathEditor, Spot, object?> update) => new((editor, spot) =>
        update(JsonValues.Unwrap(spot.Value), editor, spot) is var updated && spot.Exists && ReferenceEquals(updated, spot.Value) ? PathEditor.Same : editor.Fit(spot, updated));

    /// <param name="change">Changes the raw rows, and is given a way to make a new row fit the list.</param>
    /// <param name="creates">Whether a missing list is made.</param>
    public static Edit Rows(Action<List<object?>, Func<object?, object?>> change, bool creates) =>
        new((editor, spot) => spot.Value is null && !creates ? PathEditor.Same : editor.ChangeRows(spot, change), creates);

    /// <summary>A flat map also lists an object's subtype and its read-only members, which need no setting.</summary>
    public bool IsImplied(object owner, Container container, PathSegment segment, object? value, PathOptions options) =>
        Entry is { } entry && container is ObjectContainer members && (members.Find(segment, options) is null
            ? segment == ReservedNames.Type && Equals(FlatMap.SubtypeName(owner), JsonValues.Unwrap(entry.Value))
            : !members.Stores(owner, segment, options) && Container.Of(value)?.IsList != true);
}
