using System.Globalization;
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
        var (pathBase, script, texts) = (ViewContext.HttpContext.Request.PathBase, new TagElement(output), State.Texts);
        (output.TagName, output.TagMode) = ("script", TagMode.StartTagAndEndTag);
        script.Suggest("src", versions.AddFileVersionToPath(pathBase, pathBase + Path));
        script.SuggestFlag("defer");
        script.Suggest("data-add", texts.Added);
        script.Suggest("data-remove", texts.Removed);
        script.Suggest("data-move", texts.Moved);
        script.Suggest("data-decimal", CultureInfo.CurrentCulture.NumberFormat.NumberDecimalSeparator);
        script.Suggest("data-group", CultureInfo.CurrentCulture.NumberFormat.NumberGroupSeparator);
    }
}
