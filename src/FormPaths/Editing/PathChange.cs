namespace FormPaths;

/// <summary>What happened at a path.</summary>
public enum PathChangeKind
{
    /// <summary>A row or entry that was not there before.</summary>
    Added,

    /// <summary>A row or entry that is gone. The path is where it was.</summary>
    Removed,

    /// <summary>Another value stands there.</summary>
    Changed,

    /// <summary>A row that has an id changed its place among the others. Before and after are its positions.</summary>
    Moved,
}

/// <summary>One difference between two states of some data.</summary>
/// <param name="Kind">What happened.</param>
/// <param name="Path">Where.</param>
/// <param name="Before">The earlier value, or null for what was added.</param>
/// <param name="After">The later value, or null for what was removed.</param>
public sealed record PathChange(PathChangeKind Kind, FormPath Path, object? Before, object? After);
