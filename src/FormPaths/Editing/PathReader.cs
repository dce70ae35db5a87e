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

        var matches = Select(data, path, options);
        value = Array.Exists(path.Steps, segment => segment.IsWildcard) ? matches.ConvertAll(match => match.Value)
            : options.NamesReachRows ? Nest(data, path, options)
            : matches.FirstOrDefault()?.Value;
        return matches.Count > 0;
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
        IEnumerable<(PathSegment Segment, object? Value)> children = Walker.Open(ref inside, options) is not { } container ? []
            : segment.IsWildcard ? container.Children(inside!, options)
            : container.TryGet(inside!, segment, options, out var value) ? [(container.Spell(segment, options), value)]
            : [];
        return children.Select(child => new PathMatch(from.Path.Append(child.Segment), JsonValues.Unwrap(child.Value), from.Value)).Where(child => options.Allow?.Invoke(child) != false);
    }

    /// <summary>Whether this name is to be applied to each of the container's rows.</summary>
    public static bool ReachesRows(Container? container, PathSegment segment, PathOptions options) =>
        options.NamesReachRows && container?.IsList == true && !segment.IsWildcard && !segment.TryGetPosition(out _);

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
            if ((data is null || step is null || (object?)step.Type != data.GetType()) && (step = steps[at] = Learn(data, path.Steps[at], options)) is null)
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
        var other => new(owner!.GetType(), other, Position: owner is IList and not ValueType ? segment.Index : -1),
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

        var (before, isEachRow) = (matches.Count, ReachesRows(Container.Of(from.Value), rest[0], options));
        foreach (var child in Step(from, isEachRow ? PathSegment.Wildcard : rest[0], options))
            Select(child, isEachRow ? rest : rest[1..], options, matches);

        var key = rest[0].Name;
        for (var joined = 1; options.FindKeysWithSeparator && matches.Count == before && joined < rest.Length && !rest[0].IsWildcard && !rest[joined].IsWildcard; joined++)
        {
            foreach (var child in Step(from, key += options.Separator + rest[joined].Name, options))
                Select(child, rest[(joined + 1)..], options, matches);
        }
    }

    private static object? Nest(object? data, FormPath path, PathOptions options)
    {
        object? From(PathMatch from, int at) => at == path.Steps.Length ? from.Value
            : ReachesRows(Container.Of(from.Value), path.Steps[at], options) ? Step(from, PathSegment.Wildcard, options).Select(row => From(row, at)).ToList()
            : Step(from, path.Steps[at], options).Select(child => From(child, at + 1)).FirstOrDefault();
        return From(new(FormPath.Root, data, null), 0);
    }

    private sealed record Shortcuts(object? Policy, int Reloads, Shortcut?[] Steps);

    /// <summary>How one segment was followed from a value of one type. A position is given only for an <see cref="IList"/>.</summary>
    private sealed record Shortcut(Type? Type, Container Container, Member? Member = null, int Position = -1);
}
