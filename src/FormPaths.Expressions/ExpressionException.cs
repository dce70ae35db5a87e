namespace FormPaths.Expressions;

/// <summary>An expression or formula could not be evaluated.</summary>
public sealed class ExpressionException : InvalidOperationException
{
    internal ExpressionException(string message, FormPath? path = null, Exception? cause = null)
        : base(message, cause)
    {
        Path = path;
    }

    /// <summary>What was missing, or the formula where a cycle closed. Null where no path is at fault.</summary>
    public FormPath? Path { get; }

    /// <summary>A cycle or a limit, which no error hook may cover up.</summary>
    internal bool IsFatal { get; init; }
}
