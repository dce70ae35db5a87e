using Microsoft.AspNetCore.Razor.TagHelpers;

namespace FormPaths.AspNetCore;

/// <summary><c>fp-number</c>: fills an element with the number of its row, counted from 1.</summary>
[HtmlTargetElement(Attributes = "fp-number")]
public sealed class RowNumberTagHelper : FormPathsTagHelper
{
    /// <inheritdoc/>
    public override void Process(TagHelperContext context, TagHelperOutput output)
    {
        output.Attributes.RemoveAll("fp-number");
        output.TagMode = TagMode.StartTagAndEndTag;
        output.Content.SetContent(RowFor("fp-number").Number);
        new TagElement(output).Add("data-fp-number", null);
    }
}
