using System.Runtime.CompilerServices;

namespace FormPaths.Tests;

public class SpareArrayTests
{
    private const int LongestShared = 32 * 1024, LongestKept = 1024 * 1024;

    [Theory]
    [InlineData(LongestShared - 1)]
    [InlineData(LongestShared)]
    [InlineData(LongestShared + 1)]
    public void An_array_serves_again_but_never_two_users_at_once(int length)
    {
        var first = SpareArrays<Item>.Rent(length);
        SpareArrays<Item>.Return(first);

        Assert.InRange(first.Length, length, 2 * length);
        Assert.Same(first, SpareArrays<Item>.Rent(length));
        Assert.NotSame(first, SpareArrays<Item>.Rent(length));
    }

    [Theory]
    [InlineData(LongestShared + 1, 1)]
    [InlineData(LongestKept, 1)]
    [InlineData(LongestKept + 1, 0)]
    public void Of_many_large_arrays_at_most_one_outlives_a_full_collection(int length, int survivors)
    {
        var returned = RentAndReturn(length);
        GC.Collect();
        Assert.Equal(survivors, returned.Count(array => array.IsAlive));
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static List<WeakReference> RentAndReturn(int length)
    {
        var arrays = Enumerable.Range(0, 3).Select(_ => SpareArrays<Item>.Rent(length)).ToList();
        arrays.ForEach(SpareArrays<Item>.Return);
        return arrays.ConvertAll(array => new WeakReference(array));
    }

    // A type of its own has a pool that no other test uses.
    private readonly record struct Item(long Value);
}
