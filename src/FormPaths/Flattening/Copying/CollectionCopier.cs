using System.Runtime.InteropServices;
using System.Text.Json.Nodes;

namespace FormPaths;

/// <summary>Copies one collection. The framework's own are made anew, and any other is copied field by field, so it keeps its state.</summary>
internal readonly struct CollectionCopier(Copier copier, CopySite at)
{
    private Journal Journal => new(copier.Options) { Path = at.Path };

    public JsonObject CopyJson(JsonObject json)
    {
        var twin = copier.Pair(json, new JsonObject(json.Options));
        foreach (var (name, child) in json)
        {
            if (copier.TryCopyChild(json, child, at.Child(name), isRow: false, out var copy))
                twin[name] = (JsonNode?)copy;
        }

        return twin;
    }

    public object CopyRows(object list, RowContainer container)
    {
        if (list is JsonArray json)
            return container.Refill(copier.Pair(json, new JsonArray(json.Options)), CopyEach(list, container), Journal);
        if (StockCollections.NeedsFields(list))
            return CopyOwnList(list, container);
        if (list is Array array)
            return CopyArray(array, container);

        var shape = ((ListContainer)container).Shape;
        if (!shape.IsMutable(list))
            return Faithful(list, shape.CreateLike(list, CollectionsMarshal.AsSpan(CopyEach(list, container))));

        var twin = Faithful(list, shape.CreateLike(list, []));
        shape.TryRefill(twin, CollectionsMarshal.AsSpan(CopyEach(list, container)));
        return twin;
    }

    public object CopyEntries(object dictionary, DictionaryContainer container)
    {
        var shape = container.Shape;
        if (StockCollections.NeedsFields(dictionary))
            return CopyOwnDictionary(dictionary, container);

        var started = shape.StartLike(dictionary);
        if (shape.IsMutable(dictionary))
            copier.Pair(dictionary, started);

        Fill(shape, started, CopyEachEntry(dictionary, container));
        return Faithful(dictionary, shape.FinishLike(dictionary, started));
    }

    private static void Fill(DictionaryShape shape, object started, List<(object Key, object? Value)> entries)
    {
        foreach (var (key, value) in entries)
            shape.TryAdd(started, key, value);
    }

    // Its place in a hash table went by the original, unless it is compared by its values.
    private static bool IsHashedAnew(object? original, object? twin) => original?.GetHashCode() != twin?.GetHashCode();

    private object CopyArray(Array array, RowContainer container)
    {
        var twin = copier.Pair(array, array.Clone());
        var needsRows = copier.Asks(at) || copier.DropsNullRows || ArrayCells.Of(array).Any();
        return needsRows ? copier.Pair(array, container.Refill(twin, CopyEach(array, container), Journal)) : twin;
    }

    private object CopyOwnList(object list, RowContainer container)
    {
        var (twin, omissions) = (copier.Pair(list, TypeFields.CloneOf(list)), copier.Omissions);
        var originals = container.Rows(list).ToList();
        var rows = CopyEach(list, container);
        var needsRefill = copier.Omissions > omissions || (container.IsSet && originals.Zip(rows, IsHashedAnew).Contains(true));
        ShareWhatWasLeftOut(originals);
        new FieldCopier(copier).CopyInto(twin, list, at);
        return needsRefill ? Faithful(list, container.Refill(twin, rows, Journal)) : twin;
    }

    private object CopyOwnDictionary(object dictionary, DictionaryContainer container)
    {
        var (shape, omissions) = (container.Shape, copier.Omissions);
        var twin = copier.Pair(dictionary, TypeFields.CloneOf(dictionary));
        var originals = shape.Entries(dictionary).ToList();
        var entries = CopyEachEntry(dictionary, container);
        var needsRefill = copier.Omissions > omissions || originals.Zip(entries, (old, made) => IsHashedAnew(old.Key, made.Key)).Contains(true);
        ShareWhatWasLeftOut(originals.Select(entry => entry.Value));
        new FieldCopier(copier).CopyInto(twin, dictionary, at);
        if (!needsRefill)
            return twin;

        var isMutable = shape.IsMutable(twin);
        var started = isMutable ? shape.Start(twin) : shape.StartLike(twin);
        Fill(shape, started, entries);
        return isMutable ? twin : Faithful(dictionary, StockCollections.WithStateOf(twin, shape.FinishLike(twin, started)));
    }

    // It is about to be taken out of the copy, and may be something that cannot be copied.
    private void ShareWhatWasLeftOut(IEnumerable<object?> originals)
    {
        foreach (var original in copier.Asks(at) ? originals : [])
        {
            if (original is not (null or ValueType) && copier.TwinOf(original) is null)
                copier.Pair(original, original);
        }
    }

    private List<object?> CopyEach(object list, RowContainer container)
    {
        var rows = new List<object?>();
        foreach (var (position, row) in container.Rows(list).Index())
        {
            if (copier.TryCopyChild(list, row, at.Child(position), isRow: true, out var twin))
                rows.Add(twin);
        }

        return rows;
    }

    private List<(object Key, object? Value)> CopyEachEntry(object dictionary, DictionaryContainer container)
    {
        var entries = new List<(object, object?)>();
        foreach (var (key, value) in container.Shape.Entries(dictionary))
        {
            if (copier.TryCopyChild(dictionary, value, at.Child(container.SegmentOf(key)), isRow: false, out var twin))
                entries.Add((copier.Copy(key, at.Hidden)!, twin));
        }

        return entries;
    }

    /// <summary>A type that no one can name, such as a query's, may become another.</summary>
    private object Faithful(object original, object twin) => twin.GetType() == original.GetType() || !original.GetType().IsVisible
        ? copier.Pair(original, twin)
        : throw Copier.CannotCopy(original, at);
}
