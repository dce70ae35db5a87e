using Microsoft.AspNetCore.Mvc.Rendering;
using Microsoft.AspNetCore.Mvc.ViewFeatures;
using Microsoft.AspNetCore.Razor.TagHelpers;

namespace FormPaths.AspNetCore;

/// <summary><c>&lt;form fp-form&gt;</c>: inputs inside it get the naming policy's names, and each checkbox keeps its companion beside it.</summary>
[HtmlTargetElement("form", Attributes = "fp-form")]
public sealed class FormPathsFormTagHelper : TagHelper
{
    /// <summary>Before the one of MVC's form helpers that renders the content.</summary>
    public override int Order => -950;

    /// <summary>Set by Razor.</summary>
    [ViewContext]
    [HtmlAttributeNotBound]
    public ViewContext ViewContext { get; set; } = null!;

    /// <inheritdoc/>
    public override async Task ProcessAsync(TagHelperContext context, TagHelperOutput output)
    {
        output.Attributes.RemoveAll("fp-form");
        var state = RenderState.Of(ViewContext.HttpContext);
        using (new NamingScope(state, ViewContext, state.OfView(ViewContext)))
            await output.GetChildContentAsync();
    }
}
