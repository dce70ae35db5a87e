using Microsoft.AspNetCore.Razor.TagHelpers;

namespace FormPaths.AspNetCore;

/// <summary><c>&lt;button fp-duplicate&gt;</c>: puts a copy of its row below it, without ids, concurrency tokens or files.</summary>
[HtmlTargetElement("button", Attributes = "fp-duplicate")]
public sealed class DuplicateRowTagHelper : FormPathsTagHelper
{
    /// <inheritdoc/>
    public override async Task ProcessAsync(TagHelperContext context, TagHelperOutput output)
    {
        output.Attributes.RemoveAll("fp-duplicate");
        RequireOwnForm("fp-duplicate");
        var text = await TextOfAsync(output);
        var row = RowFor("fp-duplicate");
        if (row.OffersDuplicate)
            State.MakeDuplicate(new TagElement(output), text, row);
        else
            output.SuppressOutput();
    }
}
