using System.Runtime.CompilerServices;

namespace FormPaths;

/// <summary>A growing array on <see cref="SpareArrays{T}"/>. It is a mutable struct: keep it in a field that is not read-only.</summary>
internal struct PooledArray<T>(int capacity)
{
    private T[] _items = SpareArrays<T>.Rent(capacity);

    public int Count { get; set; }

    public readonly Span<T> Span => _items.AsSpan(0, Count);

    /// <summary>For a callee that takes no span. It is good until the array grows.</summary>
    public readonly T[] Items => _items;

    public readonly ref T this[int index] => ref _items[index];

    /// <summary>Adds an item that still holds whatever the pool left there.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref T Add()
    {
        if (Count == _items.Length)
            Grow(1);
        return ref _items[Count++];
    }

    /// <returns>The index of the first of <paramref name="count"/> new, cleared items.</returns>
    public int AddCleared(int count)
    {
        Reserve(count)[..count].Clear();
        Count += count;
        return Count - count;
    }

    /// <summary>At least this much free room. Spans and references taken earlier are no longer good.</summary>
    public Span<T> Reserve(int count)
    {
        if (_items.Length - Count < count)
            Grow(count);
        return _items.AsSpan(Count);
    }

    public void Return() => Replace([]);

    private void Grow(int more)
    {
        var count = Count;
        var larger = SpareArrays<T>.Rent((int)Math.Min(Math.Max(2L * _items.Length, checked(count + more)), Array.MaxLength));
        Span.CopyTo(larger);
        Replace(larger);
        Count = count;
    }

    // Clearing keeps what one visitor typed from the pool's next user.
    private void Replace(T[] items)
    {
        Span.Clear();
        SpareArrays<T>.Return(_items);
        (_items, Count) = (items, 0);
    }
}
