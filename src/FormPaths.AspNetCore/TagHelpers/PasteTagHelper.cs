using Microsoft.AspNetCore.Razor.TagHelpers;

namespace FormPaths.AspNetCore;

/// <summary><c>fp-paste</c>, beside <c>fp-rows</c>: cells pasted from a spreadsheet fill the list's rows down and across.</summary>
[HtmlTargetElement(Attributes = "fp-paste")]
public sealed class PasteTagHelper : FormPathsTagHelper
{
    /// <summary>False turns it off, for a condition in the view.</summary>
    [HtmlAttributeName("fp-paste")]
    public bool IsOn { get; set; }

    /// <inheritdoc/>
    public override void Process(TagHelperContext context, TagHelperOutput output)
    {
        if (!context.AllAttributes.ContainsName("fp-rows"))
            throw new InvalidOperationException("fp-paste belongs on the element that has fp-rows.");

        RequireOwnForm("fp-paste");
        if (IsOn)
            State.MakePasteTarget(new TagElement(output));
    }
}
