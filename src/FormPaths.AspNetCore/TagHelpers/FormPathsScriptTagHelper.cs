using Microsoft.AspNetCore.Mvc.ViewFeatures;
using Microsoft.AspNetCore.Razor.TagHelpers;

namespace FormPaths.AspNetCore;

/// <summary><c>&lt;fp-script /&gt;</c>: loads the script that adds, removes and moves rows in the page. Attributes such as <c>nonce</c> pass through.</summary>
[HtmlTargetElement("fp-script")]
public sealed class FormPathsScriptTagHelper(IFileVersionProvider versions) : FormPathsTagHelper
{
    /// <summary>
    /// Further files for what the page's own helpers cannot show: <c>rows</c> for <c>FormPaths.addRow</c>, or for markup that is
    /// swapped in later <c>undo</c>, <c>live</c>, <c>validate</c> or <c>paste</c>. Spaces separate them.
    /// </summary>
    public string? Load { get; set; }

    /// <inheritdoc/>
    public override void Process(TagHelperContext context, TagHelperOutput output)
    {
        var (state, script) = (State, new TagElement(output));
        state.Scripts.Use(Load);
        (output.TagName, output.TagMode) = ("script", TagMode.StartTagAndEndTag);
        PageScripts.WriteMain(script, state.Texts, Address);

        // The forms that need them may come further down.
        var nonce = script["nonce"];
        script.After(new Deferred(() => FurtherFiles(state, nonce)));
    }

    private string Address(string path)
    {
        var pathBase = ViewContext.HttpContext.Request.PathBase;
        return versions.AddFileVersionToPath(pathBase, pathBase + path);
    }

    private string FurtherFiles(ViewState state, string? nonce)
    {
        using var html = new Html(state.Encoder);
        state.Scripts.WriteFurther(html, nonce, Address);
        return html.ToString();
    }
}
