using System.Dynamic;
using System.Text.Json.Nodes;

namespace FormPaths;

/// <summary>
/// Applies edits by path, in place or to a copy. A copy clones only the containers on the way to a change. Each step answers
/// with a replacement for its value, so that a struct or an immutable container is written back into its parent.
/// </summary>
internal sealed class PathEditor(PathOptions options, bool copies)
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

    /// <summary>How many changes have been made.</summary>
    public int Changes { get; private set; }

    /// <summary>Runs edits as one: if any fails, all are taken back.</summary>
    public static T Run<T>(T data, PathOptions? options, bool copies, Func<PathEditor, object?, object?> edits)
    {
        var editor = new PathEditor(options ?? PathOptions.Default, copies) { RootType = typeof(T) };
        try
        {
            return (T)edits(editor, data)!;
        }
        catch
        {
            editor._journal.RollBack();
            throw;
        }
    }

    private Type RootType { get; init; } = typeof(object);

    /// <returns>The root, which is another one if it had to be made or replaced.</returns>
    public object? Apply(object? root, FormPath path, Edit edit)
    {
        path = path.Under(options);
        if (options.FindKeysWithSeparator && PathReader.Select(root, path, options) is [var only])
            path = only.Path;

        var type = RootType == typeof(object) && root is JsonNode ? typeof(JsonNode) : RootType;
        var result = Visit(new(FormPath.Root, type, root, root is not null), new(path.Steps, edit), 0);
        return result == Same ? root : result != Gone ? result : throw new PathException(path, "it cannot be removed.");
    }

    public object? Copy(object? value, FormPath path) => value is JsonNode ? value : new Copier(options).Copy(value, path);

    /// <summary>The value as the spot's type holds it, or <see cref="Same"/> if a copy would be no different.</summary>
    public object? Fit(Spot spot, object? value)
    {
        var fitted = new Coercion(options).To(spot.Type, value, spot.Path);
        fitted = fitted is JsonNode node && ReferenceEquals(node, value) ? JsonValues.Clone(node, spot.Path, options) : fitted;
        return copies && spot.Exists && ValueEquality.AreEqual(spot.Value, fitted, options) ? Same : fitted;
    }

    public object? ChangeRows(Spot spot, Action<List<object?>, Func<object?, object?>> change) => Enter(spot, new PathSegment(0), (list, container) =>
    {
        if (container is not RowContainer rows)
            throw new PathException(spot.Path, "this is no list that can be changed.");

        var before = rows.Rows(list).ToList();
        var after = before.ToList();
        change(after, row => Fit(new(spot.Path, rows.RowType, null, Exists: false), Copy(row, spot.Path)));
        return before.SequenceEqual(after, ReferenceEqualityComparer.Instance) ? Same : Change(spot.Path, list, rows, owned => rows.Refill(owned, after, _journal));
    });

    private object? Visit(Spot spot, Job job, int at)
    {
        if (at == job.Segments.Length)
            return spot.Exists || job.Edit.Creates ? job.Edit.Apply(this, spot) : Same;

        var inside = spot.Value;
        if (Walker.Open(ref inside, options) is null && (!job.Edit.Creates || job.Segments.Skip(at).Any(segment => segment.IsWildcard)))
            return Same;
        if (spot.Path.Steps.Length >= options.MaxDepth)
            throw PathException.TooDeep(spot.Path, options);

        var segment = job.Segments[at];
        return Enter(spot, segment, (value, container) =>
            segment.IsWildcard ? VisitAll(spot.Path, value, container, job, at + 1)
            : PathReader.ReachesRows(container, segment, options) ? VisitAll(spot.Path, value, container, job, at)
            : VisitOne(spot.Path, value, container, segment, job, at + 1, isNamed: true));
    }

    /// <summary>Works inside the container at a spot, making one there first if there is none.</summary>
    private object? Enter(Spot spot, PathSegment next, Func<object, Container, object?> work)
    {
        var inside = spot.Value;
        if (Walker.Open(ref inside, options) is not { } container)
        {
            if (spot.Value is not null && !options.ReplaceLeaves)
                throw new PathException(spot.Path, "this is a leaf, so nothing can be set inside it. ReplaceLeaves allows that.");

            var made = Create(spot, next);
            _clones.Add(made);
            return Owning(made is JsonNode, () => work(made, Container.Of(made)!)) is var result && result == Same ? made : result;
        }

        if (!ReferenceEquals(inside, spot.Value))
            return !copies && work(inside!, container) == Same ? Same : throw new PathException(spot.Path, "what Open gave for this can only be changed in place.");
        if (_ownsAll || inside is not JsonNode)
            return work(inside!, container);
        if (_clones.Contains(inside))
            return Owning(true, () => work(inside, container));

        // A JSON node has one parent, so a copy can share nothing with the original.
        _journal.Path = spot.Path;
        var (clone, before) = (container.Clone(inside, _journal), Changes);
        _clones.Add(clone);
        Owning(true, () => work(clone, container));
        return Changes > before ? clone : Same;
    }

    private object? Owning(bool ownsAll, Func<object?> work)
    {
        var before = _ownsAll;
        _ownsAll |= ownsAll;
        var result = work();
        _ownsAll = before;
        return result;
    }

    private object? VisitOne(FormPath path, object owner, Container container, PathSegment segment, Job job, int next, bool isNamed)
    {
        var exists = container.TryGet(owner, segment, options, out var value);
        if (job.Edit.IsImplied(owner, container, segment, value, options))
            return Same;

        var changes = Changes;
        var result = VisitChild(path.Append(segment), owner, container, value, exists, job, next, isNamed);
        if (result == Same && Changes > changes && (container as ObjectContainer)?.Find(segment, options) is { } member && !copies && ObjectContainer.IsDetached(owner, member, value))
            result = value;
        if (result == Same)
            return Same;

        var isCopyOfChild = copies && value is not null && result?.GetType() == value.GetType() && _clones.Contains(result);
        return Change(path.Append(segment), owner, container, owned =>
            result == Gone ? container.Remove(owned, segment, _journal)
            : isCopyOfChild ? container.PutCopy(owned, segment, result, _journal)
            : container.Put(owned, segment, result, _journal));
    }

    private object? VisitChild(FormPath path, object owner, Container container, object? value, bool exists, Job job, int next, bool isNamed)
    {
        if (!exists && (!job.Edit.Creates || job.Segments.Skip(next).Any(segment => segment.IsWildcard)))
            return Same;
        if (options.Allow?.Invoke(new(path, JsonValues.Unwrap(value), owner)) == false)
            return isNamed ? throw new PathException(path, "Allow refuses this step.") : Same;

        _journal.Path = path;
        var type = container.TypeAt(path.Steps[^1], _journal);
        if (!exists && owner is ExpandoObject && next < job.Segments.Length && !job.Segments[next].IsIndex)
            type = typeof(ExpandoObject);
        return Visit(new(path, type, value, exists), job, next);
    }

    private object? VisitAll(FormPath path, object owner, Container container, Job job, int next)
    {
        var children = container.Children(owner, options).ToList();
        if (container is not RowContainer list)
        {
            var current = owner;
            foreach (var (segment, _) in children.Where(child => container.Stores(owner, child.Segment, options)))
                current = VisitOne(path, current, container, segment, job, next, isNamed: false) is var result && result == Same ? current : result!;
            return ReferenceEquals(current, owner) ? Same : current;
        }

        // All rows are put back at once, since each single change would copy an immutable list or reorder a set.
        var results = children.ConvertAll(row => VisitChild(path.Append(row.Segment), owner, list, row.Value, exists: true, job, next, isNamed: false));
        var rows = results.Select((result, position) => result == Same ? children[position].Value : result).Where(row => row != Gone).ToList();
        return results.TrueForAll(result => result == Same) ? Same : Change(path, owner, list, owned => list.Refill(owned, rows, _journal));
    }

    private object Change(FormPath path, object owner, Container container, Func<object, object> change)
    {
        _journal.Path = path;
        var changed = change(_ownsAll || _clones.Contains(owner) ? owner : container.Clone(owner, _journal));
        Changes++;
        if (copies)
            _clones.Add(changed);
        return ReferenceEquals(changed, owner) ? Same : changed;
    }

    private object Create(Spot spot, PathSegment next)
    {
        if (!options.CreateMissing)
            throw new PathException(spot.Path, "nothing is here, and CreateMissing is off.");

        var isList = spot.Type == typeof(JsonArray) || (next.IsIndex && !options.NumbersAreKeys && spot.Type != typeof(JsonObject));
        object? made = spot.Type == typeof(object) ? (isList ? new List<object?>() : new Dictionary<string, object?>()) : Shape.Of(spot.Type) switch
        {
            JsonShape when spot.Type != typeof(JsonValue) => isList ? new JsonArray() : new JsonObject(),
            ListShape { CanCreate: true } list => list.Create([]),
            DictionaryShape { CanCreate: true } dictionary => dictionary.Finish(dictionary.Start(null)),
            ObjectShape { Construction: { } construction } => construction.CreateWithDefaults(),
            _ => null,
        };
        return made ?? throw new PathException(spot.Path, $"a {spot.Type.Name} cannot be made here, or has nothing inside it.");
    }

    private sealed record Job(PathSegment[] Segments, Edit Edit);
}
