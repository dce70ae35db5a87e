using System.Collections.Immutable;
using PolyType.Abstractions;

namespace FormPaths;

/// <summary>Anything with entries under keys.</summary>
internal abstract class DictionaryShape(ShapeCache cache, Type type, Type keyType, Type valueType) : Shape(cache, type)
{
    public Type KeyType { get; } = keyType;

    public Type ValueType { get; } = valueType;

    public Shape Key => field ??= Cache.Get(KeyType);

    public Shape Value => field ??= Cache.Get(ValueType);

    public abstract bool CanCreate { get; }

    public abstract bool IsMutable(object dictionary);

    /// <summary>Empties a mutable dictionary, or with null starts a new one, for <see cref="TryAdd"/> and <see cref="Finish"/>.</summary>
    public abstract object Start(object? existing);

    /// <summary>False if the key is taken, by the dictionary's own comparer.</summary>
    public abstract bool TryAdd(object started, object key, object? value);

    public abstract object Finish(object started);

    public abstract bool TryGet(object dictionary, object key, out object? value);

    public abstract IEnumerable<KeyValuePair<object, object?>> Entries(object dictionary);

    /// <summary>Sets an entry in place, or in a copy if the dictionary is read-only.</summary>
    public abstract object Put(object dictionary, object key, object? value);

    /// <summary>Removes an entry in place, or from a copy if the dictionary is read-only.</summary>
    public abstract object Remove(object dictionary, object key);

    /// <summary>A dictionary with the same entries and comparer, which can be changed without touching this one.</summary>
    public abstract object Clone(object dictionary);

    /// <summary>Like <see cref="Start"/>, for a new dictionary that compares keys as an existing one does.</summary>
    public abstract object StartLike(object dictionary);

    /// <summary>Like <see cref="Finish"/>, for what <see cref="StartLike"/> began. A kind that cannot be made gives a plain one.</summary>
    public abstract object FinishLike(object dictionary, object started);

    /// <summary>The key as the dictionary holds it, which its comparer may let differ from one that finds it.</summary>
    public abstract object StoredKey(object dictionary, object key);

    /// <summary>A typed <see cref="KeyValuePair{TKey, TValue}"/>. Null stands for a default.</summary>
    public abstract object Pair(object? key, object? value);
}

