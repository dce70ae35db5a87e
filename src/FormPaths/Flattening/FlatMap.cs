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
                entries.Add() = (at.Name, options.WriteReferences && value is string text && Reference.IsMatch(text) ? "$" + text : value);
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

    /// <summary>The path that a value refers to, or null, with the value unescaped.</summary>
    public static string? ReadReference(ref object? value)
    {
        if (value is not string text || Reference.Match(text) is not { Success: true } match)
            return null;

        value = text[1..];
        return match.Groups[1].Length == 1 ? match.Groups[2].Value : null;
    }

    /// <summary>The name under which a base type declares this object's type with <c>[JsonDerivedType]</c>, if one does.</summary>
    [UnconditionalSuppressMessage(Trimming.Category, "IL2070", Justification = "An interface that was trimmed is the declared type of nothing.")]
    public static string? SubtypeName(object value) => Container.Of(value) is not ObjectContainer ? null : SubtypeNames.Value.GetOrAdd(value.GetType(), static type =>
    {
        var bases = new List<Type>(type.GetInterfaces());
        for (var above = type; above is not null; above = above.BaseType)
            bases.Add(above);
        return bases.SelectMany(ObjectShape.DeclaredSubtypes).FirstOrDefault(subtype => subtype.Type == type).Name;
    });
}
