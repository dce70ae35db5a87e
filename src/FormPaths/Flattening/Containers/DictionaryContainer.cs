using System.Globalization;
using System.Text;

namespace FormPaths;

/// <summary>A dictionary, <c>ExpandoObject</c> included. A key that is not text is read from a segment as the binder reads one.</summary>
internal sealed class DictionaryContainer(DictionaryShape shape) : Container
{
    private readonly LeafConverter? _keys = shape.Key is LeafShape leaf ? LeafConverters.For(leaf) : null;

    public DictionaryShape Shape => shape;

    public override bool TryGet(object container, PathSegment segment, PathOptions options, out object? value)
    {
        value = null;
        return KeyOf(container, segment) is { } key && shape.TryGet(container, key, out value);
    }

    public override IEnumerable<(PathSegment Segment, object? Value)> Children(object container, PathOptions options) =>
        shape.Entries(container).Select(entry => (SegmentOf(entry.Key), entry.Value));

    public override PathSegment Spell(object container, PathSegment segment, PathOptions options)
    {
        if (KeyOf(container, segment) is not { } key)
            return segment;

        // Finding the stored key takes a search, which only a veto is worth.
        return SegmentOf(options.Allow is not null && shape.TryGet(container, key, out _) ? shape.StoredKey(container, key) : key);
    }

    public PathSegment SegmentOf(object key) => (key as string ?? _keys?.Write(key)) is { } name ? name : PathSegment.ForKey(key);

    public override Type TypeAt(PathSegment segment, Journal journal) =>
        KeyOf(null, segment) is not null ? shape.ValueType : throw journal.Fail($"'{segment}' is no {shape.KeyType.Name}, as this dictionary's keys are.");

    public override object Put(object container, PathSegment segment, object? value, Journal journal) =>
        StockCollections.WithStateOf(container, shape.Put(container, Remember(container, segment, journal), value));

    public override object Remove(object container, PathSegment segment, Journal journal) =>
        StockCollections.WithStateOf(container, shape.Remove(container, Remember(container, segment, journal)));

    public override object Clone(object container, Journal journal) =>
        shape.IsMutable(container) && StockCollections.NeedsFields(container) ? ShallowCopy.Of(container) : shape.Clone(container);

    private object Remember(object dictionary, PathSegment segment, Journal journal)
    {
        var key = KeyOf(dictionary, segment)!;
        if (shape.IsMutable(dictionary))
            journal.OnRollBack(shape.TryGet(dictionary, key, out var old) ? () => shape.Put(dictionary, key, old) : () => shape.Remove(dictionary, key));
        return key;
    }

    private object? KeyOf(object? dictionary, PathSegment segment)
    {
        if (shape.KeyType == typeof(string))
            return segment.Name;

        // Where keys may be anything, an index is the number if that is there, and else its digits.
        if (segment.IsIndex && shape.KeyType == typeof(object))
            return dictionary is not null && shape.TryGet(dictionary, segment.Index, out _) ? segment.Index : segment.Name;
        if (shape.KeyType.IsInstanceOfType(segment.RawKey))
            return segment.RawKey;
        return segment.Name.Length > 0 && _keys?.TryReadBoxed(Encoding.UTF8.GetBytes(segment.Name), CultureInfo.InvariantCulture, out var key) == true ? key : null;
    }
}
