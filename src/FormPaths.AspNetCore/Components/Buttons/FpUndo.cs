using Microsoft.AspNetCore.Components;

namespace FormPaths.AspNetCore;

/// <summary>A button that takes back the last change to a list. It is hidden without the script.</summary>
public sealed class FpUndo : FormPathsButton
{
    /// <summary>The list's path, as in <see cref="FpRows.For"/>.</summary>
    [Parameter]
    public string? For { get; set; }

    private protected override bool IsOffered() => !Page.ListOf(this, For).IsSealed;

    private protected override void Make(Element button, string text) => Page.MakeUndo(button, text, Page.ListOf(this, For));
}
