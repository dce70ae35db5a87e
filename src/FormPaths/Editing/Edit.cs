namespace FormPaths;

/// <summary>The place that a path has reached in an edit.</summary>
/// <param name="Path">With no wildcard, and spelled as its containers spell it.</param>
/// <param name="Type">The declared type.</param>
/// <param name="Value">The raw value, or null.</param>
/// <param name="Exists">False if its container has no such child.</param>
internal readonly record struct Spot(FormPath Path, Type Type, object? Value, bool Exists);

/// <summary>What to do at the end of a path.</summary>
/// <param name="Apply">Gives the new value, or <see cref="PathEditor.Same"/> or <see cref="PathEditor.Gone"/>.</param>
/// <param name="Creates">Whether it also applies where the path does not exist yet.</param>
internal sealed record Edit(Func<PathEditor, Spot, object?> Apply, bool Creates = true)
{
    /// <summary>For an entry of a flat map, which also lists members that cannot be set.</summary>
    public bool PassesOverReadOnly { get; init; }

    public static Edit Remove { get; } = new((editor, spot) => editor.Values.Remove(spot), Creates: false);

    /// <param name="value">The value.</param>
    /// <param name="alwaysCopies">Whether even the first place gets a copy. Later ones always do, so that no two share a container.</param>
    /// <param name="owners">The containers that the value comes from, outermost first.</param>
    public static Edit Set(object? value, bool alwaysCopies, object[]? owners = null)
    {
        var isUsed = alwaysCopies;
        return new((editor, spot) =>
        {
            if (spot.Exists && value is not null && ReferenceEquals(spot.Value, value))
                return PathEditor.Same;

            var fitted = editor.Values.Fit(spot, isUsed ? editor.Values.Copy(value, spot.Path, owners) : value);
            isUsed = true;
            return fitted;
        });
    }

    public static Edit Update(Func<object?, PathEditor, Spot, object?> update) => new((editor, spot) =>
    {
        editor.Values.Veto?.RequireMayGo(spot.Value, spot.Path);
        var updated = update(JsonValues.Unwrap(spot.Value), editor, spot);
        return spot.Exists && ReferenceEquals(updated, spot.Value) ? PathEditor.Same : editor.Values.Fit(spot, updated);
    });

    /// <param name="change">Changes the rows.</param>
    /// <param name="creates">Whether a missing list is made.</param>
    public static Edit Rows(Action<RowEdit> change, bool creates) =>
        new((editor, spot) => spot.Value is null && !creates ? PathEditor.Same : editor.ChangeRows(spot, change), creates);

    public bool PassesOver(object owner, Container container, PathSegment segment, PathOptions options)
    {
        if (!PassesOverReadOnly || container is not ObjectContainer members || members.ViewOf(segment, options) is not { } view)
            return false;

        return !members.Stores(owner, segment, options) && !view.CanBeFilled(owner);
    }
}
