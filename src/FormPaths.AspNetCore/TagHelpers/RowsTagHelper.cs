using Microsoft.AspNetCore.Mvc.ViewEngines;
using Microsoft.AspNetCore.Razor.TagHelpers;

namespace FormPaths.AspNetCore;

/// <summary><c>fp-rows</c>: fills an element with a row for each item of a list, dictionary or JSON array.</summary>
[HtmlTargetElement(Attributes = "fp-rows")]
public sealed class RowsTagHelper(ICompositeViewEngine viewEngine) : FormPathsTagHelper
{
    private const string PartialAttribute = "fp-partial";

    /// <summary>The list's path from the enclosing inline row or the view's model, such as <c>Order.Parts</c>. Empty for that itself.</summary>
    [HtmlAttributeName("fp-rows")]
    public string Path { get; set; } = "";

    /// <summary>
    /// The partial view that renders a row, with the item as its model. The element's content then goes before the rows; without
    /// it, that content is the row.
    /// </summary>
    [HtmlAttributeName(PartialAttribute)]
    public string? Partial { get; set; }

    /// <inheritdoc/>
    public override async Task ProcessAsync(TagHelperContext context, TagHelperOutput output)
    {
        var (state, list) = (State, ListAt("fp-rows", Path));
        var html = new Html(state.Encoder);
        if (Partial is null)
            CheckSpelling(output);
        else
            html.Content(await output.GetChildContentAsync());

        var markup = $"{ViewContext.ExecutingFilePath} {context.UniqueId} {Partial} {list.Slot}";
        var tag = output.TagName?.ToLowerInvariant() ?? "";
        var rows = new RowWriter(State, new TagElement(output), tag, list, markup, isInline: Partial is null);
        await rows.WriteAsync(html, Partial is null ? InlineRows(output) : PartialRows(list));
        output.TagMode = TagMode.StartTagAndEndTag;
        output.Content.SetHtmlContent(state.Finish(html));
        PutTwinBefore(output);
    }

    private static void CheckSpelling(TagHelperOutput output)
    {
        if (output.Attributes.FirstOrDefault(attribute => Typos.Distance(attribute.Name, PartialAttribute) <= 3) is { } typo)
            throw new InvalidOperationException($"fp-rows has no attribute {typo.Name}. Did you mean {PartialAttribute}?");
    }

    private RenderRow InlineRows(TagHelperOutput output)
    {
        var host = State.Places.OfView();
        return async (row, html) =>
        {
            row.InlineIn = host;
            html.Take(await output.GetChildContentAsync(useCachedResult: false));
        };
    }

    private RenderRow PartialRows(Place list)
    {
        var partial = new PartialRenderer(viewEngine, ViewContext, Partial!);
        return async (row, html) => html.Take(await partial.RenderAsync(row.Place, list));
    }
}
