using Microsoft.AspNetCore.Mvc.Rendering;
using Microsoft.AspNetCore.Mvc.ViewFeatures;
using Microsoft.AspNetCore.Razor.TagHelpers;

namespace FormPaths.AspNetCore;

/// <summary>What FormPaths' tag helpers share. They are public because Razor needs them to be; use them from markup.</summary>
public abstract class FormPathsTagHelper : TagHelper
{
    private protected FormPathsTagHelper()
    {
    }

    /// <summary>Set by Razor.</summary>
    [ViewContext]
    [HtmlAttributeNotBound]
    public ViewContext ViewContext { get; set; } = null!;

    /// <summary>The page, turned to this helper's view. Ask again after rendering content, which may have turned it to another.</summary>
    private protected ViewState State => ViewState.Of(ViewContext);

    private protected RowScope RowFor(string attribute) => State.Row ?? throw new InvalidOperationException($"{attribute} belongs in a row that fp-rows renders.");

    private protected Place ListAt(string attribute, string path) => State.Places.OfPath(attribute, path) is { Plan.Row: not null } list
        ? list
        : throw new InvalidOperationException($"{attribute}=\"{path}\" names no list, dictionary or JSON.");

    /// <summary>The script could not find such a form in the answer. A form that a layout or another page has cannot be seen here.</summary>
    private protected void RequireOwnForm(string attribute)
    {
        if (ViewContext.FormContext.CanRenderAtEndOfForm && State.Forms.Current is null)
            throw new InvalidOperationException($"{attribute} needs fp-form on its form.");
    }

    /// <summary>The words on a button, without its markup.</summary>
    private protected async ValueTask<string> TextOfAsync(TagHelperOutput button)
    {
        var content = await button.GetChildContentAsync();
        using var html = new Html(State.Encoder);
        return HtmlWords.Spoken(html.Content(content).Span);
    }

    /// <summary>For a command or a list that comes before its form.</summary>
    private protected void PutTwinBefore(TagHelperOutput output)
    {
        if (State is { Row: null } state && state.Forms.TakeTwin(state.Encoder) is { } twin)
            output.PreElement.AppendHtml(twin);
    }
}
