namespace FormPaths.Expressions;

/// <summary>How expressions are read and evaluated. Do not change an instance that is in use.</summary>
public sealed class ExpressionOptions
{
    /// <summary>The toolkit's options. Those that bear on reading hold for expressions, and those that bear on setting for a document's <c>Set</c>.</summary>
    public PathOptions Paths { get; init; } = PathOptions.Default;

    /// <summary>The result when what the expression needs is missing.</summary>
    public object? Default { get; init; }

    /// <summary>Whether a miss throws, naming the missing segment.</summary>
    public bool IsStrict { get; init; }

    /// <summary>Whether a delegate in the data is called when a path reaches it. Otherwise it is a value like any other.</summary>
    public bool CallsDelegates { get; init; }

    /// <summary>The most values and characters in one result. The default is 1,000,000.</summary>
    public int MaxResultSize { get; init => field = value > 0 ? value : throw new ArgumentOutOfRangeException(nameof(value)); } = 1_000_000;

    /// <summary>
    /// The functions that expressions may call. Used as a step, one gets the value before it as its first argument.
    /// It starts with <c>first</c>, <c>last</c>, <c>sum</c>, <c>min</c>, <c>max</c> and <c>round</c>.
    /// </summary>
    public IDictionary<string, Func<IReadOnlyList<object?>, object?>> Helpers { get; } = StandardHelpers.Create();

    internal static ExpressionOptions Standard { get; } = new();

    internal void CheckSize(long size)
    {
        if (size > MaxResultSize)
            throw new ExpressionException($"The result is larger than MaxResultSize, which is {MaxResultSize}.") { IsFatal = true };
    }
}
