using System.Runtime.CompilerServices;

namespace FormPaths;

/// <summary>Tells where each row of a list stood before a handler sorted it, removed some or added others.</summary>
internal static class RowOrigins
{
    public const int New = -1;

    /// <returns>For each row of <paramref name="after"/>, its position in <paramref name="before"/>, or <see cref="New"/>.</returns>
    public static int[] Find(IReadOnlyList<object?> before, IReadOnlyList<object?> after)
    {
        var origins = new int[after.Count];
        var isTaken = new bool[before.Count];
        for (var at = 0; at < after.Count; at++)
        {
            var stayed = at < before.Count && Identity.Instance.Equals(before[at], after[at]);
            origins[at] = stayed ? at : New;
            if (stayed)
                isTaken[at] = true;
        }

        if (!origins.Contains(New))
            return origins;

        FindMoved(before, after, origins, isTaken);
        if (before.Count == after.Count)
            FindStandIns(origins, isTaken);
        return origins;
    }

    private static void FindMoved(IReadOnlyList<object?> before, IReadOnlyList<object?> after, int[] origins, bool[] isTaken)
    {
        var free = Enumerable.Range(0, before.Count).Where(at => !isTaken[at])
            .GroupBy(at => before[at] ?? DBNull.Value, Identity.Instance)
            .ToDictionary(twins => twins.Key!, twins => new Queue<int>(twins), Identity.Instance);
        for (var at = 0; at < after.Count; at++)
        {
            if (origins[at] == New && free.TryGetValue(after[at] ?? DBNull.Value, out var twins) && twins.TryDequeue(out var origin))
                (origins[at], isTaken[origin]) = (origin, true);
        }
    }

    // A row that took another's place, as after `with`, inherits what was posted there.
    private static void FindStandIns(int[] origins, bool[] isTaken)
    {
        for (var at = 0; at < origins.Length; at++)
        {
            if (origins[at] == New && !isTaken[at])
                origins[at] = at;
        }
    }
}

/// <summary>Compares objects by reference, and what has no identity by value.</summary>
internal sealed class Identity : IEqualityComparer<object?>
{
    public static Identity Instance { get; } = new();

    public new bool Equals(object? x, object? y) => x is ValueType or string ? x.Equals(y) : ReferenceEquals(x, y);

    public int GetHashCode(object? obj) => obj is ValueType or string ? obj.GetHashCode() : RuntimeHelpers.GetHashCode(obj);
}
