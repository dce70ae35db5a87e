namespace FormPaths;

/// <summary>The containers that a recursion is inside of. It refuses a cycle and a depth past the limit before the stack suffers.</summary>
internal sealed class Trail(PathOptions options)
{
    private readonly Dictionary<object, FormPath> _open = new(ReferenceEqualityComparer.Instance);

    public void Enter(object container, FormPath path)
    {
        if (path.Steps.Length > options.MaxDepth)
            throw PathException.TooDeep(path, options);
        if (!_open.TryAdd(container, path))
            throw PathException.Cycle(path, _open[container]);
    }

    public void Leave(object container) => _open.Remove(container);
}
