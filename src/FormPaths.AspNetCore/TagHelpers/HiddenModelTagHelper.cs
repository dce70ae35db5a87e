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
        var state = State;
        var companions = Companions.Of(new TagElement(output), state.Encoder) with { IsOfControl = false };
        state.Row?.NoteForm(companions.Form);
        output.SuppressOutput();
        output.Content.SetHtmlContent(new HiddenFields(state, companions).Write(state.Places.OfExpression(For)));
    }
}
