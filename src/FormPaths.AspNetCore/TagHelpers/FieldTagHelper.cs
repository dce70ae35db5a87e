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

    /// <summary>A select's options, after any written inside it. They take the place of its choices or an enum's values.</summary>
    [HtmlAttributeName("fp-items")]
    public IEnumerable<SelectListItem>? Items { get; set; }

    /// <inheritdoc/>
    public override Task ProcessAsync(TagHelperContext context, TagHelperOutput output)
    {
        var (state, element) = (State, new TagElement(output));
        var place = state.Places.OfPath("fp-field", Path);
        DirectWriting.Start(state);
        switch (output.TagName.ToLowerInvariant())
        {
            case "input" when place is { Value: not null, Slot.HoldsFiles: true }:
                return state.InputAsync(place, element);
            case "input":
                state.Input(place, element);
                return Task.CompletedTask;
            case "textarea":
                output.Content.SetHtmlContent(state.TextArea(place, element));
                return Task.CompletedTask;
            case "select":
                return WriteSelectAsync(output, element, place);
            case "label":
                element.Suggest("for", state.IdOf(place));
                return WriteLabelAsync(output, state.LabelOf(place));
            default:
                return WriteMessageAsync(output, element, place);
        }
    }

    private async Task WriteSelectAsync(TagHelperOutput output, TagElement select, Place place)
    {
        var authored = await output.GetChildContentAsync();
        var state = State;
        var options = new Html(state.Encoder).Content(authored);
        await state.SelectAsync(place, select, options, Items is null ? null : _ => Options());
        output.Content.SetHtmlContent(state.Finish(options));
    }

    // As in MVC, the items of a group go together where its first one stands.
    private IEnumerable<Option> Options() =>
        from items in (Items ?? []).GroupBy(item => item.Group ?? new object())
        let optgroup = items.Key is SelectListGroup named ? new OptionGroup(named.Name, named.Disabled) : null
        from item in items
        select new Option(item.Value, item.Text) { IsDisabled = item.Disabled, IsSelected = item.Selected, Group = optgroup };

    private static async Task WriteLabelAsync(TagHelperOutput output, string text)
    {
        if ((await output.GetChildContentAsync()).IsEmptyOrWhiteSpace)
            output.Content.SetContent(text);
    }

    private async Task WriteMessageAsync(TagHelperOutput output, TagElement message, Place place)
    {
        var hasOwnText = !(await output.GetChildContentAsync()).IsEmptyOrWhiteSpace;
        output.TagMode = TagMode.StartTagAndEndTag;
        if (FieldMessage.Write(State, place, message, hasOwnText) is { } error)
            output.Content.SetContent(error);
    }
}
