using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace FormPaths;

/// <summary>
/// Arrays to use again. The shared pool keeps one of each size for every thread, so a few huge posts would leave it holding
/// hundreds of megabytes. Here one large array of each size is kept, and any others serve again until a full collection takes them.
/// </summary>
internal static class SpareArrays<T>
{
    private const int MostSharedBytes = 256 * 1024;

    // Enough for the tree of a form with 10,000 rows.
    private const int MostKeptBytes = 12 * 1024 * 1024;

    // The shared pool rounds lengths up in the same way.
    private static readonly int LongestShared = (int)BitOperations.RoundUpToPowerOf2((uint)(MostSharedBytes / Unsafe.SizeOf<T>()));
    private static readonly Dictionary<int, Stack<WeakReference<T[]>>> LargeByLength = [];
    private static readonly Dictionary<int, T[]> KeptByLength = [];

    public static T[] Rent(int length) => length <= LongestShared ? ArrayPool<T>.Shared.Rent(length) : RentLarge(length);

    public static void Return(T[] array)
    {
        if (array.Length <= LongestShared)
            ArrayPool<T>.Shared.Return(array);
        else
            ReturnLarge(array);
    }

    private static T[] RentLarge(int leastLength)
    {
        var length = (int)Math.Min(BitOperations.RoundUpToPowerOf2((uint)leastLength), Array.MaxLength);
        lock (LargeByLength)
        {
            if (KeptByLength.Remove(length, out var kept))
                return kept;

            var spares = LargeByLength.GetValueOrDefault(length);
            while (spares is { Count: > 0 })
            {
                if (spares.Pop().TryGetTarget(out var spare))
                    return spare;
            }
        }

        return GC.AllocateUninitializedArray<T>(length);
    }

    private static void ReturnLarge(T[] array)
    {
        lock (LargeByLength)
        {
            var mayBeKept = array.Length <= MostKeptBytes / Unsafe.SizeOf<T>();
            if (mayBeKept && KeptByLength.TryAdd(array.Length, array))
                return;

            LargeByLength.TryAdd(array.Length, new());
            LargeByLength[array.Length].Push(new(array));
        }
    }
}
