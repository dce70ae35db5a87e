using System.Collections.Concurrent;
using System.Collections.Frozen;
using System.Collections.Immutable;
using System.Collections.ObjectModel;
using System.Runtime.CompilerServices;

namespace FormPaths;

/// <summary>What the framework's dictionaries have in common without an interface for it: a comparer.</summary>
internal static class DictionaryKinds<TKey, TValue>
    where TKey : notnull
{
    /// <returns>An empty, mutable dictionary that compares keys as this one does, or null if that is not known.</returns>
    public static IDictionary<TKey, TValue>? EmptyLike(object dictionary) => dictionary switch
    {
        Dictionary<TKey, TValue> known => new Dictionary<TKey, TValue>(known.Comparer),
        OrderedDictionary<TKey, TValue> known => new OrderedDictionary<TKey, TValue>(known.Comparer),
        SortedDictionary<TKey, TValue> known => new SortedDictionary<TKey, TValue>(known.Comparer),
        SortedList<TKey, TValue> known => new SortedList<TKey, TValue>(known.Comparer),
        ConcurrentDictionary<TKey, TValue> known => new ConcurrentDictionary<TKey, TValue>(known.Comparer),
        FrozenDictionary<TKey, TValue> known => new Dictionary<TKey, TValue>(known.Comparer),
        ImmutableDictionary<TKey, TValue> known => new Dictionary<TKey, TValue>(known.KeyComparer),
        ImmutableSortedDictionary<TKey, TValue> known => new SortedDictionary<TKey, TValue>(known.KeyComparer),
        ReadOnlyDictionary<TKey, TValue> view => EmptyLike(Inside(view)),
        _ => null,
    };

    /// <returns>A read-only dictionary of the same kind with these entries, or null if it is of no such kind.</returns>
    public static object? SealLike(object dictionary, IDictionary<TKey, TValue> entries) => dictionary switch
    {
        FrozenDictionary<TKey, TValue> known => entries.ToFrozenDictionary(known.Comparer),
        IImmutableDictionary<TKey, TValue> known => known.Clear().AddRange(entries),
        _ when dictionary.GetType() == typeof(ReadOnlyDictionary<TKey, TValue>) => entries.AsReadOnly(),
        _ => null,
    };

    [UnsafeAccessor(UnsafeAccessorKind.Method, Name = "get_Dictionary")]
    private static extern IDictionary<TKey, TValue> Inside(ReadOnlyDictionary<TKey, TValue> view);
}
