using System.Runtime.InteropServices;

namespace FormPaths;

/// <summary>Visits every value, parents first. It keeps one stack of segments and makes a path only when asked, so a large walk leaves little garbage.</summary>
internal sealed class Walker(PathOptions options, Action<Walker, object?, Walker.Role> visit)
{
    private readonly List<PathSegment> _segments = [];
    private readonly List<object> _owners = [];

    public enum Role
    {
        Leaf,
        EmptyList,
        EmptyObject,
        Branch,

        /// <summary>A container that the walk is already inside of.</summary>
        Cycle,
    }

    public int Depth => _segments.Count;

    public FormPath Path => FormPath.Create(CollectionsMarshal.AsSpan(_segments));

    public string Name => options.Join?.Invoke(Path) ?? PathText.Print(CollectionsMarshal.AsSpan(_segments), options);

    /// <summary>What to step into for a value, after the application's hook has had its say.</summary>
    public static Container? Open(ref object? value, PathOptions options)
    {
        if (options.Open is { } open && JsonValues.Unwrap(value) is { } plain && open(plain) is { } standIn)
            value = standIn;
        return Container.Of(value);
    }

    public PathMatch Match(object? value) => new(Path, value, Depth > 0 ? _owners[Depth - 1] : null);

    /// <summary>Where the walk entered this very container further out, if it did.</summary>
    public FormPath? PathOf(object container)
    {
        for (var depth = 0; depth < Depth; depth++)
        {
            if (ReferenceEquals(_owners[depth], container))
                return FormPath.Create(CollectionsMarshal.AsSpan(_segments)[..depth]);
        }

        return null;
    }

    public void Walk(object? value)
    {
        var inside = value = JsonValues.Unwrap(value);
        if (Open(ref inside, options) is not { } container || (Depth > 0 && options.IsLeaf?.Invoke(Match(value)) == true))
            visit(this, value, Role.Leaf);
        else if (PathOf(value!) is not { } earlier)
            WalkChildren(value!, container, inside!);
        else
            visit(this, value, options.WriteReferences ? Role.Cycle : throw PathException.Cycle(Path, earlier));
    }

    private void WalkChildren(object owner, Container container, object inside)
    {
        _owners.Add(owner);
        var isEmpty = true;
        foreach (var (segment, child) in container.Children(inside, options))
        {
            if (Depth == options.MaxDepth)
                throw PathException.TooDeep(Path.Append(segment), options);
            if (options.Allow is not null && Veto.Refuses(options, Path.Append(segment), child, owner))
                continue;
            if (isEmpty)
                visit(this, owner, Role.Branch);

            isEmpty = false;
            _segments.Add(segment);
            Walk(child);
            _segments.RemoveAt(Depth - 1);
        }

        if (isEmpty)
            visit(this, owner, container.IsList ? Role.EmptyList : Role.EmptyObject);
        _owners.RemoveAt(Depth);
    }
}
