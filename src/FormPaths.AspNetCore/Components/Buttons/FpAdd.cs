using Microsoft.AspNetCore.Components;

namespace FormPaths.AspNetCore;

/// <summary>A button that adds a row at the end of a list.</summary>
public sealed class FpAdd : FormPathsButton
{
    /// <summary>The list's path, as in <see cref="FpRows.For"/>.</summary>
    [Parameter]
    public string? For { get; set; }

    /// <summary>The new row's subtype, by its name in <c>[JsonDerivedType]</c>.</summary>
    [Parameter]
    public string? Subtype { get; set; }

    private protected override bool IsOffered() => !Page.ListOf(this, For).IsSealed;

    private protected override void Make(Element button, string text)
    {
        var list = Page.ListOf(this, For);
        var subtype = CommandButtons.SubtypeIn(list, Subtype, $"FpAdd For=\"{For}\"", "a Subtype");
        Page.MakeAdd(button, text, ListScope.Of(Page, list, RowSource.Of(Page, list).Count), subtype);
    }
}
