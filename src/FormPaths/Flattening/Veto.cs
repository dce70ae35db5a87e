namespace FormPaths;

/// <summary>Asks <see cref="PathOptions.Allow"/>, also about the inside of a container that is written, replaced or moved whole.</summary>
/// <param name="options">Has the predicate.</param>
/// <param name="owners">The containers around the value. A reference back to one is no part of the value.</param>
internal sealed class Veto(PathOptions options, IEnumerable<object>? owners = null)
{
    private readonly HashSet<object> _open = new(owners ?? [], ReferenceEqualityComparer.Instance);

    /// <summary>The path must be spelled as its containers spell it.</summary>
    public static bool Refuses(PathOptions options, FormPath path, object? value, object? parent) =>
        options.Allow is { } allow && !allow(new(AsAsked(path), JsonValues.Unwrap(value), parent));

    public static PathException Refusal(FormPath path) => new(path, "Allow refuses this step.");

    /// <summary>The value itself, or if Allow refuses a part of it, a copy without that.</summary>
    public static object? Visible(object? value, FormPath path, PathOptions options, IReadOnlyList<object>? owners = null)
    {
        if (options.Allow is null || !new Veto(options, owners).RefusesPartOf(value, path))
            return value;

        var copier = new Copier(options with { IsLeaf = null }) { SharesHandles = true };
        foreach (var owner in owners ?? [])
            copier.Pair(owner, owner);

        return copier.Copy(value, path);
    }

    public bool RefusesPartOf(object? value, FormPath path) => PartsOf(value, path).Any(part => part.IsRefused);

    public void RequireAllowed(FormPath path, object? value, object? parent)
    {
        if (Refuses(options, path, value, parent))
            throw Refusal(path);
    }

    /// <summary>An object has all its members whether they were meant or not, so one that is as a new object has it is let through.</summary>
    public void RequireMayBeGiven(object? value, FormPath path)
    {
        if (PartsOf(value, path).FirstOrDefault(part => part.IsRefused && !IsUnsetMember(part)) is { } refused)
            throw Refusal(refused.Path);
    }

    public void RequireMayGo(object? value, FormPath path)
    {
        if (PartsOf(value, path).FirstOrDefault(part => part.IsRefused) is { } refused)
            throw new PathException(refused.Path, "Allow refuses this, so what holds it can be neither replaced nor removed.");
    }

    /// <summary>A row may change its position only if Allow says the same about it there.</summary>
    public void RequireMayMove(object list, object? row, FormPath from, FormPath to)
    {
        RequireSameAnswer(from, to, row, list);
        foreach (var part in PartsOf(row, from))
            RequireSameAnswer(part.Path, to.Append(part.Path.Steps.AsSpan(from.Steps.Length)), part.Value, part.Parent);
    }

    private static FormPath AsAsked(FormPath path) => FormPath.Create(Array.ConvertAll(path.Steps, segment => segment.AsDigitKey()));

    private bool IsUnsetMember(Part part) => Container.Of(part.Parent) is ObjectContainer owner && Container.Of(part.Value) switch
    {
        null when owner.Shape.Construction is { Parameters: [] } plain => Equals(part.Value, owner.Find(part.Path.Steps[^1], options)!.GetBoxed(plain.Create([]))),
        null => part.Value is null || (Shape.Of(part.Value.GetType()) is LeafShape leaf && LeafConverters.For(leaf).IsDefault(part.Value)),
        ObjectContainer members => members.Shape.IsZero(part.Value!),
        var collection => !collection.Children(part.Value!, PathOptions.Default).Any(),
    };

    private void RequireSameAnswer(FormPath from, FormPath to, object? value, object parent)
    {
        var isRefused = Refuses(options, from, value, parent);
        if (isRefused != Refuses(options, to, value, parent))
            throw new PathException(isRefused ? from : to, "Allow refuses this step, so no row can move to it or away from it.");
    }

    private IEnumerable<Part> PartsOf(object? value, FormPath path)
    {
        var inside = value;
        if (options.Allow is null || Walker.Open(ref inside, options) is not { } container || !_open.Add(value!))
            yield break;
        if (path.Steps.Length > options.MaxDepth)
            throw PathException.TooDeep(path, options);

        try
        {
            foreach (var (segment, child) in ChildrenOf(inside!, container))
            {
                var here = path.Append(segment);
                var isRefused = Refuses(options, here, child, value);
                yield return new(here, child, value!, isRefused);
                foreach (var part in isRefused ? [] : PartsOf(child, here))
                    yield return part;
            }
        }
        finally
        {
            _open.Remove(value!);
        }
    }

    private IEnumerable<(PathSegment Segment, object? Value)> ChildrenOf(object value, Container container) =>
        from child in container.Children(value, options.OmitJsonIgnored ? options with { OmitJsonIgnored = false } : options)
        where child.Value is null || !_open.Contains(child.Value)
        where container is not ObjectContainer members || members.Holds(value, child.Segment, options)
        select child;

    private sealed record Part(FormPath Path, object? Value, object Parent, bool IsRefused);
}
