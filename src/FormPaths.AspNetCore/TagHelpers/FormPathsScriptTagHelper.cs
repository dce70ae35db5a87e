using System.Globalization;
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
        foreach (var file in NamedFlags.Read<Scripts>(Load, "The files that fp-script can load"))
            state.Scripts.Use(file);

        (output.TagName, output.TagMode) = ("script", TagMode.StartTagAndEndTag);
        script.Suggest("src", Address(PageScripts.MainPath));
        script.SuggestFlag("defer");
        script.Suggest("data-add", state.Texts.Added);
        script.Suggest("data-remove", state.Texts.Removed);
        script.Suggest("data-move", state.Texts.Moved);
        script.Suggest("data-undo", state.Texts.Undone);
        script.Suggest("data-failure", state.Texts.LiveFailure);
        script.Suggest("data-unfit", state.Texts.NotPasted);
        script.Suggest("data-decimal", CultureInfo.CurrentCulture.NumberFormat.NumberDecimalSeparator);
        script.Suggest("data-group", CultureInfo.CurrentCulture.NumberFormat.NumberGroupSeparator);

        // The forms that need them may come further down.
        var nonce = script["nonce"];
        script.After(new Deferred(() => FurtherFiles(state, nonce)));
    }

    private string Address(string path)
    {
        var pathBase = ViewContext.HttpContext.Request.PathBase;
        return versions.AddFileVersionToPath(pathBase, pathBase + path);
    }

    // A module runs once however often it is on the page, and in order with deferred scripts.
    private string FurtherFiles(ViewState state, string? nonce)
    {
        using var html = new Html(state.Encoder);
        foreach (var file in state.Scripts.Files)
        {
            html.Raw("<script type=\"module\"").Attribute("src", Address(PageScripts.PathOf(file)));
            html.Attribute("nonce", nonce).Raw("></script>");
        }

        return html.ToString();
    }
}
