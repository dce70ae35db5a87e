using System.Text.Json;
using System.Text.Json.Nodes;

namespace FormPaths;

/// <summary>Makes a value, or a <see cref="Branch"/> of a flat map, fit a declared type. A container is made part by part.</summary>
internal sealed class Coercion(PathOptions options)
{
    private readonly Trail _trail = new(options);
    private readonly Journal _journal = new(options);
    private readonly Dictionary<object, object> _made = new(ReferenceEqualityComparer.Instance);

    public PathOptions Options => options;

    /// <summary>Set where the result is written to the data.</summary>
    public Veto? Veto { get; init; }

    /// <summary>Whether the values come from a flat map.</summary>
    public bool Restores { get; init; }

    /// <summary>Text has no other way to say that a list or dictionary is empty.</summary>
    public bool ReadsBlankAsEmpty { get; init; }

    /// <summary>For a value that was read from the data.</summary>
    public static T As<T>(object? value, FormPath path, PathOptions? options)
    {
        if (value is T or null)
            return value is null ? default! : (T)value;

        options ??= PathOptions.Default;
        return (T)new Coercion(options).To(typeof(T), value, path.Under(options))!;
    }

    public static PathException Mismatch(Type type, object value, FormPath path)
    {
        var what = value switch
        {
            string text => $"'{text}'",
            Branch => "what the map has here",
            _ => $"a value of type {value.GetType().Name}",
        };
        return new(path, $"{what} cannot be made a {(Nullable.GetUnderlyingType(type) ?? type).Name}.");
    }

    /// <param name="type">The declared type.</param>
    /// <param name="value">What to convert.</param>
    /// <param name="path">Where the result goes.</param>
    /// <param name="like">What stands there now. A collection that is made gets its comparer, and a restored object its other members.</param>
    public object? To(Type type, object? value, FormPath path, object? like = null)
    {
        value = value is Branch { HasValue: true } leaf ? leaf.Value : value;
        if (IsElement(type) && !type.IsInstanceOfType(value))
            return ToElement(type, value, path);

        if (type.IsAssignableTo(typeof(JsonNode)) && value is JsonNode node)
            return type.IsInstanceOfType(node) ? Whole(JsonValues.Clone(node, path, options), path) : throw Mismatch(type, value, path);
        if (!type.IsInstanceOfType(value) || type == typeof(object))
            value = JsonValues.Unwrap(value);
        if (value is null)
            return Null(type, path);
        if (value is not Branch && type.IsInstanceOfType(value))
            return Whole(value, path);
        if (value is "" && ReadsBlankAsEmpty && Shape.Of(type) is ListShape or DictionaryShape)
            value = new Branch();

        return value is Branch || Container.Of(value) is not null ? ToContainer(type, value, path, like) : ToLeaf(type, value, path);
    }

    /// <summary>Converts a part of a container that is being made, and asks whether it may go there.</summary>
    public object? ToPart(Type type, object? value, FormPath path, object? owner, object? like = null)
    {
        var part = To(type, value, path, like);
        Veto?.RequireAllowed(path, part, owner);
        return part;
    }

    /// <summary>Lets the parts of a container refer back to it.</summary>
    public void Remember(object source, object made) => _made[source] = made;

    public bool IsMade(object source) => _made.ContainsKey(source);

    /// <summary>A value that occurs again is converted anew, but a branch occurs again only as a reference.</summary>
    public void Forget(object source)
    {
        if (source is not Branch)
            _made.Remove(source);
    }

    public List<(PathSegment Segment, object? Value)> PartsOf(object source, bool asRows, FormPath path)
    {
        if (source is Branch branch)
            return asRows ? branch.AsRows(path, _journal) : branch.AsEntries(path, options);

        var parts = Container.Of(source)!.Children(source, options).ToList();
        if (FlatMap.SubtypeName(source) is { } subtype)
            parts.Insert(0, (ReservedNames.Type, subtype));

        return parts;
    }

    /// <summary>Runs the type's own code, such as a constructor, a setter or a collection's <c>Add</c>.</summary>
    public static T Offer<T>(object taker, FormPath path, Func<T> give)
    {
        try
        {
            return give();
        }
        catch (Exception refusal) when (refusal is not (OutOfMemoryException or PathException))
        {
            throw new PathException(path, $"{taker} refused the value. {refusal.Message}", refusal);
        }
    }

    private static bool IsElement(Type type) => type == typeof(JsonElement) || type == typeof(JsonElement?) || type == typeof(JsonDocument);

    private static object? Null(Type type, FormPath path) =>
        !type.IsValueType || Nullable.GetUnderlyingType(type) is not null ? null : throw new PathException(path, $"{type.Name} cannot be null.");

    private object? Whole(object? value, FormPath path)
    {
        Veto?.RequireMayBeGiven(value, path);
        return value;
    }

    private object? ToElement(Type type, object? value, FormPath path)
    {
        var node = (JsonNode?)To(typeof(JsonNode), value is JsonDocument document ? document.RootElement : value, path);
        if (node is null && type != typeof(JsonElement))
            return null;

        var element = JsonValues.ToElement(node);
        return type == typeof(JsonDocument) ? JsonDocument.Parse(element.GetRawText()) : element;
    }

    private object? ToLeaf(Type type, object value, FormPath path)
    {
        if (type.IsAssignableTo(typeof(JsonNode)))
            return JsonValues.Wrap(value) is { } json && type.IsInstanceOfType(json) ? Whole(json, path) : throw Mismatch(type, value, path);
        if (Shape.Of(type) is not LeafShape leaf || !LeafCoercion.TryConvert(leaf, value, Restores, out var result))
            throw Mismatch(type, value, path);

        return result ?? Null(type, path);
    }

    private object ToContainer(Type type, object source, FormPath path, object? like)
    {
        if (_made.TryGetValue(source, out var known) && type.IsInstanceOfType(known) && known is not (JsonNode or ValueType))
            return known;

        _trail.Enter(source, path);
        var made = Make(type, source, path, like);
        _trail.Leave(source);
        Forget(source);
        return type.IsInstanceOfType(made) ? made : throw Mismatch(type, source, path);
    }

    private object? Make(Type type, object source, FormPath path, object? like)
    {
        var collections = new CollectionCoercion(this, source, path);
        if (type == typeof(object))
            return Make(IsList() ? typeof(List<object?>) : typeof(Dictionary<string, object?>), source, path, like: null);
        if (type.IsAssignableTo(typeof(JsonNode)))
            return collections.ToJson(source is Branch && type != typeof(JsonNode) ? type == typeof(JsonArray) : IsList());

        return Shape.Of(type) switch
        {
            ListShape list when source is Branch || IsList() => collections.ToList(list, like),
            DictionaryShape dictionary => collections.ToDictionary(dictionary, like),
            ObjectShape shape when source is Branch || !IsList() => new ObjectCoercion(this, source, path).Create(shape, like),
            LeafShape => LeafCoercion.Deserialize(type, source),
            _ => null,
        };

        bool IsList() => source is Branch branch ? branch.LooksLikeList(path, options) : Container.Of(source)!.IsList;
    }
}
