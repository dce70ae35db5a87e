namespace FormPaths.AspNetCore;

/// <summary>One value that a member with <see cref="ChoicesAttribute{T}"/> may have.</summary>
/// <param name="Value">Of the member's type, or of one that converts to it. An empty string names the blank option.</param>
/// <param name="Text">What the visitor sees. It is encoded like any other text.</param>
public sealed record Choice(object Value, string Text)
{
    /// <summary>The heading that it stands under, if any.</summary>
    public string? Group { get; init; }

    /// <summary>It is shown only where it is the value, and can be saved only where it is stored already.</summary>
    public bool IsRetired { get; init; }
}
