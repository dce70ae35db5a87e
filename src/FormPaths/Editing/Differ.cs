namespace FormPaths;

/// <summary>Compares two values: lists by position, sets as wholes, and everything else by name.</summary>
internal sealed class Differ(PathOptions options)
{
    private readonly List<PathChange> _changes = [];
    private readonly Trail _trail = new(options);
    private Patch _patch = Patch.Empty;

    public Difference Compare(object? before, object? after)
    {
        Compare(FormPath.Root, before, after, null, isStored: true);
        return new(_changes, _patch);
    }

    private static bool AreAlike(Container first, Container second) =>
        first.IsList == second.IsList && (first == second || (first is not ObjectContainer && second is not ObjectContainer));

    // What is not stored, such as a computed total, is reported but has no edit.
    private void Compare(FormPath path, object? before, object? after, object? parent, bool isStored)
    {
        if (ReferenceEquals(before, after) || (parent is not null && options.Allow?.Invoke(new(path, JsonValues.Unwrap(after), parent)) == false))
            return;

        var (first, second) = (Container.Of(before), Container.Of(after));
        if (first is null || second is null || !AreAlike(first, second))
        {
            if (!ValueEquality.AreEqual(before, after, options))
                Record(PathChangeKind.Changed, path, before, after, isStored);
            return;
        }

        var isWhole = first is RowContainer { IsSet: true } || (parent is not null && options.IsLeaf?.Invoke(new(path, after, parent)) == true);
        if (isWhole)
        {
            CompareWhole(path, before!, after!, first, second, isStored);
            return;
        }

        _trail.Enter(before!, path);
        CompareChildren(path, before!, after!, first, second, isStored);
        _trail.Leave(before!);
    }

    private void CompareChildren(FormPath path, object before, object after, Container first, Container second, bool isStored)
    {
        var earlier = new OrderedDictionary<PathSegment, object?>(first.Children(before, options).Select(child => KeyValuePair.Create(child.Segment, child.Value)));
        var later = second.Children(after, options).ToList();

        // Removals go first, since a dictionary may take an added key for the same one; and last to first, so that positions hold.
        var kept = later.Select(child => child.Segment).ToHashSet();
        foreach (var (segment, value) in earlier.Reverse().Where(child => !kept.Contains(child.Key)))
            Record(PathChangeKind.Removed, path.Append(segment), value, null, isStored);
        foreach (var (segment, value) in later)
        {
            if (earlier.TryGetValue(segment, out var old))
                Compare(path.Append(segment), old, value, after, isStored && first.Stores(before, segment, options));
            else
                Record(PathChangeKind.Added, path.Append(segment), null, value, isStored);
        }
    }

    private void CompareWhole(FormPath path, object before, object after, Container first, Container second, bool isStored)
    {
        var hasSameRows = first is RowContainer { IsSet: true } set && second is RowContainer other && set.Rows(before).ToHashSet().SetEquals(other.Rows(after));
        var inner = new Differ(options with { IsLeaf = null });
        if (!hasSameRows)
            inner.CompareChildren(path, before, after, first, second, isStored);
        if (inner._changes.Count == 0)
            return;

        var rows = (second as RowContainer)?.Rows(after).ToArray();
        Record(PathChangeKind.Changed, path, before, after, isStored && rows is null);
        _patch = isStored && rows is not null ? _patch.Splice(path, 0, int.MaxValue, rows) : _patch;
    }

    private void Record(PathChangeKind kind, FormPath path, object? before, object? after, bool isStored)
    {
        _changes.Add(new(kind, path, JsonValues.Unwrap(before), JsonValues.Unwrap(after)));
        if (isStored)
            _patch = kind == PathChangeKind.Removed ? _patch.Remove(path) : _patch.Set(path, after);
    }
}
