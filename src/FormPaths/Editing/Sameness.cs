using System.Text.Json;

namespace FormPaths;

/// <summary>Compares values more closely than their <c>Equals</c> does, which may look at an id alone.</summary>
internal static class Sameness
{
    /// <summary>Whether no one could tell that one value had been replaced by the other.</summary>
    public static bool IsIdentical(object? first, object? second, PathOptions options)
    {
        (first, second) = (JsonValues.Unwrap(first), JsonValues.Unwrap(second));
        return options.Comparer?.Equals(first, second) ?? IsIdentical(first, second, options.MaxDepth);
    }

    /// <summary>For a difference, in which a number is the same whatever its type or scale.</summary>
    public static bool IsUnchanged(object? before, object? after, PathOptions options)
    {
        (before, after) = (JsonValues.Unwrap(before), JsonValues.Unwrap(after));
        if (options.Comparer is { } comparer)
            return comparer.Equals(before, after);
        if (Container.Of(before) is not null || Container.Of(after) is not null)
            return false;

        return (before, after) switch
        {
            (DateTime one, DateTime other) => one == other && one.Kind == other.Kind,
            (Array one and not byte[], Array other) => HaveSameCells(one, other, options),
            _ when before?.GetType() == after?.GetType() && OwnTextOf(before) is { } text => text == OwnTextOf(after),
            _ => ValueEquality.AreEqual(before, after, options),
        };
    }

    private static bool IsIdentical(object? first, object? second, int depthLeft)
    {
        if (ReferenceEquals(first, second))
            return true;
        if (first?.GetType() != second?.GetType() || depthLeft == 0)
            return false;
        if (first is not JsonElement && Container.Of(first) is { } container)
            return Equals(first, second) && HaveIdenticalParts(first!, second!, container, depthLeft - 1);

        return (first, second) switch
        {
            (decimal one, decimal other) => one == other && one.Scale == other.Scale,
            (double one, double other) => one.Equals(other) && double.IsNegative(one) == double.IsNegative(other),
            (float one, float other) => one.Equals(other) && float.IsNegative(one) == float.IsNegative(other),
            (DateTime one, DateTime other) => one == other && one.Kind == other.Kind,
            (Uri one, Uri other) => one.OriginalString == other.OriginalString,
            (JsonElement one, JsonElement other) => one.GetRawText() == other.GetRawText(),
            _ => ValueEquality.AreEqual(first, second, PathOptions.Default) && OwnTextOf(first) == OwnTextOf(second),
        };
    }

    private static bool HaveIdenticalParts(object first, object second, Container container, int depthLeft)
    {
        var (some, others) = (container.Children(first, PathOptions.Default).ToList(), container.Children(second, PathOptions.Default).ToList());
        return some.Count == others.Count
            && some.Zip(others).All(pair => pair.First.Segment == pair.Second.Segment && IsIdentical(pair.First.Value, pair.Second.Value, depthLeft));
    }

    private static bool HaveSameCells(Array one, Array other, PathOptions options)
    {
        var isAlike = one.Rank == other.Rank && Enumerable.Range(0, one.Rank).All(rank => one.GetLength(rank) == other.GetLength(rank));
        return isAlike && one.Cast<object?>().Zip(other.Cast<object?>()).All(cells => Differ.AreAlike(cells.First, cells.Second, options));
    }

    /// <summary>The text of an application's own leaf, whose <c>Equals</c> may be missing or lenient. Null if it prints only its type.</summary>
    private static string? OwnTextOf(object? value)
    {
        if (value is null or Enum || Sharing.IsFrameworks(value.GetType()) || Shape.Of(value.GetType()) is not LeafShape leaf)
            return null;

        var text = LeafConverters.For(leaf).Write(value);
        return text == value.GetType().ToString() ? null : text;
    }
}
