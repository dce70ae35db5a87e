namespace FormPaths;

/// <summary>Rebuilds a flat map as some type, whatever the order of its names.</summary>
internal sealed class Normalizer(PathOptions options)
{
    private readonly Branch _root = new();
    private readonly List<(Branch Branch, FormPath Path, FormPath Target)> _references = [];

    public T FromValues<T>(IEnumerable<KeyValuePair<string, object?>> map)
    {
        foreach (var (name, value) in map)
            Add(Parse(name), value);

        return Build<T>(isText: false);
    }

    public T FromText<T>(IEnumerable<KeyValuePair<string, string?>> pairs)
    {
        var fields = pairs.Select(pair => (Path: Parse(pair.Key), Text: pair.Value)).ToList();

        // A configuration lists each section too, with no text.
        var sections = fields.SelectMany(field => OwnersOf(field.Path)).ToHashSet(StringComparer.OrdinalIgnoreCase);
        foreach (var (path, text) in fields.Where(field => !string.IsNullOrEmpty(field.Text) || !sections.Contains(field.Path.ToString())))
            Add(path, text);

        return Build<T>(isText: true);
    }

    private static IEnumerable<string> OwnersOf(FormPath path) =>
        Enumerable.Range(0, path.Steps.Length).Select(length => FormPath.Create(path.Steps.AsSpan(0, length)).ToString());

    private FormPath Parse(string name) => FormPath.Parse(name, options).Under(options);

    private void Add(FormPath path, object? value)
    {
        if (Array.Exists(path.Steps, segment => segment.IsWildcard))
            throw new PathException(path, "a flat map's name cannot have a wildcard.");

        var branch = path.Steps.Aggregate(_root, (owner, segment) => owner.Enter(segment, path, options));
        if (FlatMap.IsEmptyContainer(value, out var isList))
            branch.Declare(isList, path, options);
        else
            branch.Hold(FlatMap.Unescape(value, options), path, options);

        if (FlatMap.ReferenceIn(value, options) is { } target)
            _references.Add((branch, path, target));
    }

    private T Build<T>(bool isText)
    {
        foreach (var (branch, path, target) in _references.Where(reference => reference.Branch.HasValue))
        {
            FlatMap.RequireCycle(path, target, options);
            branch.Value = target.Steps.Aggregate((Branch?)_root, (owner, segment) => owner?.Find(segment)) is { HasValue: false } container
                ? container
                : throw new PathException(path, $"the reference to '{target}' leads to no container.");
        }

        if (_root is { HasValue: true, Value: null })
            return default!;

        var coercion = new Coercion(options) { Veto = new(options), Restores = true, ReadsBlankAsEmpty = isText };
        return (T)coercion.To(typeof(T), _root, FormPath.Root)!;
    }
}
