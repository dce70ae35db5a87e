namespace FormPaths.AspNetCore;

/// <summary>A button that has the server draw the form again without saving it.</summary>
public sealed class FpRefresh : FormPathsButton
{
    private protected override bool IsOffered() => true;

    private protected override void Make(Element button, string text) => Page.MakeLive(button, text, name: null);
}
