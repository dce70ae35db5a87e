using System.Collections.Immutable;

namespace FormPaths.Expressions;

/// <summary>A number, or text in single quotes.</summary>
public sealed class LiteralExpression : PathExpression
{
    internal LiteralExpression(Excerpt source, object value)
        : base(source) => Value = value;

    /// <summary>A <see cref="decimal"/> or a string, or in an object a <see cref="bool"/>.</summary>
    public object Value { get; }
}

/// <summary>Steps into the data, such as <c>parts[-1].sku</c> or <c>sum(totals)</c>.</summary>
public sealed class LookupExpression : PathExpression
{
    internal LookupExpression(Excerpt source, PathExpression? start, ImmutableArray<LookupStep> steps)
        : base(source) => (Start, Steps) = (start, steps);

    /// <summary>What stands in parentheses before the steps, or null if they start at the root.</summary>
    public PathExpression? Start { get; }

    /// <summary>The steps, outermost first.</summary>
    public ImmutableArray<LookupStep> Steps { get; }
}

/// <summary>A run of operations of one precedence, worked from left to right.</summary>
public sealed class ArithmeticExpression : PathExpression
{
    internal ArithmeticExpression(Excerpt source, ImmutableArray<PathExpression> operands, ImmutableArray<char> operators)
        : base(source) => (Operands, Operators) = (operands, operators);

    /// <summary>Two or more.</summary>
    public ImmutableArray<PathExpression> Operands { get; }

    /// <summary>The <c>+</c>, <c>-</c>, <c>*</c> or <c>/</c> between each operand and the next.</summary>
    public ImmutableArray<char> Operators { get; }
}

/// <summary>Named values in braces, such as <c>{ id: buyer.id, kind: 'firm' }</c>. It gives a dictionary.</summary>
public sealed class ObjectExpression : PathExpression
{
    internal ObjectExpression(Excerpt source, ImmutableArray<KeyValuePair<string, PathExpression>> members)
        : base(source) => Members = members;

    /// <summary>In the order in which they are written.</summary>
    public ImmutableArray<KeyValuePair<string, PathExpression>> Members { get; }
}

/// <summary>A leading minus.</summary>
public sealed class NegationExpression : PathExpression
{
    internal NegationExpression(Excerpt source, PathExpression operand)
        : base(source) => Operand = operand;

    /// <summary>What follows the minus.</summary>
    public PathExpression Operand { get; }
}
