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

    /// <summary>Put a copy of a row below it, without its ids, tokens and files.</summary>
    Duplicate,

    /// <summary>Put a default row below a row.</summary>
    Insert,

    /// <summary>Filled cells from a spreadsheet, starting at <see cref="FormCommand.Field"/>.</summary>
    Paste,

    /// <summary>Changed nothing, and asks for the form to be drawn again.</summary>
    Refresh,

    /// <summary>Ran the rules, and asks only for their messages.</summary>
    Validate,

    /// <summary>Changed nothing, and asks the handler to do what <see cref="FormCommand.Name"/> says.</summary>
    Custom,
}

/// <summary>A request to do something other than save. The binder has done its part, and the form should be shown again.</summary>
/// <param name="Kind">What was done.</param>
/// <param name="List">The list of the innermost row that it is about, by position. Empty if there is no such row.</param>
/// <param name="Position">Where that row now is, or where it was before it was removed, or -1. A copy or an inserted row is the new one.</param>
public sealed record FormCommand(FormCommandKind Kind, FormPath List, int Position)
{
    /// <summary>The control that was changed, left or pasted into, by position. Null for a button, and for another model's control.</summary>
    public FormPath? Field { get; init; }

    /// <summary>What <c>fp-command</c> says. It comes from the visitor, so it may be any text. Null for every other kind.</summary>
    public string? Name { get; init; }
}
