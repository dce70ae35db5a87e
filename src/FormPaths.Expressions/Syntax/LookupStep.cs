using System.Collections.Immutable;

namespace FormPaths.Expressions;

/// <summary>One step of a <see cref="LookupExpression"/>.</summary>
public abstract class LookupStep
{
    private protected LookupStep()
    {
    }
}

/// <summary>A name, an index or the wildcard, as in a <see cref="FormPath"/>.</summary>
public sealed class SegmentStep : LookupStep
{
    internal SegmentStep(PathSegment segment) => Segment = segment;

    /// <summary>A name that the data lacks may also be <c>length</c> or a helper.</summary>
    public PathSegment Segment { get; }
}

/// <summary>Brackets whose key is computed, as in <c>rates[currency]</c> or <c>parts[-1]</c>.</summary>
public sealed class KeyStep : LookupStep
{
    internal KeyStep(PathExpression key, string? text) => (Key, Text) = (key, text);

    /// <summary>Its paths start at the root.</summary>
    public PathExpression Key { get; }

    /// <summary>The key as a <see cref="FormPath"/> would read these brackets, which is tried if the computed one finds nothing.</summary>
    internal string? Text { get; }
}

/// <summary>The rows from one position to another, both included.</summary>
public sealed class RangeStep : LookupStep
{
    internal RangeStep(PathExpression? first, PathExpression? last) => (First, Last) = (first, last);

    /// <summary>Null for the list's start.</summary>
    public PathExpression? First { get; }

    /// <summary>Null for the list's end.</summary>
    public PathExpression? Last { get; }
}

/// <summary>A call of a helper, a resolver or, on request, a delegate in the data.</summary>
public sealed class CallStep : LookupStep
{
    internal CallStep(string name, ImmutableArray<PathExpression> arguments) => (Name, Arguments) = (name, arguments);

    /// <summary>The name before the parentheses.</summary>
    public string Name { get; }

    /// <summary>What stands in the parentheses.</summary>
    public ImmutableArray<PathExpression> Arguments { get; }
}
