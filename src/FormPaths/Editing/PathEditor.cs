using System.Text.Json;
using System.Text.Json.Nodes;

namespace FormPaths;

/// <summary>
/// Applies edits by path, in place or to a copy. A copy clones only the containers on the way to a change. Each step answers
/// with a replacement for its value, so that a struct or an immutable container is written back into its parent.
/// </summary>
internal sealed class PathEditor(PathOptions options, bool copies, Type rootType)
{
    /// <summary>The value needs no replacing, though it may have been changed in place.</summary>
    public static readonly object Same = new();

    /// <summary>The value is to be removed.</summary>
    public static readonly object Gone = new();

    private readonly Journal _journal = new(options);
    private readonly HashSet<object> _clones = new(ReferenceEqualityComparer.Instance);

    // Set while inside JSON that has been cloned whole.
    private bool _ownsAll = !copies;

    public PathOptions Options => options;

    public EditValues Values { get; } = new(options, skipsEqual: copies);

    /// <summary>How many changes have been made.</summary>
    public int Changes { get; private set; }

    /// <summary>Runs edits as one: if any fails, all are taken back.</summary>
    public static T Run<T>(T data, PathOptions? options, bool copies, Func<PathEditor, object?, object?> edits)
    {
        var editor = new PathEditor(options ?? PathOptions.Default, copies, typeof(T));
        try
        {
            var result = edits(editor, data);
            return result is T or null ? (T)result! : throw new PathException(FormPath.Root, $"a changed {typeof(T).Name} cannot be made.");
        }
        catch
        {
            editor._journal.RollBack();
            throw;
        }
    }

    /// <returns>The root, which is another one if it had to be made or replaced.</returns>
    public object? Apply(object? root, FormPath path, Edit edit)
    {
        var type = rootType == typeof(object) && root is JsonNode ? typeof(JsonNode) : rootType;
        var result = Visit(new(FormPath.Root, type, root, root is not null), new(path.Under(options).Steps, edit), 0);
        if (result == Gone)
            throw new PathException(FormPath.Root, "it cannot be removed.");

        return result == Same ? root : result;
    }

    public object? ChangeRows(Spot spot, Action<RowEdit> change) => Enter(spot, new PathSegment(0), (list, container) =>
    {
        if (container is not RowContainer rows)
            throw new PathException(spot.Path, "this is no list that can be changed.");

        var edit = new RowEdit(this, spot.Path, list, rows);
        change(edit);
        edit.RequireAllowed();
        return edit.IsChanged ? Change(spot.Path, list, rows, owned => rows.Refill(owned, edit.Values, _journal)) : Same;
    });

    /// <summary>Removes every child that Allow lets be seen.</summary>
    public object? Empty(Spot spot) => Visit(spot, new([PathSegment.Wildcard], Edit.Remove), 0);

    private object? Visit(Spot spot, Job job, int at)
    {
        if (at == job.Segments.Length)
            return spot.Exists || job.Edit.Creates ? job.Edit.Apply(this, spot) : Same;

        var inside = spot.Value;
        if (Walker.Open(ref inside, options) is null && !job.Creates(from: at))
            return Same;
        if (spot.Path.Steps.Length >= options.MaxDepth)
            throw PathException.TooDeep(spot.Path, options);

        return Enter(spot, job.Segments[at], (value, container) =>
        {
            if (job.Segments[at].IsWildcard)
                return VisitAll(spot.Path, value, container, job, at + 1);
            if (PathReader.ReachesRows(container, job.Segments[at], options))
                return VisitAll(spot.Path, value, container, job, at);

            var (segment, length) = PathReader.KeyAtStart(new(spot.Path, value, null), job.Segments.AsSpan(at), options);
            return VisitOne(spot.Path, value, container, segment, job, at + length, isNamed: true);
        });
    }

    /// <summary>Works inside the container at a spot, making one there first if there is none.</summary>
    private object? Enter(Spot spot, PathSegment next, Func<object, Container, object?> work)
    {
        if (EditValues.HoldsElement(spot) && spot.Path.Steps.Length > 0)
            return EnterElement(spot, next, work);

        var inside = spot.Value;
        if (Walker.Open(ref inside, options) is not { } container)
            return EnterNew(spot, next, work);

        if (!ReferenceEquals(inside, spot.Value))
        {
            return !copies && Within(inside!, container, work) == Same
                ? Same
                : throw new PathException(spot.Path, "what Open gave for this can only be changed in place.");
        }

        if (_ownsAll || inside is not JsonNode || _clones.Contains(inside))
            return Within(inside!, container, work);

        // A JSON node has one parent, so a copy can share nothing with the original.
        _journal.Path = spot.Path;
        var (clone, before) = (container.Clone(inside, _journal), Changes);
        _clones.Add(clone);
        Within(clone, container, work);
        return Changes > before ? clone : Same;
    }

    private object? EnterNew(Spot spot, PathSegment next, Func<object, Container, object?> work)
    {
        if (JsonValues.Unwrap(spot.Value) is not null && !options.ReplaceLeaves)
            throw new PathException(spot.Path, "this is a leaf, so nothing can be set inside it. ReplaceLeaves allows that.");

        var made = Values.Create(spot, next);
        _clones.Add(made);
        var result = Within(made, Container.Of(made)!, work);
        return result == Same ? made : result;
    }

    // An element cannot be changed, but its owner can be given another.
    private object? EnterElement(Spot spot, PathSegment next, Func<object, Container, object?> work)
    {
        var (node, before) = (spot.Value is JsonElement element ? JsonValues.ToNode(element) : null, Changes);
        var result = Enter(spot with { Type = typeof(JsonNode), Value = node }, next, work);
        if (result != Same)
            return JsonValues.ToElement((JsonNode?)result);

