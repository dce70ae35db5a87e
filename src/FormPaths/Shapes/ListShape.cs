using System.Collections;
using System.Collections.Immutable;
using PolyType.Abstractions;

namespace FormPaths;

/// <summary>Anything with rows: an array, a list, a set or an immutable collection.</summary>
internal abstract class ListShape(ShapeCache cache, IEnumerableTypeShape source, Type rowType) : Shape(cache, source.Type)
{
    public Type RowType { get; } = rowType;

    public Shape Row => field ??= Cache.Get(RowType);

    public bool IsSet { get; } = source.IsSetType;

    public abstract bool CanCreate { get; }

    public abstract bool IsMutable(object list);

    /// <summary>Whether a type is an <see cref="ICollection{T}"/> of these rows, which is what MVC tries to fill.</summary>
    public abstract bool IsCollection(Type type);

    /// <summary>A null row stands for the default of the row's type, here and in <see cref="TryRefill"/>.</summary>
    public abstract object Create(ReadOnlySpan<object?> rows);

    /// <summary>Replaces the rows of an existing list, unless it is read-only.</summary>
    public abstract bool TryRefill(object list, ReadOnlySpan<object?> rows);

    public abstract IEnumerable Rows(object list);

    /// <summary>A new list of the same kind and with the same comparer, or a plain one where that kind cannot be made.</summary>
    public abstract object CreateLike(object list, ReadOnlySpan<object?> rows);

    public abstract object? DefaultRow { get; }

    public List<object?> ToList(object list)
    {
        var rows = Rows(list);
        var copy = new List<object?>((rows as ICollection)?.Count ?? 0);
        copy.AddRange(rows.Cast<object?>());
        return copy;
    }
}

internal sealed class ListShape<TList, TRow>(ShapeCache cache, IEnumerableTypeShape<TList, TRow> source)
    : ListShape(cache, source, typeof(TRow))
{
    // For IEnumerable<T> and the like, MVC makes a List<T>, and handlers rely on that.
    private readonly bool _takesList = typeof(TList).IsAssignableFrom(typeof(List<TRow>));

    private readonly Func<object>? _createOwn = OwnConstructor.Of<TList, ICollection<TRow>>();

    public override bool CanCreate => _takesList || _createOwn is not null || source.ConstructionStrategy != CollectionConstructionStrategy.None;

    public override object? DefaultRow => default(TRow);

    public override bool IsMutable(object list) => list is ICollection<TRow> { IsReadOnly: false };

    public override bool IsCollection(Type type) => type.IsAssignableTo(typeof(ICollection<TRow>));

    public override object Create(ReadOnlySpan<object?> rows)
    {
        if (_takesList)
        {
            var plain = new List<TRow>();
            TryRefill(plain, rows);
            return plain;
        }

        if (_createOwn?.Invoke() is { } own && TryRefill(own, rows))
            return own;

        if (source.ConstructionStrategy == CollectionConstructionStrategy.Parameterized)
        {
            var typed = new TRow[rows.Length];
            for (var position = 0; position < rows.Length; position++)
                typed[position] = Unbox(rows[position]);
            if (typeof(TList).IsAssignableTo(typeof(IImmutableStack<TRow>)))
                Array.Reverse(typed);
            return source.GetParameterizedConstructor()(typed)!;
        }

        var list = source.GetDefaultConstructor()();
        var append = source.GetAppender();
        var isStack = list is Stack<TRow> or System.Collections.Concurrent.ConcurrentStack<TRow>;
        for (var position = 0; position < rows.Length; position++)
            append(ref list, Unbox(rows[isStack ? rows.Length - 1 - position : position]));
        return list!;
    }

    public override bool TryRefill(object list, ReadOnlySpan<object?> rows)
    {
        if (list is not ICollection<TRow> { IsReadOnly: false } collection)
            return false;

        collection.Clear();
        (list as List<TRow>)?.EnsureCapacity(rows.Length);
        foreach (var row in rows)
            collection.Add(Unbox(row));
        return true;
    }

    public override IEnumerable Rows(object list) => list switch
    {
        ImmutableArray<TRow> { IsDefault: true } => Array.Empty<TRow>(),
        IEnumerable<TRow> rows => rows,
        _ => source.GetGetEnumerable()((TList)list),
    };

    public override object CreateLike(object list, ReadOnlySpan<object?> rows)
    {
        var typed = Array.ConvertAll(rows.ToArray(), Unbox);
        return SetKinds<TRow>.CreateLike(list, typed) ?? (CanCreate ? Create(rows) : typed.ToList());
    }

    private static TRow Unbox(object? row) => row is null ? default! : (TRow)row;
}
