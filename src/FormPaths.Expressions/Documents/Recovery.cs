namespace FormPaths.Expressions;

/// <summary>What becomes of a formula that threw. Whichever it is, the next read tries the formula again.</summary>
public sealed class Recovery
{
    private Recovery(object? value) => Value = value;

    /// <summary>The exception goes on to the reader.</summary>
    public static Recovery Rethrow { get; } = new(null);

    /// <summary>The formula counts as missing, so that reading it gives the fallback.</summary>
    public static Recovery FallBack { get; } = new(Missing.Value);

    internal object? Value { get; }

    /// <summary>The formula gives this value.</summary>
    public static Recovery Substitute(object? value) => new(value);
}
