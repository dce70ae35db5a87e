namespace FormPaths;

/// <summary>Rebuilds dictionaries and lists from a flat map, whatever the order of its names.</summary>
internal sealed class Normalizer(PathOptions options)
{
    private readonly Journal _journal = new(options);
    private readonly Branch _root = new();

    public object? Build(IEnumerable<KeyValuePair<string, object?>> map)
    {
        foreach (var (name, value) in map)
            Add(FormPath.Parse(name, options).Under(options), JsonValues.Unwrap(value));
        return Build(_root, FormPath.Root);
    }

    private static PathException Conflict(FormPath path) => new(path, "this name conflicts with another one in the map.");

    private void Add(FormPath path, object? value)
    {
        var branch = _root;
        foreach (var segment in path.Steps)
        {
            if (segment.IsWildcard)
                throw new PathException(path, "a flat map's name cannot have a wildcard.");

            var isIndex = segment.IsIndex && !options.NumbersAreKeys;
            Become(branch, isIndex, path);
            var key = isIndex ? segment : segment.Name;
            branch = branch.Children!.TryGetValue(key, out var child) ? child : branch.Children[key] = new();
        }

        // An empty container only says what kind of thing is there, so other names may fill it.
        if (Container.Of(value) is { } container and not ObjectContainer && !container.Children(value!, options).Any())
            Become(branch, container.IsList, path);
        else
            (branch.HasValue, branch.Value) = branch.HasValue || branch.Children is not null ? throw Conflict(path) : (true, value);
    }

    private static void Become(Branch branch, bool isList, FormPath path)
    {
        if (branch.HasValue || (branch.Children is not null && branch.IsList != isList))
            throw Conflict(path);

        branch.Children ??= [];
        branch.IsList = isList;
    }

    private object? Build(Branch branch, FormPath path)
    {
        if (branch.HasValue)
            return options.WriteReferences && FlatMap.ReadReference(ref branch.Value) is { } target ? Resolve(target, path) : branch.Value;

        if (!branch.IsList)
        {
            var entries = new Dictionary<string, object?>();
            branch.Value = entries;
            foreach (var (key, child) in branch.Children ?? [])
                entries[key.Name] = Build(child, path.Append(key));
            return entries;
        }

        var rows = new List<object?>(branch.Children!.Count);
        branch.Value = rows;
        foreach (var (key, child) in branch.Children.OrderBy(row => row.Key.Index))
        {
            var holes = options.KeepHoles ? key.Index - rows.Count : 0;
            _journal.Path = path.Append(key);
            _journal.Pad(holes);
            rows.AddRange(Enumerable.Repeat<object?>(null, holes));
            rows.Add(Build(child, _journal.Path));
        }

        return rows;
    }

    // A reference leads to a container that holds it, which therefore exists already.
    private object Resolve(string target, FormPath from)
    {
        var branch = _root;
        foreach (var segment in FormPath.Parse(target, options).Steps)
            branch = branch?.Children?.GetValueOrDefault(branch.IsList ? segment : segment.Name);
        return branch is { HasValue: false, Value: { } container } ? container : throw new PathException(from, $"the reference to '{target}' leads to no container.");
    }

    private sealed class Branch
    {
        public Dictionary<PathSegment, Branch>? Children;
        public bool IsList;
        public bool HasValue;
        public object? Value;
    }
}
