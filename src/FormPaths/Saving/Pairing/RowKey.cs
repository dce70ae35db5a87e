namespace FormPaths;

/// <summary>The members by which a posted row finds a stored one. An id is their values, in the target's types.</summary>
internal sealed class RowKey(Pair[] parts, bool isStrict, bool isWhole)
{
    // Under a convention a blank part is a value like any other, whereas null is a part that the row did not bring.
    private static readonly object Blank = new();

    /// <summary>True for <c>[Key]</c> and <c>Id</c>, under which a posted id must be a stored one, and a default id is none.</summary>
    public bool IsStrict { get; } = isStrict;

    /// <summary>False if the target's key has more parts, so that an id means something only within its list.</summary>
    public bool IsWhole { get; } = isWhole;

    /// <summary>A posted <c>[Key]</c> or <c>Id</c>. Null where none was posted, or it is blank or default.</summary>
    public static object? PostedId(FormTree tree, Source owner, Pair part) =>
        owner.Posts(tree, part) ? StrictPart(part, part.Source.Member!.GetBoxed(owner.Value!)) : null;

    public bool HasPart(Pair pair) => Array.IndexOf(parts, pair) >= 0;

    /// <summary>The key by which this list's rows can be matched, or null if there is none.</summary>
    public RowKey? For(FormTree tree, PostedRows posted, List<object?> stored)
    {
        if (IsStrict)
            return this;

        // A row that the handler added has every part, which says nothing about those that the form had.
        var rows = posted.All.Where(row => row.Value is not null).ToList();
        if (rows.Exists(row => !row.IsWhole(tree)))
            rows.RemoveAll(row => row.IsWhole(tree));

        var brought = Array.FindAll(parts, part => rows.Exists(row => row.Posts(tree, part) || Carried(tree, row, part) is not null));
        if (brought is [])
            return null;

        var key = new RowKey(brought, isStrict: false, IsWhole && brought.Length == parts.Length);
        var seen = new HashSet<object?>(stored.Count);
        return stored.TrueForAll(row => row is null || seen.Add(key.OfStored(row))) ? key : null;
    }

    /// <summary>Null if the row has no id, which makes it new.</summary>
    public object? OfPosted(FormTree tree, Source row)
    {
        if (row.Value is null)
            return null;

        object? id = null;
        for (var at = 0; at < parts.Length; at++)
        {
            var part = PostedPart(tree, row, parts[at]);
            if (part is null && !IsStrict)
                return null;
            id = at == 0 ? part : Join(id, part);
        }

        return id;
    }

    public object? OfStored(object row)
    {
        var id = StoredPart(row, parts[0]);
        foreach (var part in parts.AsSpan(1))
            id = Join(id, StoredPart(row, part));
        return id;
    }

    /// <summary>Whether a stored row has yet to get its id, so that no post can name it.</summary>
    public bool IsUnsetIn(object row) => IsStrict && Array.TrueForAll(parts, part => StoredValues.IsUnset(part.Target!, part.Read(row)));

    /// <summary>Whether a field of the row, as opposed to a companion, holds a part that is neither blank nor default.</summary>
    public bool IsPostedBy(FormTree tree, Source row) => Array.Exists(parts, part => PostedId(tree, row, part) is not null);

    /// <summary>Whether a companion supplies a part.</summary>
    public bool IsCarriedBy(FormTree tree, Source row) =>
        Array.Exists(parts, part => !row.Posts(tree, part) && Carried(tree, row, part) is not null);

    /// <summary>Whether every part is blank or default, as on a row that was just added.</summary>
    public bool IsUnsetOn(FormTree tree, Source row) => Array.TrueForAll(parts, part => StrictPart(part, Brought(tree, row, part)) is null);

    // Nested pairs give several parts equality.
    private static object? Join(object? id, object? part) => id is null && part is null ? null : (id, part);

    private static object? Carried(FormTree tree, Source row, Pair part) => tree.CarriedIds?.ValueOf(row.Node, part.Source);

    private static object? Brought(FormTree tree, Source row, Pair part) =>
        row.Posts(tree, part) ? part.Source.Member!.GetBoxed(row.Value!) : Carried(tree, row, part);

    private static object? StrictPart(Pair part, object? value)
    {
        var isUnset = value is null || (part.Source.Plan is LeafPlan leaf && leaf.Converter.IsDefault(value));
        return isUnset ? null : AsStored(part, value!);
    }

    private static object? AsStored(Pair part, object value) =>
        StoredValues.TryConvert(value, part.Target!.DeclaredType, out var converted) ? converted : value;

    private static object OrBlank(object? value) => value is null or "" ? Blank : value;

    private object? PostedPart(FormTree tree, Source row, Pair part)
    {
        var value = Brought(tree, row, part);
        if (IsStrict)
            return StrictPart(part, value);
        if (value is null)
            return row.Posts(tree, part) ? Blank : null;
        return OrBlank(AsStored(part, value));
    }

    private object? StoredPart(object row, Pair part)
    {
        var value = part.Target!.GetBoxed(row);
        if (!IsStrict)
            return OrBlank(value);

        // One part of several may well be zero, which reads as null on the posted side.
        return parts.Length > 1 && StoredValues.IsUnset(part.Target, value) ? null : value;
    }
}
