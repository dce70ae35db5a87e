namespace FormPaths.AspNetCore;

/// <summary>A button that removes its row.</summary>
public sealed class FpRemove : FormPathsButton
{
    private protected override bool IsOffered() => Page.RowOf(this).OffersRemove;

    private protected override void Make(Element button, string text) => Page.MakeRemove(button, text, Page.RowOf(this));
}
