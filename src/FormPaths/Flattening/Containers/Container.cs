using System.Collections.Concurrent;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace FormPaths;

/// <summary>One kind of thing that a path can step into, seen through segments. Values are raw: a JSON leaf is still a node.</summary>
internal abstract class Container
{
    private static readonly Reloadable<ConcurrentDictionary<Type, Container?>> ByType = new(() => new());

    public virtual bool IsList => false;

    /// <summary>Null for a leaf, and for anything that no path may lead into.</summary>
    public static Container? Of(object? value) => value switch
    {
        null or string or JsonValue => null,
        JsonObject => JsonObjectContainer.Instance,
        JsonArray => JsonArrayContainer.Instance,
        JsonElement element => JsonElementContainer.Of(element),
        _ => OfType(value.GetType()),
    };

    /// <summary>For an object, list or dictionary type.</summary>
    public static Container? OfType(Type type) => ByType.Value.GetOrAdd(type, static key => For(Shape.Of(key)));

    public abstract bool TryGet(object container, PathSegment segment, PathOptions options, out object? value);

    public abstract IEnumerable<(PathSegment Segment, object? Value)> Children(object container, PathOptions options);

    /// <summary>The declared type of a child. Throws if the container can have no such child.</summary>
    public abstract Type TypeAt(PathSegment segment, Journal journal);

    /// <returns>The container itself, or its replacement if it cannot be changed in place.</returns>
    public abstract object Put(object container, PathSegment segment, object? value, Journal journal);

    /// <inheritdoc cref="Put"/>
    public abstract object Remove(object container, PathSegment segment, Journal journal);

    /// <summary>A shallow copy that <see cref="Put"/> can change without touching the original.</summary>
    public abstract object Clone(object container, Journal journal);

    /// <summary>Puts a changed copy of a child into a clone. Unlike <see cref="Put"/>, this needs no setter.</summary>
    public virtual object PutCopy(object clone, PathSegment segment, object? copy, Journal journal) => Put(clone, segment, copy, journal);

    /// <summary>Whether a child is data that a copy or an edit can carry over, rather than computed.</summary>
    public virtual bool Stores(object container, PathSegment segment, PathOptions options) => true;

    /// <summary>The segment as <see cref="Children"/> would give it.</summary>
    public virtual PathSegment Spell(object container, PathSegment segment, PathOptions options) =>
        IsList && segment.TryGetPosition(out var position) ? position : segment.Name;

    private static Container? For(Shape shape) => shape switch
    {
        ObjectShape type => new ObjectContainer(type),
        ListShape list => new ListContainer(list),
        DictionaryShape dictionary => new DictionaryContainer(dictionary),
        _ => null,
    };
}

/// <summary>A container whose children are rows.</summary>
internal abstract class RowContainer : Container
{
    public sealed override bool IsList => true;

    public abstract Type RowType { get; }

    /// <summary>Whether rows have no position of their own to change.</summary>
    public virtual bool IsSet => false;

    public abstract IEnumerable<object?> Rows(object list);

    /// <inheritdoc cref="Container.Put"/>
    public abstract object Refill(object list, List<object?> rows, Journal journal);

    public sealed override IEnumerable<(PathSegment Segment, object? Value)> Children(object container, PathOptions options) =>
        Rows(container).Select((row, position) => (new PathSegment(position), row));

    public sealed override Type TypeAt(PathSegment segment, Journal journal) =>
        segment.TryGetPosition(out _) ? RowType : throw journal.Fail($"a list takes a position, not '{segment}'.");
}
