using System.Globalization;
using Microsoft.AspNetCore.Mvc.Rendering;
using Microsoft.AspNetCore.Mvc.ViewEngines;
using Microsoft.AspNetCore.Mvc.ViewFeatures;
using Microsoft.AspNetCore.Razor.TagHelpers;

namespace FormPaths.AspNetCore;

/// <summary><c>fp-rows</c>: fills an element with one row for each item of a list.</summary>
[HtmlTargetElement(Attributes = "fp-rows,fp-partial")]
public sealed class RowsTagHelper(ICompositeViewEngine viewEngine) : TagHelper
{
    /// <summary>The list's path from the view's model, such as <c>Order.Parts</c>. Empty for the model itself.</summary>
    [HtmlAttributeName("fp-rows")]
    public string Path { get; set; } = "";

    /// <summary>The partial view that renders a row. Its model is the item.</summary>
    [HtmlAttributeName("fp-partial")]
    public string? Partial { get; set; }

    /// <summary>Set by Razor.</summary>
    [ViewContext]
    [HtmlAttributeNotBound]
    public ViewContext ViewContext { get; set; } = null!;

    /// <inheritdoc/>
    public override async Task ProcessAsync(TagHelperContext context, TagHelperOutput output)
    {
        var state = RenderState.Of(ViewContext.HttpContext);
        var list = RenderState.Follow(state.OfView(ViewContext), Path) is { Plan.Kind: PlanKind.List } found
            ? found
            : throw new InvalidOperationException($"fp-rows=\"{Path}\" names no list of {ViewContext.ViewData.ModelMetadata.ModelType}.");

        output.TagMode = TagMode.StartTagAndEndTag;
        output.PreElement.AppendHidden(ReservedNames.List, list.Name);
        var (outer, position, partial) = (state.Row, 0, new PartialRenderer(viewEngine, ViewContext, Partial!));
        foreach (var item in list.Rows())
        {
            var key = (position++).ToString(CultureInfo.InvariantCulture);
            var row = state.Row = new(list, list.Row(key, item), key);
            using (new NamingScope(state, ViewContext, row.Place))
                output.Content.AppendHtml(await partial.RenderAsync(row.Place));
            if (!row.IsMarked)
                throw new InvalidOperationException($"The partial view '{Partial}' has no element with fp-row. Put it on the row's outermost element.");
        }

        state.Row = outer;
    }
}
