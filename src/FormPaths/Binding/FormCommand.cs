namespace FormPaths;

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
