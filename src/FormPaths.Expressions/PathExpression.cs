namespace FormPaths.Expressions;

/// <summary>An immutable syntax tree for text such as <c>sum(parts.*.total) * rates[buyer.currency]</c>. The text must come from a developer.</summary>
public abstract class PathExpression
{
    private readonly Excerpt _source;

    private protected PathExpression(Excerpt source) => _source = source;

    /// <summary>Where this node starts in the parsed text.</summary>
    public int Position => _source.Start;

    /// <summary>Reads an expression.</summary>
    /// <param name="text">The expression.</param>
    /// <param name="options">Supplies the separator, and serves any evaluation that is given no options.</param>
    /// <exception cref="FormatException">The text is malformed, or nested past 100. The message marks the position.</exception>
    public static PathExpression Parse(string text, ExpressionOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(text);
        return new Parser(text, options ?? ExpressionOptions.Standard).ReadWhole();
    }

    /// <summary>The value in some data. Arithmetic gives a <see cref="decimal"/>, and a wildcard or range a list.</summary>
    /// <exception cref="ExpressionException">An operation is impossible, the result is too large, or in strict mode something is missing.</exception>
    public object? Evaluate(object? data, ExpressionOptions? options = null)
    {
        options ??= _source.Options;
        var tree = options.Paths.Separator is not "." and var separator && separator != _source.Options.Paths.Separator ? Parse(ToString(), options) : this;

        // With no resolver, this is pending only if it ran short of stack and moved to another thread.
        var evaluation = new Evaluator(new DataReader(data, options), options).EvaluateAsync(tree);
        var value = evaluation.IsCompleted ? evaluation.Result : evaluation.AsTask().GetAwaiter().GetResult();
        options.CheckSize(value is List<object?> rows ? rows.Sum(Size) : Size(value));
        return value is Missing ? options.Default : value;

        // A container of the data's own is handed on, not built, so it counts as one.
        static long Size(object? value) => Math.Max(1, (value as string)?.Length ?? 1);
    }

    /// <summary>This node's part of the parsed text.</summary>
    public sealed override string ToString() => _source.Text[_source.Start.._source.End];
}

/// <summary>Where a node came from.</summary>
internal readonly record struct Excerpt(string Text, int Start, int End, ExpressionOptions Options);
