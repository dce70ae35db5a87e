namespace FormPaths;

/// <summary>What a <see cref="FormCommand"/> did.</summary>
public enum FormCommandKind
{
    /// <summary>Added a default row at the end.</summary>
    Add,

    /// <summary>Removed a row.</summary>
    Remove,

    /// <summary>Swapped a row with the one before it, if there is one.</summary>
    MoveUp,

    /// <summary>Swapped a row with the one after it, if there is one.</summary>
    MoveDown,
}

/// <summary>A request to change a list's rows instead of saving. The binder has applied it, and the form should be shown again.</summary>
/// <param name="Kind">What was done.</param>
/// <param name="List">The list, by position.</param>
/// <param name="Position">Where the row now is, or where it was before it was removed.</param>
public sealed record FormCommand(FormCommandKind Kind, FormPath List, int Position);
