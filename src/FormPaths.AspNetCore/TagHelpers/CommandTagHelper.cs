using Microsoft.AspNetCore.Razor.TagHelpers;

namespace FormPaths.AspNetCore;

/// <summary><c>&lt;button fp-command&gt;</c>: sends the form with a command of your own, which the handler finds in <c>Command</c>.</summary>
[HtmlTargetElement("button", Attributes = "fp-command")]
public sealed class CommandTagHelper : FormPathsTagHelper
{
    /// <summary>What the handler gets as <see cref="FormCommand.Name"/>.</summary>
    [HtmlAttributeName("fp-command")]
    public string Name { get; set; } = "";

    /// <inheritdoc/>
    public override async Task ProcessAsync(TagHelperContext context, TagHelperOutput output)
    {
        if (string.IsNullOrEmpty(Name))
            throw new InvalidOperationException("fp-command needs a name, as in fp-command=\"split\".");

        RequireOwnForm("fp-command");
        var text = await TextOfAsync(output);
        if (State.Row is { OffersMove: false })
        {
            output.SuppressOutput();
            return;
        }

        State.MakeLive(new TagElement(output), text, Name);
        PutTwinBefore(output);
    }
}
