using Microsoft.AspNetCore.Razor.TagHelpers;

namespace FormPaths.AspNetCore;

/// <summary><c>&lt;button fp-insert&gt;</c>: puts a new row below the one that it stands in.</summary>
[HtmlTargetElement("button", Attributes = "fp-insert")]
public sealed class InsertRowTagHelper : FormPathsTagHelper
{
    /// <summary>The new row's subtype, by its name in <c>[JsonDerivedType]</c>. The default is that of the button's row.</summary>
    [HtmlAttributeName("fp-type")]
    public string? Subtype { get; set; }

    /// <inheritdoc/>
    public override async Task ProcessAsync(TagHelperContext context, TagHelperOutput output)
    {
        output.Attributes.RemoveAll("fp-insert");
        var text = await TextOfAsync(output);
        var row = RowFor("fp-insert");
        var subtype = Subtype is null ? null : CommandButtons.SubtypeIn(row.List.Place, Subtype, "fp-insert");
        if (row.OffersMove)
            State.MakeInsert(new TagElement(output), text, row, subtype);
        else
            output.SuppressOutput();
    }
}
