namespace FormPaths.AspNetCore;

/// <summary>A row while it is being rendered.</summary>
internal sealed class RowScope(Place list, Place place, string key)
{
    public Place List { get; } = list;

    public Place Place { get; } = place;

    public string Key { get; } = key;

    /// <summary>Whether an element with <c>fp-row</c> has written the row's marker.</summary>
    public bool IsMarked { get; set; }
}
