using Microsoft.AspNetCore.Razor.TagHelpers;

namespace FormPaths.AspNetCore;

/// <summary>Inside <c>fp-form</c>, gives MVC's <c>asp-for</c> controls what <c>fp-field</c> ones have: ARIA, focus, and a note on a forgotten file.</summary>
[HtmlTargetElement("input", Attributes = "asp-for", TagStructure = TagStructure.WithoutEndTag)]
[HtmlTargetElement("select", Attributes = "asp-for")]
[HtmlTargetElement("textarea", Attributes = "asp-for")]
public sealed class StockFieldTagHelper : FormPathsTagHelper
{
    private RenderState? _state;

    /// <inheritdoc/>
    public override void Init(TagHelperContext context) => (_state = RenderState.Find(ViewContext.HttpContext))?.Written = null;

    /// <inheritdoc/>
    public override void Process(TagHelperContext context, TagHelperOutput output)
    {
        if (_state?.Written is { } place)
            ControlExtras.Add(_state, ViewContext, output, place);
    }
}
