namespace FormPaths;

internal static class Reordering
{
    /// <summary>The fewest rows whose moving explains a new order: those outside its longest run that is still ascending.</summary>
    /// <param name="rows">Each kept row's old and new position, in the new order.</param>
    public static IEnumerable<(int From, int To)> Moved(List<(int From, int To)> rows)
    {
        // ends[n] is the row that ends the best run of length n + 1 so far, and endValues[n] its old position.
        var (ends, endValues, previous) = (new List<int>(), new List<int>(), new int[rows.Count]);
        for (var at = 0; at < rows.Count; at++)
        {
            var length = ~endValues.BinarySearch(rows[at].From);
            previous[at] = length > 0 ? ends[length - 1] : -1;
            if (length == ends.Count)
            {
                ends.Add(at);
                endValues.Add(rows[at].From);
            }
            else
            {
                (ends[length], endValues[length]) = (at, rows[at].From);
            }
        }

        var stays = new bool[rows.Count];
        for (var at = ends.Count > 0 ? ends[^1] : -1; at >= 0; at = previous[at])
            stays[at] = true;
        return rows.Where((_, at) => !stays[at]);
    }
}
