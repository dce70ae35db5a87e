using System.Runtime.CompilerServices;

namespace FormPaths.Expressions;

/// <summary>Works out a syntax tree. It is asynchronous only because a document's resolvers are.</summary>
internal sealed class Evaluator(DataReader reader, ExpressionOptions options, bool? isStrict = null)
{
    public DataReader Reader => reader;

    public ExpressionOptions Options => options;

    public bool IsStrict { get; } = isStrict ?? options.IsStrict;

    /// <returns>The value, or <see cref="Missing"/>.</returns>
    public async ValueTask<object?> EvaluateAsync(PathExpression expression)
    {
        // A hundred formulas, each nested a hundred deep, need more than one thread's stack.
        if (!RuntimeHelpers.TryEnsureSufficientExecutionStack())
            await Task.CompletedTask.ConfigureAwait(ConfigureAwaitOptions.ForceYielding);

        switch (expression)
        {
            case LiteralExpression literal:
                return literal.Value;
            case NegationExpression negation:
                var operand = await EvaluateAsync(negation.Operand).ConfigureAwait(false);
                return operand is null or Missing ? operand : -Arithmetic.Number(operand, negation.Operand);
            case ArithmeticExpression run:
                return await CalculateAsync(run).ConfigureAwait(false);
            case ObjectExpression braces:
                var values = await EvaluateAllAsync(braces.Members.Select(member => member.Value)).ConfigureAwait(false);
                return braces.Members.Select(member => member.Key).Zip(values).ToDictionary();
            default:
                return await new Lookup(this).FollowAsync((LookupExpression)expression).ConfigureAwait(false);
        }
    }

    /// <summary>A missing argument is null to whoever is called.</summary>
    public async ValueTask<List<object?>> EvaluateAllAsync(IEnumerable<PathExpression> arguments)
    {
        var values = new List<object?>();
        foreach (var argument in arguments)
            values.Add(await EvaluateAsync(argument).ConfigureAwait(false) is var value && value is Missing ? null : value);
        return values;
    }

    private async ValueTask<object?> CalculateAsync(ArithmeticExpression run)
    {
        var result = 0m;
        for (var at = 0; at < run.Operands.Length; at++)
        {
            var operand = await EvaluateAsync(run.Operands[at]).ConfigureAwait(false);
            if (operand is null or Missing)
                return operand;

            var number = Arithmetic.Number(operand, run.Operands[at]);
            result = at == 0 ? number : Arithmetic.Apply(result, run.Operators[at - 1], number, run);
        }

        return result;
    }
}
