namespace FormPaths;

/// <summary>A change to one list's rows after binding, which their typed text and errors must follow.</summary>
/// <param name="List">The list.</param>
/// <param name="Origins">For each row that it has now, its old position or <see cref="RowOrigins.New"/>.</param>
/// <param name="OldCount">How many rows it had.</param>
internal sealed record RowMove(Location List, int[] Origins, int OldCount)
{
    private Dictionary<int, int> Destinations => field ??=
        Origins.Index().Where(row => row.Item != RowOrigins.New).ToDictionary(row => row.Item, row => row.Index);

    /// <summary>Null for a row that is gone. A position past the old rows was given after the change, and stays.</summary>
    public int? NewPosition(int old)
    {
        if (old >= OldCount)
            return old;
        return Destinations.TryGetValue(old, out var position) ? position : null;
    }

    /// <summary>Where a place is now. Null if it was in a row that is gone.</summary>
    public Location? Follow(Location place)
    {
        var (list, steps) = (List.Path.Steps, place.Path.Steps);
        var isInRow = steps.Length > list.Length && steps.AsSpan().StartsWith(list) && steps[list.Length].IsIndex;
        if (!isInRow)
            return place;

        var old = steps[list.Length].Index;
        if (NewPosition(old) is not { } position)
            return null;

        return place with
        {
            Path = FormPath.Create([.. list, position, .. steps.AsSpan(list.Length + 1)]),
            Key = PathText.Join(List.Key, position) + place.Key[PathText.Join(List.Key, old).Length..],
        };
    }
}
