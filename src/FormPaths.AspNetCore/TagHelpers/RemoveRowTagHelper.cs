using Microsoft.AspNetCore.Razor.TagHelpers;

namespace FormPaths.AspNetCore;

/// <summary><c>&lt;button fp-remove&gt;</c>: removes the row that it stands in.</summary>
[HtmlTargetElement("button", Attributes = "fp-remove")]
public sealed class RemoveRowTagHelper : FormPathsTagHelper
{
    /// <inheritdoc/>
    public override async Task ProcessAsync(TagHelperContext context, TagHelperOutput output)
    {
        output.Attributes.RemoveAll("fp-remove");
        var text = await TextOfAsync(output);
        var row = RowFor("fp-remove");
        if (row.OffersRemove)
            State.MakeRemove(new TagElement(output), text, row);
        else
            output.SuppressOutput();
    }
}
