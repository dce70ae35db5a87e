using Microsoft.AspNetCore.Mvc.ViewFeatures;
using Microsoft.AspNetCore.Razor.TagHelpers;

namespace FormPaths.AspNetCore;

/// <summary><c>&lt;fp-hidden&gt;</c>: carries a model through a page as hidden inputs. Passwords and files are left out.</summary>
[HtmlTargetElement("fp-hidden")]
public sealed class HiddenModelTagHelper : FormPathsTagHelper
{
    /// <summary>The model, as in <c>asp-for</c>. The default is the view's.</summary>
    public ModelExpression? For { get; set; }

    /// <inheritdoc/>
    public override void Process(TagHelperContext context, TagHelperOutput output)
    {
        output.SuppressOutput();
        var place = State.OfExpression(ViewContext, For);
        bool IsPassword(Slot slot) => LeafFormat.IsPassword(slot, State.MetadataOf(slot));
        foreach (var (name, value) in IsPassword(place.Slot) ? [] : new FormWriter(State.Mvc.Planner, IsPassword).Write(place.Slot, place.Value, place.Name))
            output.Content.AppendHidden(name, value);
    }
}
