using System.Collections.Concurrent;
using System.Diagnostics.CodeAnalysis;
using System.Text.RegularExpressions;

namespace FormPaths;

/// <summary>Writes the flat map, and holds the two conventions in it that are more than a name and its leaf.</summary>
internal static partial class FlatMap
{
    private static readonly Reloadable<ConcurrentDictionary<Type, string?>> SubtypeNames = new(() => new());

    // One dollar sign makes a reference. Text that looks like one gets another, so that it stays text.
    [GeneratedRegex(@"\A(\$+)ref\((.*)\)\z", RegexOptions.Singleline)]
    private static partial Regex Reference { get; }

    public static Dictionary<string, object?> Write(object? data, PathOptions options)
    {
        // Gathered first, because growing a large dictionary step by step costs more than the walk.
        var entries = new PooledArray<(string Name, object? Value)>(256);
        new Walker(options, (at, value, role) =>
        {
            if (role is Walker.Role.Branch or Walker.Role.EmptyObject && SubtypeName(value!) is { } subtype)
                entries.Add() = (at.Path.Append(ReservedNames.Type).ToString(options), subtype);
            else if (role == Walker.Role.EmptyObject && at.Depth > 0)
                entries.Add() = (at.Name, new Dictionary<string, object?>());
            else if (role == Walker.Role.EmptyList)
                entries.Add() = (at.Name, new List<object?>());
            else if (role == Walker.Role.Cycle)
                entries.Add() = (at.Name, $"$ref({at.PathOf(value!)!.ToString(options)})");
            else if (role == Walker.Role.Leaf)
                entries.Add() = (at.Name, Leaf(value, at, options));
        }).Walk(data);

        var map = new Dictionary<string, object?>(entries.Count);
        foreach (var (name, value) in entries.Span)
        {
            if (!map.TryAdd(name, value))
                throw new PathException(FormPath.Parse(name, options), "two values would get this one name.");
        }

        entries.Return();
        return map;
    }

    /// <summary>Such a value only says what kind of thing is there, so other names may fill it.</summary>
    public static bool IsEmptyContainer(object? value, out bool isList)
    {
        var container = Container.Of(value);
        isList = container?.IsList == true;
        return container is not (null or ObjectContainer) && !container.Children(value!, PathOptions.Default).Any();
    }

    /// <summary>The path that a map's value refers to, or null.</summary>
    public static FormPath? ReferenceIn(object? value, PathOptions options) =>
        MatchIn(value, options) is { Groups: [_, { Length: 1 }, var target] } ? FormPath.Parse(target.Value, options) : null;

    /// <summary>Any other reference would be a second way to what Allow was asked about under one path.</summary>
    public static void RequireCycle(FormPath path, FormPath target, PathOptions options)
    {
        var leadsBack = target.Steps.Length < path.Steps.Length && target.Matches(FormPath.Create(path.Steps.AsSpan(0, target.Steps.Length)));
        if (options.Allow is not null && !leadsBack)
            throw new PathException(path, $"under Allow, a reference may only lead back to a container around it, and '{target}' is none.");
    }

    /// <summary>A map's value that is no reference, as it was in the data.</summary>
    public static object? Unescape(object? value, PathOptions options) => MatchIn(value, options) is { } match ? match.Value[1..] : value;

    /// <summary>The name under which a base type declares this object's type with <c>[JsonDerivedType]</c>, if one does.</summary>
    public static string? SubtypeName(object value) =>
        Container.Of(value) is ObjectContainer ? SubtypeNames.Value.GetOrAdd(value.GetType(), FindSubtypeName) : null;

    [UnconditionalSuppressMessage(Trimming.Category, "IL2070", Justification = "An interface that was trimmed is the declared type of nothing.")]
    private static string? FindSubtypeName(Type type)
    {
        var bases = new List<Type>(type.GetInterfaces());
        for (var above = type; above is not null; above = above.BaseType)
            bases.Add(above);

        return bases.SelectMany(ObjectShape.DeclaredSubtypes).FirstOrDefault(subtype => subtype.Type == type).Name;
    }

    private static Match? MatchIn(object? value, PathOptions options) =>
        options.WriteReferences && JsonValues.Unwrap(value) is string text && Reference.Match(text) is { Success: true } match ? match : null;

    private static object? Leaf(object? value, Walker at, PathOptions options)
    {
        if (MatchIn(value, options) is not null)
            return $"${value}";

        return options is { Allow: not null, IsLeaf: not null } ? Veto.Visible(value, at.Path, options) : value;
    }
}
