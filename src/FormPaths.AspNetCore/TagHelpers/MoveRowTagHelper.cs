using Microsoft.AspNetCore.Razor.TagHelpers;

namespace FormPaths.AspNetCore;

/// <summary><c>&lt;button fp-move&gt;</c>: swaps the row that it stands in with a neighbour.</summary>
[HtmlTargetElement("button", Attributes = "fp-move")]
public sealed class MoveRowTagHelper : FormPathsTagHelper
{
    /// <summary><c>up</c> or <c>down</c>.</summary>
    [HtmlAttributeName("fp-move")]
    public string Direction { get; set; } = "";

    /// <inheritdoc/>
    public override async Task ProcessAsync(TagHelperContext context, TagHelperOutput output)
    {
        if (Direction is not ("up" or "down"))
            throw new InvalidOperationException($"fp-move is up or down, not '{Direction}'.");

        var text = await TextOfAsync(output);
        var row = RowFor("fp-move");
        if (row.OffersMove)
            State.MakeMove(new TagElement(output), text, row, isUp: Direction == "up");
        else
            output.SuppressOutput();
    }
}
