namespace FormPaths;

/// <summary>Compares two values: lists by position, sets as wholes, and everything else by name.</summary>
internal sealed class Differ(PathOptions options)
{
    private readonly List<PathChange> _changes = [];
    private readonly List<object> _befores = [];
    private readonly List<object> _afters = [];
    private Patch _patch = Patch.Empty;

    public static bool AreAlike(object? first, object? second, PathOptions options) =>
        new Differ(options with { Allow = null, IsLeaf = null }).Compare(first, second).Count == 0;

    public Difference Compare(object? before, object? after)
    {
        Compare(new(FormPath.Root, before, after, IsStored: true));
        return new(_changes, _patch);
    }

    private static bool AreOfOneKind(Container first, Container second)
    {
        var isEitherAnObject = first is ObjectContainer || second is ObjectContainer;
        return isEitherAnObject ? first == second : first.IsList == second.IsList;
    }

    private static int DepthOf(object? value, List<object> owners) => owners.FindIndex(owner => ReferenceEquals(owner, value));

    private void Compare(Pair pair)
    {
        if (ReferenceEquals(pair.Before, pair.After) || CompareCycles(pair))
            return;

        var (before, after) = (pair.Before, pair.After);
        var (first, second) = (Walker.Open(ref before, options), Walker.Open(ref after, options));
        if (first is null || second is null || !AreOfOneKind(first, second))
        {
            if (!Sameness.IsUnchanged(pair.Before, pair.After, options))
                Record(PathChangeKind.Changed, pair);
            return;
        }

        if (pair.Path.Steps.Length > options.MaxDepth)
            throw PathException.TooDeep(pair.Path, options);

        var (opened, isOpened) = (pair with { Before = before, After = after }, !ReferenceEquals(after, pair.After));
        var isLeaf = _afters.Count > 0 && options.IsLeaf?.Invoke(new(pair.Path, pair.After, _afters[^1])) == true;
        var count = _changes.Count;
        _befores.Add(pair.Before!);
        _afters.Add(pair.After!);
        var isWhole = isLeaf || first is RowContainer { IsSet: true };
        var differs = isWhole && DiffersAsWhole(opened, first, second);
        if (!isWhole)
            CompareChildren(opened with { IsStored = pair.IsStored && !isOpened }, first, second);

        _befores.RemoveAt(_befores.Count - 1);
        _afters.RemoveAt(_afters.Count - 1);
        if (differs)
            RecordWhole(pair);
        else if (isOpened && _changes.Count > count)
            AddEdit(PathChangeKind.Changed, pair);
    }

    /// <returns>False unless one of the two leads back to a container around it.</returns>
    private bool CompareCycles(Pair pair)
    {
        var (first, second) = (DepthOf(pair.Before, _befores), DepthOf(pair.After, _afters));
        if (first < 0 && second < 0)
            return false;
        if (!options.WriteReferences)
            throw PathException.Cycle(pair.Path, FormPath.Create(pair.Path.Steps.AsSpan(0, Math.Max(first, second))));

        if (first != second)
            Record(PathChangeKind.Changed, pair);
        return true;
    }

    private void CompareChildren(Pair pair, Container first, Container second)
    {
        var (earlier, later) = (ChildrenOf(pair.Before!, first), ChildrenOf(pair.After!, second));
        var refused = RefusedAmong(earlier, pair.Path, _befores[^1]).Concat(RefusedAmong(later, pair.Path, _afters[^1])).ToHashSet();

        // Removals go first, since a dictionary may take an added key for the same one; and last to first, so that positions hold.
        foreach (var (segment, value) in earlier.Reverse().Where(child => !later.ContainsKey(child.Key) && !refused.Contains(child.Key)))
            Record(PathChangeKind.Removed, new(pair.Path.Append(segment), value, null, pair.IsStored && first is not ObjectContainer));

        foreach (var (segment, value) in later.Where(child => !refused.Contains(child.Key)))
        {
            var isStored = pair.IsStored && first.Stores(pair.Before!, segment, options);
            if (earlier.TryGetValue(segment, out var old))
                Compare(new(pair.Path.Append(segment), old, value, isStored));
            else
                Record(PathChangeKind.Added, new(pair.Path.Append(segment), null, value, isStored));
        }
    }

