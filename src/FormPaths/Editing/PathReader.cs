using System.Collections;
using System.Runtime.CompilerServices;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace FormPaths;

/// <summary>Follows a path through data without changing it.</summary>
internal static class PathReader
{
    /// <summary>For a wildcard the value is the list of all that match.</summary>
    public static bool TryGet(object? data, FormPath path, PathOptions options, out object? value)
    {
        if (options.ReadsPlainly && TryGetPlainly(data, path, options, out value) is { } isFound)
            return isFound;

        value = Read(data, path, options, match => match.Value, out var matches);
        return matches > 0;
    }

    /// <summary>The one match, or those of a wildcard or of a name that reaches rows in lists, each as a function gives it.</summary>
    public static object? Read(object? data, FormPath path, PathOptions options, Func<PathMatch, object?> valueOf, out int count)
    {
        var matches = Select(data, path, options);
        count = matches.Count;
        if (Array.Exists(path.Steps, segment => segment.IsWildcard))
            return matches.ConvertAll(match => valueOf(match));
        if (options.NamesReachRows)
            return Nest(new(FormPath.Root, JsonValues.Unwrap(data), null), path.Steps, options, valueOf);

        return matches is [var first, ..] ? valueOf(first) : null;
    }

    public static List<PathMatch> Select(object? data, FormPath pattern, PathOptions options)
    {
        var matches = new List<PathMatch>();
        Select(new(FormPath.Root, JsonValues.Unwrap(data), null), pattern.Steps, options, matches);
        return matches;
    }

    /// <summary>The children of a value that one segment names.</summary>
    public static IEnumerable<PathMatch> Step(PathMatch from, PathSegment segment, PathOptions options)
    {
        var inside = from.Value;
        if (Walker.Open(ref inside, options) is not { } container)
            return [];

        var children = segment.IsWildcard ? container.Children(inside!, options) : ChildOf(inside!, container, segment, options);
        return children
            .Select(child => new PathMatch(from.Path.Append(child.Segment), JsonValues.Unwrap(child.Value), from.Value))
            .Where(child => !Veto.Refuses(options, child.Path, child.Value, child.Parent));
    }

    /// <summary>The first segment, or the key that several of them spell if only that leads somewhere.</summary>
    public static (PathSegment Key, int Length) KeyAtStart(PathMatch from, ReadOnlySpan<PathSegment> rest, PathOptions options)
    {
        if (!options.FindKeysWithSeparator || rest[0].IsWildcard || Leads(from, rest[0], rest[1..], options))
            return (rest[0], 1);

        // A key that Allow refuses is the one meant all the same.
        var (key, unguarded) = (rest[0].Name, options with { Allow = null });
        for (var length = 2; length <= rest.Length && !rest[length - 1].IsWildcard; length++)
        {
            key += options.Separator + rest[length - 1].Name;
            if (Leads(from, key, rest[length..], unguarded))
                return (key, length);
        }

        return (rest[0], 1);
    }

    /// <summary>Whether this name is to be applied to each of the container's rows.</summary>
    public static bool ReachesRows(Container? container, PathSegment segment, PathOptions options) =>
        options.NamesReachRows && container?.IsList == true && !NamesRow(segment);

    private static bool NamesRow(PathSegment segment) => segment.IsWildcard || segment.TryGetPosition(out _);

    // The path remembers which member each segment was last time, so a repeated read costs a type check and a getter per step.
    private static bool? TryGetPlainly(object? data, FormPath path, PathOptions options, out object? value)
    {
        var known = path.Shortcut as Shortcuts;
        if (known is null || known.Policy != options.NamingPolicy || known.Reloads != HotReload.Count)
            path.Shortcut = known = new(options.NamingPolicy, HotReload.Count, new Shortcut?[path.Steps.Length]);

        var steps = known.Steps;
        for (var at = 0; at < steps.Length; at++)
        {
            var step = steps[at];
            var isKnown = data is not null && step is not null && (object?)step.Type == data.GetType();
            if (!isKnown)
                step = steps[at] = Learn(data, path.Steps[at], options);
            if (step is null)
                return Miss(path.Steps, out value);

            if (step.Member is { } member)
                data = member.GetUnchecked(data!);
            else if (step.Position >= 0 && Unsafe.As<IList>(data!) is var list && step.Position < list.Count)
                data = list[step.Position];
            else if (step.Container.TryGet(data!, path.Steps[at], options, out value))
                data = value;
            else
                return Miss(path.Steps, out value);
        }

        value = data is string or not (JsonElement or JsonValue) ? data : JsonValues.Unwrap(data);
        return true;
    }

