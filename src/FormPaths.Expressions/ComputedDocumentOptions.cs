using System.Globalization;

namespace FormPaths.Expressions;

/// <summary>How a <see cref="ComputedDocument"/> works out its formulas. Do not change an instance that is in use.</summary>
public sealed class ComputedDocumentOptions
{
    /// <summary>The helpers, separator, limits and strictness for the expressions in formulas.</summary>
    public ExpressionOptions Expressions { get; init; } = new();

    /// <summary>The asynchronous functions that formulas may call. A name may hold dots, as in <c>users.find</c>.</summary>
    public IDictionary<string, Resolver> Resolvers { get; } = new Dictionary<string, Resolver>();

    /// <summary>
    /// Dimensions by which variants are chosen, weightiest first, after <c>lang</c>, <c>gender</c> and <c>form</c>.
    /// A member of the root that has a dimension's name overrides the value given here.
    /// </summary>
    public IDictionary<string, string> Variants { get; } = new OrderedDictionary<string, string>();

    /// <summary>An object or dictionary that is merged over the document. All of it is data, dotted keys too.</summary>
    public object? InitialData { get; init; }

    /// <summary>What a read gives for a missing path.</summary>
    public object? Fallback { get; init; }

    /// <summary>Works out what a read gives for a missing path, instead of <see cref="Fallback"/>.</summary>
    public Func<FormPath, object?>? FallbackFor { get; init; }

    /// <summary>Decides what becomes of a formula that throws. It is not asked about cancellation, cycles or limits.</summary>
    public Func<FormPath, Exception, Recovery>? OnError { get; init; }

    /// <summary>How a number or date in a hole is written. The default is invariant.</summary>
    public CultureInfo Culture { get; init; } = CultureInfo.InvariantCulture;
}
