using Microsoft.AspNetCore.Components;

namespace FormPaths.AspNetCore;

/// <summary>A button that puts a new row below its own.</summary>
public sealed class FpInsert : FormPathsButton
{
    /// <summary>The new row's subtype. The default is that of the button's row.</summary>
    [Parameter]
    public string? Subtype { get; set; }

    private protected override bool IsOffered() => Page.RowOf(this).OffersMove;

    private protected override void Make(Element button, string text)
    {
        var row = Page.RowOf(this);
        var subtype = Subtype is null ? null : CommandButtons.SubtypeIn(row.List.Place, Subtype, "FpInsert", "a Subtype");
        Page.MakeInsert(button, text, row, subtype);
    }
}
