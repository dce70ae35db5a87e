using Microsoft.AspNetCore.Razor.TagHelpers;

namespace FormPaths.AspNetCore;

/// <summary><c>&lt;form fp-form&gt;</c>: inputs inside it get the naming policy's names, Enter saves, and a file input makes it multipart.</summary>
[HtmlTargetElement("form", Attributes = "fp-form")]
[HtmlTargetElement("form", Attributes = "fp-validate")]
public sealed class FormPathsFormTagHelper : FormPathsTagHelper
{
    /// <summary>Whether the server's errors for a field are shown when the visitor leaves it.</summary>
    [HtmlAttributeName("fp-validate")]
    public bool Validate { get; set; }

    /// <summary>Before the one of MVC's form helpers that renders the content.</summary>
    public override int Order => -950;

    /// <inheritdoc/>
    public override async Task ProcessAsync(TagHelperContext context, TagHelperOutput output)
    {
        var state = State;
        var (html, form) = (new FormBuffer(new(state.Encoder)), ViewContext.FormContext);
        var (hadToken, isFirst) = (form.HasAntiforgeryToken, true);
        async Task RenderAsync(Html content)
        {
            // MVC remembers which rules and token it has written, and the first rendering's are thrown away.
            if (!isFirst)
                ViewContext.FormContext = new() { CanRenderAtEndOfForm = form.CanRenderAtEndOfForm, HasAntiforgeryToken = hadToken };
            isFirst = false;

            using (new NamingScope(State, state.Places.OfView()))
                content.Content(await output.GetChildContentAsync(useCachedResult: false));
            state.Use(ViewContext);
        }

        output.Attributes.RemoveAll("fp-form");
        if (Validate)
            new TagElement(output).Add(LiveMarkup.Validate, null);

        output.PreContent.AppendHtml(await new FormMarkup(state, new TagElement(output)).WriteAsync(html, RenderAsync));
        output.Content.SetHtmlContent(state.Finish(html));
    }
}
