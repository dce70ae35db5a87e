using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Mvc.ViewEngines;
using Microsoft.AspNetCore.Mvc.ViewFeatures;
using Microsoft.AspNetCore.Razor.TagHelpers;

namespace FormPaths.AspNetCore;

/// <summary><c>&lt;fp-editor&gt;</c>: renders a whole model as labelled fields, fieldsets and rows.</summary>
[HtmlTargetElement("fp-editor")]
public sealed class EditorTagHelper(ICompositeViewEngine viewEngine) : FormPathsTagHelper
{
    /// <summary>The model, as in <c>asp-for</c>. The default is the view's.</summary>
    public ModelExpression? For { get; set; }

    /// <inheritdoc/>
    public override async Task ProcessAsync(TagHelperContext context, TagHelperOutput output)
    {
        output.SuppressOutput();
        var place = State.OfExpression(ViewContext, For);
        var isGroup = place.Plan.Kind == PlanKind.Object || place.Slot.Role == SlotRole.Root || place.Value is JsonObject;
        await new Editor(State, ViewContext, viewEngine).WriteAsync(output.Content, place, isGroup ? null : State.LabelOf(place));
    }
}
