namespace FormPaths.Expressions;

/// <summary>An asynchronous function for formulas, by which a database or a service comes into a document.</summary>
/// <param name="resolve">Gets the arguments, and a token that is cancelled once every reader has given up.</param>
public sealed class Resolver(Func<IReadOnlyList<object?>, CancellationToken, ValueTask<object?>> resolve)
{
    private readonly Func<IReadOnlyList<object?>, CancellationToken, ValueTask<object?>> _resolve = resolve ?? throw new ArgumentNullException(nameof(resolve));

    /// <summary>Asked before the call. False, or an exception, fails the formula.</summary>
    public Func<IReadOnlyList<object?>, bool>? ValidateInput { get; init; }

    /// <summary>Asked about the result. False, or an exception, fails the formula.</summary>
    public Func<object?, bool>? ValidateOutput { get; init; }

    internal async ValueTask<object?> CallAsync(string name, IReadOnlyList<object?> arguments, CancellationToken cancellation)
    {
        if (ValidateInput?.Invoke(arguments) == false)
            throw new ExpressionException($"The resolver '{name}' refused its arguments.");

        cancellation.ThrowIfCancellationRequested();
        var result = await _resolve(arguments, cancellation).ConfigureAwait(false);
        if (ValidateOutput?.Invoke(result) == false)
            throw new ExpressionException($"The result of the resolver '{name}' is not valid.");

        return JsonValues.Unwrap(result);
    }
}