    private OrderedDictionary<PathSegment, object?> ChildrenOf(object value, Container container) =>
        new(container.Children(value, options).Select(child => KeyValuePair.Create(child.Segment, child.Value)));

    private IEnumerable<PathSegment> RefusedAmong(OrderedDictionary<PathSegment, object?> children, FormPath path, object owner) =>
        options.Allow is null ? [] : children.Keys.Where(segment => Veto.Refuses(options, path.Append(segment), children[segment], owner));

    private bool DiffersAsWhole(Pair pair, Container first, Container second)
    {
        var inner = Inner();
        inner.CompareChildren(pair, first, second);
        if (inner._changes.Count == 0)
            return false;

        return first is not RowContainer { IsSet: true } set || second is not RowContainer other || !HaveSameRows(pair, set, other);
    }

    // In any order.
    private bool HaveSameRows(Pair pair, RowContainer first, RowContainer second)
    {
        var (rows, others) = (first.Rows(pair.Before!).ToList(), second.Rows(pair.After!).ToList());
        var unmatched = others.GroupBy(RoughHashOf).ToDictionary(group => group.Key, group => group.ToList());
        return rows.Count == others.Count && rows.Index().All(row =>
        {
            var candidates = unmatched.GetValueOrDefault(RoughHashOf(row.Item), []);
            var match = candidates.FindLastIndex(other => IsUnchanged(pair.Path.Append(row.Index), row.Item, other));
            if (match >= 0)
                candidates.RemoveAt(match);

            return match >= 0;
        });
    }

    /// <summary>The same for rows that do not differ, so that a row is compared with few others.</summary>
    private int RoughHashOf(object? row)
    {
        if (options is not { Comparer: null, Allow: null })
            return 0;

        var leaves = Container.Of(row)?.Children(row!, options).Select(child => child.Value) ?? [row];
        return leaves.Select(JsonValues.Unwrap).Aggregate(0, (hash, leaf) => unchecked(hash + leaf switch
        {
            string or Guid => leaf.GetHashCode(),
            int or long or decimal or double => Convert.ToDouble(leaf, System.Globalization.CultureInfo.InvariantCulture).GetHashCode(),
            _ => 0,
        }));
    }

    private bool IsUnchanged(FormPath path, object? before, object? after)
    {
        var inner = Inner();
        inner.Compare(new Pair(path, before, after, IsStored: false));
        return inner._changes.Count == 0;
    }

    private Differ Inner()
    {
        var inner = new Differ(options with { IsLeaf = null });
        inner._befores.AddRange(_befores);
        inner._afters.AddRange(_afters);
        return inner;
    }

    // A list's rows are replaced rather than the list, which may have no setter.
    private void RecordWhole(Pair pair)
    {
        var after = Visible(pair.After, pair.Path, _afters);
        var rows = Container.Of(pair.Before) is RowContainer ? (Container.Of(after) as RowContainer)?.Rows(after!).ToArray() : null;
        Record(PathChangeKind.Changed, pair with { IsStored = pair.IsStored && rows is null });
        if (pair.IsStored && rows is not null)
        {
            object[] owners = [.. _afters, after!];
            _patch = _patch.Then(pair.Path, Edit.Rows(edit => edit.Splice(0, int.MaxValue, rows, owners), creates: true));
        }
    }

    private void Record(PathChangeKind kind, Pair pair)
    {
        _changes.Add(new(kind, pair.Path, Visible(pair.Before, pair.Path, _befores), Visible(pair.After, pair.Path, _afters)));
        AddEdit(kind, pair);
    }

    private void AddEdit(PathChangeKind kind, Pair pair)
    {
        if (!pair.IsStored)
            return;

        _patch = kind == PathChangeKind.Removed
            ? _patch.Remove(pair.Path)
            : _patch.Then(pair.Path, Edit.Set(Veto.Visible(pair.After, pair.Path, options, _afters), alwaysCopies: true, [.. _afters]));
    }

    private object? Visible(object? value, FormPath path, List<object> owners) => JsonValues.Unwrap(Veto.Visible(value, path, options, owners));

    /// <summary>What is not stored, such as a computed total, is reported but has no edit.</summary>
    private readonly record struct Pair(FormPath Path, object? Before, object? After, bool IsStored);
}
