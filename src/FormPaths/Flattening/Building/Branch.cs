namespace FormPaths;

/// <summary>The names of a flat map that start alike. Whether they are members, rows or keys is left to the type that they fill.</summary>
internal sealed class Branch
{
    private OrderedDictionary<PathSegment, Branch>? _children;

    /// <summary>Set by an empty container in the map, which only says what kind of thing is there.</summary>
    private bool? _isDeclaredList;

    public bool HasValue { get; private set; }

    /// <summary>For a reference, the branch that it leads to.</summary>
    public object? Value { get; set; }

    public Branch? Find(PathSegment segment) => _children?.GetValueOrDefault(segment.AsDigitKey()) ?? _children?.GetValueOrDefault(segment.Name);

    public Branch Enter(PathSegment segment, FormPath path, PathOptions options)
    {
        BecomeContainer(path, options);
        if (!_children!.TryGetValue(segment, out var child))
            _children[segment] = child = new();

        return child;
    }

    public void Declare(bool isList, FormPath path, PathOptions options)
    {
        BecomeContainer(path, options);
        _isDeclaredList = _isDeclaredList == !isList ? throw Conflict(path) : isList;
    }

    public void Hold(object? value, FormPath path, PathOptions options)
    {
        if (_children is not null && options.ReplaceLeaves)
            return;
        if (HasValue || _children is not null)
            throw Conflict(path);

        (HasValue, Value) = (true, value);
    }

    /// <summary>Takes in another spelling of the same member or key.</summary>
    public Branch Absorb(Branch other, FormPath path, PathOptions options)
    {
        if (other.HasValue)
            Hold(other.Value, path, options);
        if (other._isDeclaredList is { } isList)
            Declare(isList, path, options);

        foreach (var (segment, child) in other._children ?? [])
        {
            BecomeContainer(path, options);
            if (!_children!.TryAdd(segment, child))
                _children[segment].Absorb(child, path.Append(segment), options);
        }

        return this;
    }

    /// <summary>Where no type says, indexes make a list and names a dictionary.</summary>
    public bool LooksLikeList(FormPath path, PathOptions options)
    {
        var kinds = (_children?.Keys.AsEnumerable() ?? []).Select(segment => (bool?)(segment.IsIndex && !options.NumbersAreKeys));
        return kinds.Append(_isDeclaredList).OfType<bool>().Distinct().ToArray() switch
        {
            [] => false,
            [var isList] => isList,
            _ => throw Conflict(path),
        };
    }

    public List<(PathSegment Segment, object? Value)> AsEntries(FormPath path, PathOptions options) =>
        [.. Group(segment => segment.Name, path, options).Select(entry => (new PathSegment(entry.Key), (object?)entry.Value))];

    /// <summary>In the order of their numbers, as the binder has them. Holes close, or else hold null.</summary>
    public List<(PathSegment Segment, object? Value)> AsRows(FormPath path, Journal journal)
    {
        var rows = new List<(PathSegment, object?)>();
        foreach (var (number, row) in Group(segment => NumberOf(segment, path), path, journal.Options).OrderBy(row => row.Key))
        {
            var holes = journal.Options.KeepHoles ? number - rows.Count : 0;
            journal.Path = path.Append((int)Math.Min(number, int.MaxValue));
            journal.Pad(holes);
            for (; holes > 0; holes--)
                rows.Add((rows.Count, null));

            rows.Add((rows.Count, row));
        }

        return rows;
    }

    public static PathException Conflict(FormPath path) => new(path, "this name conflicts with another one in the map.");

    private static long NumberOf(PathSegment segment, FormPath list) =>
        PathScanner.IsDigits(segment.Name.AsSpan()) && long.TryParse(segment.Name, out var number)
            ? number
            : throw new PathException(list, $"a list takes a position, not '{segment}'.");

    private OrderedDictionary<TKey, Branch> Group<TKey>(Func<PathSegment, TKey> keyOf, FormPath path, PathOptions options)
        where TKey : notnull
    {
        var groups = new OrderedDictionary<TKey, Branch>();
        foreach (var (segment, child) in _children ?? [])
        {
            var key = keyOf(segment);
            if (!groups.TryAdd(key, child))
                groups[key] = new Branch().Absorb(groups[key], path, options).Absorb(child, path.Append(segment), options);
        }

        return groups;
    }

    private void BecomeContainer(FormPath path, PathOptions options)
    {
        if (HasValue && !options.ReplaceLeaves)
            throw Conflict(path);

        (HasValue, Value) = (false, null);
        _children ??= [];
    }
}
