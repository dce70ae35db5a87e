using PolyType.Abstractions;

namespace FormPaths;

/// <summary>Anything with entries under keys.</summary>
internal abstract class DictionaryShape(ShapeCache cache, IDictionaryTypeShape source) : Shape(cache, source)
{
    public Type KeyType { get; } = source.KeyType.Type;

    public Type ValueType { get; } = source.ValueType.Type;

    public Shape Key => field ??= Cache.Get(source.KeyType);

    public Shape Value => field ??= Cache.Get(source.ValueType);

    public abstract bool CanCreate { get; }

    public abstract bool IsMutable(object dictionary);

    /// <summary>Empties a mutable dictionary, or with null starts a new one, for <see cref="TryAdd"/> and <see cref="Finish"/>.</summary>
    public abstract object Start(object? existing);

    /// <summary>False if the key is taken, by the dictionary's own comparer.</summary>
    public abstract bool TryAdd(object started, object key, object? value);

    public abstract object Finish(object started);

    public abstract bool TryGet(object dictionary, object key, out object? value);

    public abstract IEnumerable<KeyValuePair<object, object?>> Entries(object dictionary);

    /// <summary>A typed <see cref="KeyValuePair{TKey, TValue}"/>. Null stands for a default.</summary>
    public abstract object Pair(object? key, object? value);
}

internal sealed class DictionaryShape<TMap, TKey, TValue>(ShapeCache cache, IDictionaryTypeShape<TMap, TKey, TValue> source)
    : DictionaryShape(cache, source)
    where TKey : notnull
{
    private readonly bool _takesDictionary = typeof(TMap).IsAssignableFrom(typeof(Dictionary<TKey, TValue>));

    private readonly bool _isMutable = source.ConstructionStrategy == CollectionConstructionStrategy.Mutable
        && typeof(TMap).IsAssignableTo(typeof(IDictionary<TKey, TValue>));

    public override bool CanCreate => _takesDictionary || _isMutable || source.ConstructionStrategy == CollectionConstructionStrategy.Parameterized;

    public override bool IsMutable(object dictionary) => dictionary is IDictionary<TKey, TValue> { IsReadOnly: false };

    public override object Start(object? existing)
    {
        ((IDictionary<TKey, TValue>?)existing)?.Clear();
        return existing ?? (_isMutable && !_takesDictionary ? source.GetDefaultConstructor()()! : new Dictionary<TKey, TValue>());
    }

    public override bool TryAdd(object started, object key, object? value) =>
        ((IDictionary<TKey, TValue>)started).TryAdd((TKey)key, value is null ? default! : (TValue)value);

    public override object Finish(object started) =>
        started is TMap ? started : source.GetParameterizedConstructor()([.. (IDictionary<TKey, TValue>)started])!;

    public override bool TryGet(object dictionary, object key, out object? value)
    {
        var found = View(dictionary).TryGetValue((TKey)key, out var typed);
        value = typed;
        return found;
    }

    public override IEnumerable<KeyValuePair<object, object?>> Entries(object dictionary) =>
        View(dictionary).Select(entry => new KeyValuePair<object, object?>(entry.Key, entry.Value));

    public override object Pair(object? key, object? value) =>
        new KeyValuePair<TKey, TValue>(key is null ? default! : (TKey)key, value is null ? default! : (TValue)value);

    private IReadOnlyDictionary<TKey, TValue> View(object dictionary) => source.GetGetDictionary()((TMap)dictionary);
}
