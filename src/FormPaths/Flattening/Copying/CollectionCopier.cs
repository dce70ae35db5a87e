using System.Runtime.InteropServices;
using System.Text.Json.Nodes;

namespace FormPaths;

/// <summary>Copies one collection. The framework's own are made anew, and any other is copied field by field, so it keeps its state.</summary>
internal sealed class CollectionCopier(Copier copier, CopySite at)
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
        {
            var sealedRows = shape.IsSet ? copier.Completely(() => CopyEach(list, container)) : CopyEach(list, container);
            return Faithful(list, shape.CreateLike(list, CollectionsMarshal.AsSpan(sealedRows)));
        }

        var twin = Faithful(list, shape.CreateLike(list, []));
        var rows = CopyEach(list, container);
        Do(() => shape.TryRefill(twin, CollectionsMarshal.AsSpan(rows)), waits: shape.IsSet && rows.Exists(IsCopiedKey));
        return twin;
    }

    public object CopyEntries(object dictionary, DictionaryContainer container)
    {
        var shape = container.Shape;
        if (StockCollections.NeedsFields(dictionary))
            return CopyOwnDictionary(dictionary, container);

        var (started, isMutable) = (shape.StartLike(dictionary), shape.IsMutable(dictionary));
        if (isMutable)
            copier.Pair(dictionary, started);

        var entries = CopyEachEntry(dictionary, container);
        Do(() => Fill(shape, started, entries), waits: isMutable && entries.Exists(entry => IsCopiedKey(entry.Key)));
        return Faithful(dictionary, shape.FinishLike(dictionary, started));
    }

    private static void Fill(DictionaryShape shape, object started, List<(object Key, object? Value)> entries)
    {
        foreach (var (key, value) in entries)
            shape.TryAdd(started, key, value);
    }

    // Its hash may differ from the original's, and is right only once it is whole.
    private static bool IsCopiedKey(object? key) => key is not null && !Sharing.IsShared(key.GetType());

    private void Do(Action work, bool waits)
    {
        if (waits)
            copier.Queue.Last.Push(work);
        else
            work();
    }

    private object CopyArray(Array array, RowContainer container)
    {
        var twin = copier.Pair(array, array.Clone());
        var needsRows = copier.Asks(at) || copier.DropsNullRows || ArrayCells.Of(array).Any();
        return needsRows ? copier.Pair(array, container.Refill(twin, CopyEach(array, container), Journal)) : twin;
    }

    private object CopyOwnList(object list, RowContainer container)
    {
        var (twin, omissions) = (copier.Pair(list, TypeFields.CloneOf(list)), copier.Omissions);
        var rows = CopyEach(list, container);
        var needsRefill = copier.Omissions > omissions || (container.IsSet && rows.Exists(IsCopiedKey));
        var isMutable = ((ListContainer)container).Shape.IsMutable(list);
        return CopyStorage(list, twin, container.Rows(list), needsRefill ? () => container.Refill(twin, rows, Journal) : null, isMutable);
    }

    private object CopyOwnDictionary(object dictionary, DictionaryContainer container)
    {
        var (shape, omissions) = (container.Shape, copier.Omissions);
        var twin = copier.Pair(dictionary, TypeFields.CloneOf(dictionary));
        var entries = CopyEachEntry(dictionary, container);
        var needsRefill = copier.Omissions > omissions || entries.Exists(entry => IsCopiedKey(entry.Key));
        var isMutable = shape.IsMutable(dictionary);
        return CopyStorage(dictionary, twin, shape.Entries(dictionary).Select(entry => entry.Value), needsRefill ? Refill : null, isMutable);

        object Refill()
        {
            var started = isMutable ? shape.Start(twin) : shape.StartLike(twin);
            Fill(shape, started, entries);
            return isMutable ? twin : StockCollections.WithStateOf(twin, shape.FinishLike(twin, started));
        }
    }

    /// <param name="original">The collection.</param>
    /// <param name="twin">Its clone, which still has the original's storage.</param>
    /// <param name="parts">What the original holds.</param>
    /// <param name="refill">Null unless the copy's storage will have the wrong rows or hashes.</param>
    /// <param name="isMutable">If not, refilling makes another collection, which cannot wait.</param>
    private object CopyStorage(object original, object twin, IEnumerable<object?> parts, Func<object>? refill, bool isMutable)
    {
        if (refill is not null && !isMutable)
        {
            copier.Completely(CopyFields);
            return Faithful(original, refill());
        }

        // Pushed first, so that it runs after the storage's own tables have been filled.
        if (refill is not null)
            copier.Queue.Last.Push(() => refill());

        CopyFields();
        return twin;

        object CopyFields()
        {
            ShareWhatWasLeftOut(parts);
            new FieldCopier(copier).CopyHidden(twin, original, at);
            return twin;
        }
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
                entries.Add((CopyKey(key, isMutable: container.Shape.IsMutable(dictionary)), twin));
        }

        return entries;
    }

    private object CopyKey(object key, bool isMutable) =>
        isMutable || !IsCopiedKey(key) ? copier.Copy(key, at.Hidden)! : copier.Completely(() => copier.Copy(key, at.Hidden)!);

    /// <summary>A type that no one can name, such as a query's, may become another.</summary>
    private object Faithful(object original, object twin) => twin.GetType() == original.GetType() || !original.GetType().IsVisible
        ? copier.Pair(original, twin)
        : throw Copier.CannotCopy(original, at);
}
