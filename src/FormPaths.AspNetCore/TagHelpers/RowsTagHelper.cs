using Microsoft.AspNetCore.Html;
using Microsoft.AspNetCore.Mvc.ViewEngines;
using Microsoft.AspNetCore.Razor.TagHelpers;

namespace FormPaths.AspNetCore;

/// <summary><c>fp-rows</c>: fills an element with a row for each item of a list, dictionary or JSON array.</summary>
[HtmlTargetElement(Attributes = "fp-rows")]
public sealed class RowsTagHelper(ICompositeViewEngine viewEngine) : FormPathsTagHelper
{
    /// <summary>The list's path from the enclosing inline row or the view's model, such as <c>Order.Parts</c>. Empty for that itself.</summary>
    [HtmlAttributeName("fp-rows")]
    public string Path { get; set; } = "";

    /// <summary>The partial view that renders a row, with the item as its model. Without it, the element's content is the row.</summary>
    [HtmlAttributeName("fp-partial")]
    public string? Partial { get; set; }

    /// <inheritdoc/>
    public override Task ProcessAsync(TagHelperContext context, TagHelperOutput output)
    {
        var (list, host) = (ListAt("fp-rows", Path), State.OfView(ViewContext));
        var partial = Partial is null ? null : new PartialRenderer(viewEngine, ViewContext, Partial);
        async Task<IHtmlContent> RenderInlineAsync(RowScope row)
        {
            row.InlineIn = host;
            return new HtmlString((await output.GetChildContentAsync(useCachedResult: false)).GetContent(State.Encoder));
        }

        var markup = $"{ViewContext.ExecutingFilePath} {context.UniqueId} {Partial} {list.Slot}";
        return new RowWriter(State, ViewContext).WriteAsync(output, list, markup, partial is null ? RenderInlineAsync : row => partial.RenderAsync(row.Place, list));
    }
}
