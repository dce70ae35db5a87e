using System.Globalization;
using System.Text;
using System.Text.Json.Nodes;

namespace FormPaths;

/// <summary>Makes a value fit a declared type: a leaf as the binder would, invariantly, and a container part by part.</summary>
internal sealed class Coercion(PathOptions options)
{
    private readonly Trail _trail = new(options);
    private readonly Dictionary<object, object> _made = new(ReferenceEqualityComparer.Instance);

    public static T As<T>(object? value, FormPath path, PathOptions? options) =>
        value is T typed ? typed : value is null ? default! : (T)new Coercion(options ?? PathOptions.Default).To(typeof(T), value, path.Under(options ?? PathOptions.Default))!;

    public object? To(Type type, object? value, FormPath path)
    {
        var isJson = type.IsAssignableTo(typeof(JsonNode));
        if (isJson && value is JsonNode node)
            return type.IsInstanceOfType(node) ? JsonValues.Clone(node, path, options) : throw Mismatch(type, value, path);
        if (!type.IsInstanceOfType(value) || type == typeof(object))
            value = JsonValues.Unwrap(value);
        if (value is null)
            return !type.IsValueType || Nullable.GetUnderlyingType(type) is not null ? null : throw new PathException(path, $"{type.Name} cannot be null.");
        if (type.IsInstanceOfType(value))
            return value;

        if (Container.Of(value) is not { } container)
            return isJson ? JsonValues.Wrap(value) is { } leaf && type.IsInstanceOfType(leaf) ? leaf : throw Mismatch(type, value, path) : ToLeaf(type, value, path);
        if (_made.TryGetValue(value, out var made) && type.IsInstanceOfType(made))
            return made;

        _trail.Enter(value, path);
        var children = container.Children(value, options).ToList();
        if (FlatMap.SubtypeName(value) is { } subtype)
            children.Insert(0, (ReservedNames.Type, subtype));
        made = (isJson ? null : Shape.Of(type), container.IsList) switch
        {
            (null, _) => ToJson(children, container.IsList, path),
            (ListShape { CanCreate: true } list, true) => list.Create(Rows(list, children, path)),
            (DictionaryShape { CanCreate: true } dictionary, _) => ToDictionary(dictionary, null, children, path),
            (ObjectShape shape, false) => ToObject(shape, value, children, path),
            _ => null,
        };
        _trail.Leave(value);
        _made.Remove(value);
        return type.IsInstanceOfType(made) ? made : throw Mismatch(type, value, path);
    }

    private static PathException Mismatch(Type type, object value, FormPath path) =>
        new(path, $"{(value is string text ? $"'{text}'" : $"a value of type {value.GetType().Name}")} cannot be made a {(Nullable.GetUnderlyingType(type) ?? type).Name}.");

    private object? ToLeaf(Type type, object value, FormPath path)
    {
        var text = value as string ?? (Shape.Of(value.GetType()) is LeafShape own ? LeafConverters.For(own).Write(value) : null);
        if (text is null || Shape.Of(type) is not LeafShape leaf)
            throw Mismatch(type, value, path);
        if (string.IsNullOrWhiteSpace(text))
            return To(type, null, path);
        return LeafConverters.For(leaf).TryReadBoxed(Encoding.UTF8.GetBytes(text), CultureInfo.InvariantCulture, out var read) ? read : throw Mismatch(type, value, path);
    }

    private JsonNode ToJson(List<(PathSegment Segment, object? Value)> children, bool isList, FormPath path)
    {
        var nodes = children.Select(child => KeyValuePair.Create(child.Segment.Name, (JsonNode?)To(typeof(JsonNode), child.Value, path.Append(child.Segment))));
        return isList ? new JsonArray([.. nodes.Select(node => node.Value)]) : new JsonObject(nodes);
    }

    // A null among rows that cannot be null is a hole that was kept, and gets the default.
    private object?[] Rows(ListShape list, IEnumerable<(PathSegment Segment, object? Value)> children, FormPath path) =>
        [.. children.Select(child => child.Value is null && options.KeepHoles ? null : To(list.RowType, child.Value, path.Append(child.Segment)))];

    private object ToDictionary(DictionaryShape shape, object? existing, IEnumerable<(PathSegment Segment, object? Value)> children, FormPath path)
    {
        var started = shape.Start(existing);
        foreach (var (segment, value) in children)
        {
            var here = path.Append(segment);
            if (!shape.TryAdd(started, To(shape.KeyType, segment.RawKey, here) ?? throw Mismatch(shape.KeyType, segment.Name, here), To(shape.ValueType, value, here)))
                throw new PathException(here, "the dictionary has this key twice.");
        }

        return shape.Finish(started);
    }

    private object ToObject(ObjectShape shape, object source, List<(PathSegment Segment, object? Value)> children, FormPath path)
    {
        if (children.Find(child => child.Segment == ReservedNames.Type).Value is { } kind && shape.Subtypes.Length > 0)
        {
            shape = Array.Find(shape.Subtypes, subtype => subtype.Name == JsonValues.Unwrap(kind)?.ToString())?.Shape
                ?? throw new PathException(path, $"{shape.Type.Name} declares no subtype '{kind}'.");
        }

        var members = new ObjectContainer(shape);
        var values = new Dictionary<Member, (object? Value, FormPath Path)>();
        foreach (var (segment, value) in children.Where(child => child.Segment != ReservedNames.Type))
            values[members.Find(segment, options) ?? throw new PathException(path, $"{shape.Type.Name} has no member '{segment}'.")] = (value, path.Append(segment));

        var construction = shape.Construction ?? throw new PathException(path, $"{shape.Type.Name} has no constructor that could be used.");
        var made = construction.Create([.. construction.Parameters.Select(parameter =>
            parameter.Member is { } member && values.Remove(member, out var given) ? To(member.DeclaredType, given.Value, given.Path) : parameter.Default)]);
        _made[source] = made;
        foreach (var (member, (value, here)) in values)
        {
            if (member.CanSet)
                member.SetBoxed(ref made, To(member.DeclaredType, value, here));
            else if (members.Stores(made, member.Name, options))
                Fill(member.GetBoxed(made)!, value, here);
        }

        return made;
    }

    // What stands behind a getter alone is filled in place. A computed member is passed over, since a flat map lists those too.
    private void Fill(object target, object? value, FormPath path)
    {
        var children = Container.Of(value)?.Children(value!, options) ?? [];
        switch (Shape.Of(target.GetType()))
        {
            case ListShape list when list.TryRefill(target, Rows(list, children, path)):
                break;
            case DictionaryShape dictionary when dictionary.IsMutable(target):
                ToDictionary(dictionary, target, children, path);
                break;
            case ObjectShape when Container.Of(target) is ObjectContainer members:
                foreach (var (segment, child) in children)
                {
                    if (members.Find(segment, options) is { CanSet: true } member)
                        member.SetBoxed(ref target, To(member.DeclaredType, child, path.Append(segment)));
                    else if (members.Stores(target, segment, options) && members.TryGet(target, segment, options, out var inner) && Container.Of(inner) is not null)
                        Fill(inner!, child, path.Append(segment));
                }

                break;
            default:
                throw new PathException(path, "this member has no setter and cannot be filled.");
        }
    }
}