        return Changes == before ? Same : JsonValues.ToElement(node);
    }

    private object? Within(object value, Container container, Func<object, Container, object?> work)
    {
        var ownedAll = _ownsAll;
        _ownsAll |= value is JsonNode;
        Values.Owners.Add(value);
        var result = work(value, container);
        Values.Owners.RemoveAt(Values.Owners.Count - 1);
        _ownsAll = ownedAll;
        return result;
    }

    private object? VisitOne(FormPath path, object owner, Container container, PathSegment segment, Job job, int next, bool isNamed)
    {
        if (job.Edit.PassesOver(owner, container, segment, options))
            return Same;

        var exists = container.TryGet(owner, segment, options, out var value);
        var (here, changes) = (path.Append(container.Spell(owner, segment, options)), Changes);
        var result = VisitChild(new(here, typeof(object), value, exists), segment, owner, container, job, next, isNamed);
        if (result == Same && Changes > changes && MustBeSetAgain(owner, container, segment, value))
            result = value;
        if (result == Same)
            return Same;

        if (result == Gone && container is RowContainer list && list.TryGet(owner, here.Steps[^1].Index + 1, options, out _))
            RequireRowsMayGo(path, owner, list, [here.Steps[^1].Index]);

        var keepsType = value is not null && result?.GetType() == value.GetType();
        var isCopyOfChild = copies && keepsType && _clones.Contains(result!);
        var changed = Change(here, owner, container, owned => result switch
        {
            _ when result == Gone => container.Remove(owned, segment, _journal),
            _ when isCopyOfChild => container.PutCopy(owned, segment, result, _journal),
            _ => container.Put(owned, segment, result, _journal),
        });

        if (changed != Same && copies && HasWrittenThrough(owner, container, segment, value))
            throw new PathException(here, "its setter writes to an object that the source has too. Use Copy, and then Set.");

        return changed;
    }

    private bool HasWrittenThrough(object source, Container container, PathSegment segment, object? before) =>
        (container as ObjectContainer)?.Find(segment, options) is { HasPlainSetter: false, Shape: LeafShape } member
        && !Sameness.IsUnchanged(before, member.GetBoxed(source), PathOptions.Default);

    // A set goes by what its rows hold.
    private bool MustBeSetAgain(object owner, Container container, PathSegment segment, object? value) => !copies && container switch
    {
        ObjectContainer members => ObjectContainer.IsDetached(owner, members.Find(segment, options)!, value),
        _ => container is RowContainer { IsSet: true },
    };

    private object? VisitChild(Spot child, PathSegment segment, object owner, Container container, Job job, int next, bool isNamed)
    {
        if (!child.Exists && !job.Creates(from: next))
            return Same;
        if (Veto.Refuses(options, child.Path, child.Value, owner))
            return isNamed ? throw Veto.Refusal(child.Path) : Same;

        _journal.Path = child.Path;
        var type = container.TypeAt(segment, _journal);
        if (!child.Exists && container is RowContainer list)
            Values.RequirePaddingAllowed(owner, list, child.Path);

        return Visit(child with { Type = child.Exists ? type : EditValues.TypeOfNew(owner, type, job.Segments.AsSpan(next)) }, job, next);
    }

    private object? VisitAll(FormPath path, object owner, Container container, Job job, int next)
    {
        if (container is RowContainer list)
            return VisitRows(path, owner, list, job, next);

        var current = owner;
        foreach (var (segment, _) in container.Children(owner, options).Where(child => container.Stores(owner, child.Segment, options)).ToList())
        {
            var result = VisitOne(path, current, container, segment, job, next, isNamed: false);
            current = result == Same ? current : result!;
        }

        return ReferenceEquals(current, owner) ? Same : current;
    }

    // All rows are put back at once, since each single change would copy an immutable list or reorder a set.
    private object? VisitRows(FormPath path, object owner, RowContainer list, Job job, int next)
    {
        var (before, changes) = (list.Rows(owner).ToList(), Changes);
        var results = before.Select((row, position) =>
            VisitChild(new(path.Append(position), list.RowType, row, Exists: true), position, owner, list, job, next, isNamed: false)).ToList();
        var hasStaleHashes = list.IsSet && Changes > changes && !copies;
        if (results.TrueForAll(result => result == Same) && !hasStaleHashes)
            return Same;

        RequireRowsMayGo(path, owner, list, results.Index().Where(each => each.Item == Gone).Select(each => each.Index));
        var after = results.Select((result, position) => result == Same ? before[position] : result).Where(row => row != Gone).ToList();
        return Change(path, owner, list, owned => list.Refill(owned, after, _journal));
    }

    // The rows after them move up.
    private void RequireRowsMayGo(FormPath path, object owner, RowContainer list, IEnumerable<int> positions)
    {
        if (options.Allow is null)
            return;

        var edit = new RowEdit(this, path, owner, list);
        edit.RemoveAt(positions.ToHashSet());
        edit.RequireAllowed();
    }

    private object Change(FormPath path, object owner, Container container, Func<object, object> change)
    {
        _journal.Path = path;
        var isOwned = _ownsAll || _clones.Contains(owner);
        var changed = Coercion.Offer(owner.GetType().Name, path, () => change(isOwned ? owner : container.Clone(owner, _journal)));
        Changes++;
        if (copies)
            _clones.Add(changed);

        return ReferenceEquals(changed, owner) ? Same : changed;
    }

    private sealed record Job(PathSegment[] Segments, Edit Edit)
    {
        /// <summary>Whether the rest of the path is made where it is missing. A wildcard matches nothing there.</summary>
        public bool Creates(int from) => Edit.Creates && !Segments.Skip(from).Any(segment => segment.IsWildcard);
    }
}
