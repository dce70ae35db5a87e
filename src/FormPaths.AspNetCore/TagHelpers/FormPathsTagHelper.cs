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

    private protected RenderState State => field ??= RenderState.Of(ViewContext.HttpContext);

    private protected RowScope RowFor(string attribute) => State.Row ?? throw new InvalidOperationException($"{attribute} belongs in a row that fp-rows renders.");

    private protected Place ListAt(string attribute, string path) => State.OfPath(ViewContext, attribute, path) is { Plan.Row: not null } list
        ? list
        : throw new InvalidOperationException($"{attribute}=\"{path}\" names no list, dictionary or JSON.");

    /// <summary>The words on a button, without its markup.</summary>
    private protected async Task<string> TextOfAsync(TagHelperOutput button) => Markup.WordsOf((await button.GetChildContentAsync()).GetContent(State.Encoder));
}
