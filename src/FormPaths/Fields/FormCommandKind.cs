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
