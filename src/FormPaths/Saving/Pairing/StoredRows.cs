namespace FormPaths;

/// <summary>Finds stored rows by id. Most are asked for in their stored order, so only those passed over go into a table.</summary>
internal sealed class StoredRows(List<object?> rows, Func<object, object?> idOf)
{
    private readonly Dictionary<object, int> _passed = [];
    private int _next;
    private bool _hasAll;

    /// <summary>A database returns rows in any order, so their stored order is the one that their positions give.</summary>
    public static List<object?> InOrder(List<object?> rows, Member? position, Moves? moves = null)
    {
        if (position is null || !rows.TrueForAll(row => row is not null))
            return rows;

        // A row's new parent may have numbered it already.
        return [.. rows.OrderBy(row => moves?.LossOf(row)?.Position ?? position.GetBoxed(row!))];
    }

    /// <returns>The row's position, or -1.</returns>
    public int Find(object id)
    {
        if (_passed.TryGetValue(id, out var known))
            return known;

        while (_next < rows.Count)
        {
            var own = IdAt(_next++);
            if (id.Equals(own))
                return _next - 1;
            if (own is not null)
                _passed.TryAdd(own, _next - 1);
        }

        // The id is foreign, or repeats one that was found in passing.
        for (var at = 0; !_hasAll && at < rows.Count; at++)
        {
            if (IdAt(at) is { } own)
                _passed.TryAdd(own, at);
        }

        _hasAll = true;
        return _passed.GetValueOrDefault(id, -1);
    }

    private object? IdAt(int position) => rows[position] is { } row ? idOf(row) : null;
}
