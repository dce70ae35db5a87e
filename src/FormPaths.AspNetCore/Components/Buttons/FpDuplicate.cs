namespace FormPaths.AspNetCore;

/// <summary>A button that puts a copy of its row below it, without ids, concurrency tokens or files.</summary>
public sealed class FpDuplicate : FormPathsButton
{
    private protected override bool IsOffered() => Page.RowOf(this).OffersDuplicate;

    private protected override void Make(Element button, string text) => Page.MakeDuplicate(button, text, Page.RowOf(this));
}
