using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Razor.TagHelpers;

namespace FormPaths.AspNetCore;

/// <summary><c>&lt;form fp-form&gt;</c>: inputs inside it get the naming policy's names, Enter saves, and a file input makes it multipart.</summary>
[HtmlTargetElement("form", Attributes = "fp-form")]
public sealed partial class FormPathsFormTagHelper : FormPathsTagHelper
{
    /// <summary>Before the one of MVC's form helpers that renders the content.</summary>
    public override int Order => -950;

    [GeneratedRegex("""<input\b[^>]*\stype=["']?file\b""")]
    private static partial Regex FileInput { get; }

    /// <inheritdoc/>
    public override async Task ProcessAsync(TagHelperContext context, TagHelperOutput output)
    {
        var html = new RenderedHtml();
        ViewContext.HttpContext.Response.RegisterForDispose(html);
        using (new NamingScope(State, ViewContext, State.OfView(ViewContext)))
            (await output.GetChildContentAsync()).WriteTo(html, State.Encoder);

        output.Attributes.RemoveAll("fp-form");
        output.Suggest("enctype", html.Text.Contains("file", StringComparison.Ordinal) && FileInput.IsMatch(html.Text) ? FormBody.Multipart : null);
        output.PreContent.AppendHtml(DefaultButton.For(html.Text, output.Text("id"))).AppendHtml(Markup.ToHtml(State.ListErrors.Unshown(), State.Encoder));
        output.Content.SetHtmlContent(html);
    }
}