internal sealed class DictionaryShape<TMap, TKey, TValue>(ShapeCache cache, IDictionaryTypeShape<TMap, TKey, TValue> source)
    : DictionaryShape(cache, typeof(TMap), typeof(TKey), typeof(TValue))
    where TKey : notnull
{
    private readonly bool _takesDictionary = typeof(TMap).IsAssignableFrom(typeof(Dictionary<TKey, TValue>));

    private readonly bool _isMutable = source.ConstructionStrategy == CollectionConstructionStrategy.Mutable
        && typeof(TMap).IsAssignableTo(typeof(IDictionary<TKey, TValue>));

    private readonly Func<object>? _createOwn = OwnConstructor.Of<TMap, IDictionary<TKey, TValue>>();

    public override bool CanCreate => _takesDictionary || _createOwn is not null || source.ConstructionStrategy != CollectionConstructionStrategy.None;

    public override bool IsMutable(object dictionary) => dictionary is IDictionary<TKey, TValue> { IsReadOnly: false };

    public override object Start(object? existing)
    {
        var started = (IDictionary<TKey, TValue>)(existing ?? CreateMutable());
        started.Clear();
        return started;
    }

    public override bool TryAdd(object started, object key, object? value) =>
        ((IDictionary<TKey, TValue>)started).TryAdd((TKey)key, value is null ? default! : (TValue)value);

    public override object Finish(object started) =>
        started is TMap ? started : Create([.. (IDictionary<TKey, TValue>)started]);

    public override bool TryGet(object dictionary, object key, out object? value)
    {
        var found = View(dictionary).TryGetValue((TKey)key, out var typed);
        value = typed;
        return found;
    }

    public override IEnumerable<KeyValuePair<object, object?>> Entries(object dictionary) =>
        View(dictionary).Select(entry => new KeyValuePair<object, object?>(entry.Key, entry.Value));

    public override object Put(object dictionary, object key, object? value)
    {
        var typed = value is null ? default! : (TValue)value;
        return dictionary is IImmutableDictionary<TKey, TValue> immutable
            ? immutable.SetItem((TKey)key, typed)
            : Change(dictionary, entries => entries[(TKey)key] = typed);
    }

    public override object Remove(object dictionary, object key) =>
        dictionary is IImmutableDictionary<TKey, TValue> immutable ? immutable.Remove((TKey)key) : Change(dictionary, entries => entries.Remove((TKey)key));

    public override object Clone(object dictionary) => IsMutable(dictionary) ? MutableCopy(dictionary) : dictionary;

    public override object StartLike(object dictionary)
    {
        var empty = DictionaryKinds<TKey, TValue>.EmptyLike(dictionary);
        var needsOwnType = IsMutable(dictionary) && CanCreate && empty?.GetType() != dictionary.GetType();
        return needsOwnType || empty is null ? Start(null) : empty;
    }

    public override object FinishLike(object dictionary, object started) =>
        DictionaryKinds<TKey, TValue>.SealLike(dictionary, (IDictionary<TKey, TValue>)started) ?? (CanCreate ? Finish(started) : started);

    public override object StoredKey(object dictionary, object key)
    {
        if (dictionary is Dictionary<TKey, TValue> plain && plain.Comparer == EqualityComparer<TKey>.Default)
            return key;

        var keys = View(dictionary).Keys;
        if (DictionaryKinds<TKey, TValue>.EmptyLike(dictionary) is { } probe)
        {
            probe[(TKey)key] = default!;
            return keys.FirstOrDefault(probe.ContainsKey, (TKey)key);
        }

        return keys.Contains((TKey)key, EqualityComparer<TKey>.Default) ? key : keys.FirstOrDefault(DiffersOnlyInCase, (TKey)key);

        bool DiffersOnlyInCase(TKey stored) => stored is string text && text.Equals(key as string, StringComparison.OrdinalIgnoreCase);
    }

    public override object Pair(object? key, object? value) => new KeyValuePair<TKey, TValue>(Unbox<TKey>(key), Unbox<TValue>(value));

    private static T Unbox<T>(object? value) => value is null ? default! : (T)value;

    private object CreateMutable()
    {
        if (_takesDictionary)
            return new Dictionary<TKey, TValue>();
        if (_createOwn?.Invoke() is { } own && IsMutable(own))
            return own;
        return _isMutable ? source.GetDefaultConstructor()()! : new Dictionary<TKey, TValue>();
    }

    private object Create(KeyValuePair<TKey, TValue>[] entries)
    {
        if (source.ConstructionStrategy == CollectionConstructionStrategy.Parameterized)
            return source.GetParameterizedConstructor()(entries)!;

        var (dictionary, insert) = (source.GetDefaultConstructor()(), source.GetInserter());
        foreach (var (key, value) in entries)
            insert(ref dictionary, key, value);
        return dictionary!;
    }

    private object Change(object dictionary, Action<IDictionary<TKey, TValue>> change)
    {
        var target = IsMutable(dictionary) ? (IDictionary<TKey, TValue>)dictionary : MutableCopy(dictionary);
        change(target);
        return ReferenceEquals(target, dictionary) ? target : FinishLike(dictionary, target);
    }

    private IDictionary<TKey, TValue> MutableCopy(object dictionary)
    {
        var copy = (IDictionary<TKey, TValue>)StartLike(dictionary);
        foreach (var (key, value) in View(dictionary))
            copy[key] = value;
        return copy;
    }

    private IReadOnlyDictionary<TKey, TValue> View(object dictionary) => source.GetGetDictionary()((TMap)dictionary);
}
