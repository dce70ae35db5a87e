using Microsoft.AspNetCore.Components;

namespace FormPaths.AspNetCore;

/// <summary>A button that sends the form with a command of your own.</summary>
public sealed class FpCommand : FormPathsButton
{
    /// <summary>What the handler gets as <see cref="FormCommand.Name"/>.</summary>
    [Parameter]
    public string? Name { get; set; }

    private protected override bool IsOffered() => Page.Row is not { OffersMove: false };

    private protected override void Make(Element button, string text)
    {
        if (string.IsNullOrEmpty(Name))
            throw new InvalidOperationException("FpCommand needs a Name, as in Name=\"split\".");
        Page.MakeLive(button, text, Name);
    }
}
