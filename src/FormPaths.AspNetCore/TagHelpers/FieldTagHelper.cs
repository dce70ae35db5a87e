using Microsoft.AspNetCore.Mvc.Rendering;
using Microsoft.AspNetCore.Razor.TagHelpers;

namespace FormPaths.AspNetCore;

/// <summary><c>fp-field</c>: names an input, select, textarea or label by path. On any other element it shows that field's message.</summary>
[HtmlTargetElement("input", Attributes = "fp-field", TagStructure = TagStructure.WithoutEndTag)]
[HtmlTargetElement(Attributes = "fp-field")]
public sealed class FieldTagHelper : FormPathsTagHelper
{
    /// <summary>The path from the enclosing inline row or the view's model, such as <c>supplier.city</c>. Empty for that itself.</summary>
    [HtmlAttributeName("fp-field")]
    public string Path { get; set; } = "";

    /// <summary>A select's options, after any written inside it. With neither, an enum or <c>bool</c> lists its own values.</summary>
    [HtmlAttributeName("fp-items")]
    public IEnumerable<SelectListItem>? Items { get; set; }

    /// <inheritdoc/>
    public override async Task ProcessAsync(TagHelperContext context, TagHelperOutput output)
    {
        var controls = new Controls(State, ViewContext, State.OfPath(ViewContext, "fp-field", Path));
        switch (output.TagName.ToLowerInvariant())
        {
            case "input":
                controls.Input(output);
                break;
            case "textarea":
                controls.TextArea(output);
                break;
            case "select":
                // The author's options can be rendered only once the current values are known, so they are asked for twice.
                var isEmpty = Items is null && (await output.GetChildContentAsync()).IsEmptyOrWhiteSpace;
                controls.Select(output, context, isEmpty ? controls.KnownItems() : Items);
                output.Content.SetHtmlContent(await output.GetChildContentAsync(useCachedResult: false));
                break;
            case "label":
                controls.Label(output, hasContent: !(await output.GetChildContentAsync()).IsEmptyOrWhiteSpace);
                break;
            default:
                controls.Message(output, await output.GetChildContentAsync() is { IsEmptyOrWhiteSpace: false } own ? own.GetContent() : null);
                break;
        }
    }
}
