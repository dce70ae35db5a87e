using Microsoft.AspNetCore.Mvc.Rendering;
using Microsoft.AspNetCore.Mvc.ViewFeatures;
using Microsoft.AspNetCore.Razor.TagHelpers;

namespace FormPaths.AspNetCore;

/// <summary><c>fp-row</c>: marks a row's outermost element. The row's marker goes inside it, so removing or moving the element is enough.</summary>
[HtmlTargetElement(Attributes = "fp-row")]
public sealed class RowTagHelper : TagHelper
{
    /// <summary>Set by Razor.</summary>
    [ViewContext]
    [HtmlAttributeNotBound]
    public ViewContext ViewContext { get; set; } = null!;

    /// <inheritdoc/>
    public override void Process(TagHelperContext context, TagHelperOutput output)
    {
        var row = RenderState.Of(ViewContext.HttpContext).Row ?? throw new InvalidOperationException("fp-row belongs in a row that fp-rows renders.");
        row.IsMarked = true;
        output.Attributes.RemoveAll("fp-row");
        output.Attributes.Add("data-fp-row", row.Key);
        output.PostContent.AppendHidden(PathText.Join(row.List.Name, ReservedNames.Marker), row.Key);
    }
}
