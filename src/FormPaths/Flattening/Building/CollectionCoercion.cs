using System.Text.Json.Nodes;

namespace FormPaths;

/// <summary>Makes a list, a dictionary or JSON from the parts of one source.</summary>
internal sealed class CollectionCoercion(Coercion coercion, object source, FormPath path)
{
    public JsonNode ToJson(bool isList)
    {
        JsonNode json = isList ? new JsonArray() : new JsonObject();
        foreach (var (segment, value) in coercion.PartsOf(source, isList, path))
        {
            var node = (JsonNode?)coercion.ToPart(typeof(JsonNode), value, path.Append(isList ? segment : segment.Name), json);
            if (json is JsonArray rows)
                rows.Add(node);
            else if (!json.AsObject().TryAdd(segment.Name, node))
                throw KeyTwice(segment);
        }

        return json;
    }

    /// <returns>Null if the type cannot be made.</returns>
    public object? ToList(ListShape shape, object? like)
    {
        if (!shape.CanCreate)
            return null;

        var list = Create([]);
        if (shape.IsMutable(list))
        {
            coercion.Remember(source, list);
            return TryFill(list, shape) ? list : null;
        }

        return Create(Rows(shape, owner: null));

        object Create(object?[] rows) =>
            Coercion.Offer(shape.Type.Name, path, () => HasComparer(like, shape) ? shape.CreateLike(like!, rows) : shape.Create(rows));
    }

    /// <returns>Null if the type cannot be made.</returns>
    public object? ToDictionary(DictionaryShape shape, object? like)
    {
        if (!shape.CanCreate)
            return null;

        var own = like is not null && StockCollections.IsStock(like) ? (Container.Of(like) as DictionaryContainer)?.Shape : null;
        var started = own is null ? shape.Start(null) : own.StartLike(like!);
        if (own is null || own.IsMutable(like!))
            coercion.Remember(source, started);

        AddEntries(started, shape);
        return Coercion.Offer(shape.Type.Name, path, () => own is null ? shape.Finish(started) : own.FinishLike(like!, started));
    }

    public bool TryFill(object list, ListShape shape)
    {
        var rows = Rows(shape, list);
        return Coercion.Offer(shape.Type.Name, path, () => shape.TryRefill(list, rows));
    }

    public void AddEntries(object started, DictionaryShape shape)
    {
        var keys = new DictionaryContainer(shape);
        foreach (var (segment, value) in coercion.PartsOf(source, asRows: false, path))
        {
            var key = new Coercion(coercion.Options).To(shape.KeyType, segment.RawKey, path.Append(segment))
                ?? throw Coercion.Mismatch(shape.KeyType, segment.Name, path.Append(segment));
            var entry = coercion.ToPart(shape.ValueType, value, path.Append(keys.SegmentOf(key)), started);
            if (!Coercion.Offer(shape.Type.Name, path.Append(segment), () => shape.TryAdd(started, key, entry)))
                throw KeyTwice(segment);
        }
    }

    private static bool HasComparer(object? like, ListShape shape) =>
        like is not null && StockCollections.IsStock(like) && Container.Of(like) is ListContainer { IsSet: true } set && set.RowType == shape.RowType;

    private object?[] Rows(ListShape shape, object? owner) =>
        [.. coercion.PartsOf(source, asRows: true, path).Select(row => IsHole(row.Value) ? null : Row(shape, row.Value, row.Segment, owner))];

    private object? Row(ListShape shape, object? value, PathSegment position, object? owner) =>
        coercion.ToPart(shape.RowType, value, path.Append(position), owner);

    // Among rows that cannot be null, it gets the default.
    private bool IsHole(object? row) => coercion.Options.KeepHoles && row is null or Branch { HasValue: true, Value: null };

    private PathException KeyTwice(PathSegment key) => new(path.Append(key), "the dictionary has this key twice.");
}
