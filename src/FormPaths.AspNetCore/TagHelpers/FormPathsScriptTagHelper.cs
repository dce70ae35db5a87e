using Microsoft.AspNetCore.Mvc.ViewFeatures;
using Microsoft.AspNetCore.Razor.TagHelpers;

namespace FormPaths.AspNetCore;

/// <summary><c>&lt;fp-script /&gt;</c>: loads the script that adds, removes and moves rows in the page. Attributes such as <c>nonce</c> pass through.</summary>
[HtmlTargetElement("fp-script")]
public sealed class FormPathsScriptTagHelper(IFileVersionProvider versions) : FormPathsTagHelper
{
    private const string Path = "/_content/FormPaths.AspNetCore/formpaths.js";

    /// <inheritdoc/>
    public override void Process(TagHelperContext context, TagHelperOutput output)
    {
        var pathBase = ViewContext.HttpContext.Request.PathBase;
        (output.TagName, output.TagMode) = ("script", TagMode.StartTagAndEndTag);
        output.Suggest("src", versions.AddFileVersionToPath(pathBase, pathBase + Path));
        output.SuggestFlag("defer");
        output.Suggest("data-add", State.Texts.Added);
        output.Suggest("data-remove", State.Texts.Removed);
        output.Suggest("data-move", State.Texts.Moved);
    }
}
