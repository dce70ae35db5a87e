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
        var parts = coercion.PartsOf(source, asRows: false, path).ConvertAll(part => (Key: KeyOf(part.Segment, shape), part.Value));
        foreach (var (key, value) in source is Branch ? Merged(parts, started, shape) : parts)
        {
            var segment = keys.SegmentOf(key);
            var entry = coercion.ToPart(shape.ValueType, value, path.Append(segment), started);
            if (!Coercion.Offer(shape.Type.Name, path.Append(segment), () => shape.TryAdd(started, key, entry)))
                throw KeyTwice(segment);
        }
    }

    private object KeyOf(PathSegment segment, DictionaryShape shape) =>
        new Coercion(coercion.Options).To(shape.KeyType, segment.RawKey, path.Append(segment))
        ?? throw Coercion.Mismatch(shape.KeyType, segment.Name, path.Append(segment));

    /// <summary>Makes one branch of the names that spell one key, by the dictionary's own comparer.</summary>
    private List<(object Key, object? Value)> Merged(List<(object Key, object? Value)> parts, object dictionary, DictionaryShape shape)
    {
        var (seen, merged) = (shape.StartLike(dictionary), new OrderedDictionary<object, object?>());
        foreach (var (key, value) in parts)
        {
            var here = path.Append(PathSegment.ForKey(key));
            if (Coercion.Offer(shape.Type.Name, here, () => shape.TryAdd(seen, key, null)))
            {
                merged[key] = value;
                continue;
            }

            var first = shape.StoredKey(seen, key);
            merged[first] = new Branch().Absorb((Branch)merged[first]!, here, coercion.Options).Absorb((Branch)value!, here, coercion.Options);
        }

        return [.. merged.Select(entry => (entry.Key, entry.Value))];
    }

    private static bool HasComparer(object? like, ListShape shape) =>
        Container.Of(like) is ListContainer { IsSet: true } set && set.RowType == shape.RowType && StockCollections.IsStock(like!);

    private object?[] Rows(ListShape shape, object? owner) =>
        [.. coercion.PartsOf(source, asRows: true, path).Select(row => IsHole(row.Value) ? null : Row(shape, row.Value, row.Segment, owner))];

    private object? Row(ListShape shape, object? value, PathSegment position, object? owner) =>
        coercion.ToPart(shape.RowType, value, path.Append(position), owner);

    // Among rows that cannot be null, it gets the default.
    private bool IsHole(object? row) => coercion.Options.KeepHoles && row is null or Branch { HasValue: true, Value: null };

    private PathException KeyTwice(PathSegment key) => new(path.Append(key), "the dictionary has this key twice.");
}
