using System.Collections;
using System.Collections.Specialized;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace FormPaths;

/// <summary>A list, array, set or immutable collection. What cannot be changed in place is made anew.</summary>
internal sealed class ListContainer(ListShape shape) : RowContainer
{
    public ListShape Shape => shape;

    public override Type RowType => shape.RowType;

    public override bool IsSet => shape.IsSet;

    public override IEnumerable<object?> Rows(object list) => shape.Rows(list).Cast<object?>();

    public override bool TryGet(object container, PathSegment segment, PathOptions options, out object? value)
    {
        value = null;
        if (!segment.TryGetPosition(out var position))
            return false;

        // A default ImmutableArray throws when asked for its count, so structs take the long way.
        if (container is IList list && !shape.Type.IsValueType)
        {
            value = position < list.Count ? list[position] : null;
            return position < list.Count;
        }

        using var rows = Rows(container).Skip(position).GetEnumerator();
        var isFound = rows.MoveNext();
        value = isFound ? rows.Current : null;
        return isFound;
    }

    public override object Put(object container, PathSegment segment, object? value, Journal journal)
    {
        segment.TryGetPosition(out var position);
        if (container is IList { IsReadOnly: false } list && (position < list.Count || !list.IsFixedSize))
        {
            journal.Pad(position - list.Count);
            while (list.Count <= position)
            {
                list.Add(list.Count == position ? value : shape.DefaultRow);
                journal.OnRollBack(() => list.RemoveAt(list.Count - 1));
                if (list.Count > position)
                    return container;
            }

            Assign(list, position, value, journal);
            return container;
        }

        var rows = Rows(container).ToList();
        journal.Pad(position - rows.Count);
        rows.AddRange(Enumerable.Repeat(shape.DefaultRow, Math.Max(0, position + 1 - rows.Count)));
        rows[position] = value;
        return Refill(container, rows, journal);
    }

    public override object Remove(object container, PathSegment segment, Journal journal)
    {
        segment.TryGetPosition(out var position);
        if (container is IList { IsReadOnly: false, IsFixedSize: false } list)
        {
            var old = list[position];
            list.RemoveAt(position);
            journal.OnRollBack(() => list.Insert(position, old));
            return container;
        }

        var rows = Rows(container).ToList();
        rows.RemoveAt(position);
        return Refill(container, rows, journal);
    }

    public override object Refill(object list, List<object?> rows, Journal journal)
    {
        if (list is IList { IsReadOnly: false } observed and INotifyCollectionChanged)
            return Rearrange(observed, rows, journal);
        if (list is IList { IsReadOnly: false, IsFixedSize: true } indexed && indexed.Count == rows.Count)
        {
            foreach (var (position, row) in rows.Index().Where(each => !ReferenceEquals(each.Item, indexed[each.Index])))
                Assign(indexed, position, row, journal);
            return list;
        }

        if (!shape.IsMutable(list))
            return Rebuild(list, CollectionsMarshal.AsSpan(rows));

        var old = shape.ToList(list);
        journal.OnRollBack(() => shape.TryRefill(list, CollectionsMarshal.AsSpan(old)));
        shape.TryRefill(list, CollectionsMarshal.AsSpan(rows));
        return list;
    }

    public override object Clone(object container, Journal journal) => shape.IsMutable(container) && StockCollections.NeedsFields(container)
        ? ShallowCopy.Of(container)
        : Rebuild(container, [.. Rows(container)]);

    private object Rebuild(object list, ReadOnlySpan<object?> rows) => StockCollections.WithStateOf(list, shape.CreateLike(list, rows));

    // Whoever watches such a list, as EF Core may, cannot follow a Clear.
    private IList Rearrange(IList list, List<object?> rows, Journal journal)
    {
        // Rows that are equal by their ids may differ in all else.
        var same = EqualityComparer<object?>.Create(IsSameRow, row => row is ValueType or string ? row.GetHashCode() : RuntimeHelpers.GetHashCode(row));
        var wanted = rows.ToHashSet(same);
        for (var position = list.Count - 1; position >= 0; position--)
        {
            if (!wanted.Contains(list[position]))
                Remove(list, position, journal);
        }

        foreach (var (position, row) in rows.Index().Where(each => each.Index >= list.Count || !IsSameRow(list[each.Index], each.Item)))
        {
            var later = Enumerable.Range(position, list.Count - position).FirstOrDefault(at => IsSameRow(list[at], row), -1);
            if (later >= 0)
                Remove(list, later, journal);

            list.Insert(position, row);
            journal.OnRollBack(() => list.RemoveAt(position));
        }

        while (list.Count > rows.Count)
            Remove(list, list.Count - 1, journal);
        return list;
    }

    private static bool IsSameRow(object? first, object? second) =>
        ReferenceEquals(first, second) || (first is ValueType or string && Sameness.IsIdentical(first, second, PathOptions.Default));

    private static void Assign(IList list, int position, object? value, Journal journal)
    {
        var old = list[position];
        list[position] = value;
        journal.OnRollBack(() => list[position] = old);
    }
}
