using System.Runtime.CompilerServices;

namespace FormPaths.Tests;

public class SpareArrayTests
{
    private const int LongestShared = 32 * 1024;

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

    [Fact]
    public void A_large_array_does_not_outlive_a_full_collection()
    {
        var returned = RentAndReturn(LongestShared + 1);
        GC.Collect();
        Assert.False(returned.IsAlive);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static WeakReference RentAndReturn(int length)
    {
        var array = SpareArrays<Item>.Rent(length);
        SpareArrays<Item>.Return(array);
        return new(array);
    }

    // A type of its own has a pool that no other test uses.
    private readonly record struct Item(long Value);
}