    private static Shortcut? Learn(object? owner, PathSegment segment, PathOptions options) => (segment.IsWildcard ? null : Container.Of(owner)) switch
    {
        null => null,

        // What a JsonElement is depends on its value, not its type.
        JsonElementContainer element => new(null, element),
        ObjectContainer members => new(owner!.GetType(), members, members.Find(segment, options)),
        var other => new(owner!.GetType(), other, Position: other.IsList && owner is IList and not ValueType ? segment.Index : -1),
    };

    private static bool? Miss(PathSegment[] segments, out object? value)
    {
        value = null;
        return Array.Exists(segments, segment => segment.IsWildcard) ? null : false;
    }

    private static void Select(PathMatch from, ReadOnlySpan<PathSegment> rest, PathOptions options, List<PathMatch> matches)
    {
        if (rest.IsEmpty)
        {
            matches.Add(from);
            return;
        }

        if (from.Path.Steps.Length >= options.MaxDepth)
            throw PathException.TooDeep(from.Path, options);

        if (ReachesRows(from, rest[0], options))
        {
            foreach (var row in Step(from, PathSegment.Wildcard, options))
                Select(row, rest, options, matches);
            return;
        }

        var (before, key) = (matches.Count, rest[0]);
        for (var length = 1; ; length++)
        {
            foreach (var child in Step(from, key, options))
                Select(child, rest[length..], options, matches);

            var hasTwoNames = length < rest.Length && !key.IsWildcard && !rest[length].IsWildcard;
            var canJoin = options.FindKeysWithSeparator && hasTwoNames;
            if (matches.Count > before || !canJoin)
                return;

            key = key.Name + options.Separator + rest[length].Name;
        }
    }

    private static bool ReachesRows(PathMatch from, PathSegment segment, PathOptions options)
    {
        var inside = from.Value;
        return options.NamesReachRows && ReachesRows(Walker.Open(ref inside, options), segment, options);
    }

    private static IEnumerable<(PathSegment Segment, object? Value)> ChildOf(object owner, Container container, PathSegment segment, PathOptions options) =>
        container.TryGet(owner, segment, options, out var value) ? [(container.Spell(owner, segment, options), value)] : [];

    private static bool Leads(PathMatch from, PathSegment first, ReadOnlySpan<PathSegment> rest, PathOptions options)
    {
        var matches = new List<PathMatch>();
        foreach (var child in Step(from, first, options))
            Select(child, rest, options, matches);

        return matches.Count > 0;
    }

    /// <summary>The value, inside a list for each list that a name passes.</summary>
    private static object? Nest(PathMatch from, PathSegment[] rest, PathOptions options, Func<PathMatch, object?> valueOf)
    {
        if (rest is [])
            return valueOf(from);
        if (ReachesRows(from, rest[0], options))
            return Step(from, PathSegment.Wildcard, options).Select(row => Nest(row, rest, options, valueOf)).ToList();

        var (key, length) = KeyAtStart(from, rest, options);
        return Step(from, key, options).Select(child => Nest(child, rest[length..], options, valueOf)).FirstOrDefault();
    }

    private sealed record Shortcuts(object? Policy, int Reloads, Shortcut?[] Steps);

    /// <summary>How one segment was followed from a value of one type. A position is given only for an <see cref="IList"/>.</summary>
    private sealed record Shortcut(Type? Type, Container Container, Member? Member = null, int Position = -1);
}
