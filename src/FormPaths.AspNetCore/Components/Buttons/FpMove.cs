using Microsoft.AspNetCore.Components;

namespace FormPaths.AspNetCore;

/// <summary>A button that swaps its row with a neighbour.</summary>
public sealed class FpMove : FormPathsButton
{
    /// <summary><c>up</c> or <c>down</c>.</summary>
    [Parameter]
    public string? Direction { get; set; }

    private protected override bool IsOffered() => Page.RowOf(this).OffersMove;

    private protected override void Make(Element button, string text)
    {
        if (Direction is not ("up" or "down"))
            throw new InvalidOperationException($"FpMove's Direction is up or down, not '{Direction}'.");
        Page.MakeMove(button, text, Page.RowOf(this), isUp: Direction == "up");
    }
}
