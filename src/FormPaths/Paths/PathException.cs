namespace FormPaths;

/// <summary>An operation could not be done at a path. The data is as it was.</summary>
public sealed class PathException : InvalidOperationException
{
    internal PathException(FormPath path, string reason, Exception? cause = null)
        : base($"At {Describe(path)}: {reason}", cause)
    {
        Path = path;
    }

    /// <summary>Where it failed.</summary>
    public FormPath Path { get; }

    internal static PathException TooDeep(FormPath path, PathOptions options) => new(path, $"this is deeper than MaxDepth, which is {options.MaxDepth}.");

    internal static PathException Cycle(FormPath path, FormPath backTo) => new(path, $"this leads back to {Describe(backTo)}, which makes a cycle.");

    private static string Describe(FormPath path) => path.Steps.Length == 0 ? "the root" : $"'{path}'";
}
