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
                return WriteFileAsync(element, place);
            case "input":
                Controls.Input(FieldOf(state, place, element, element["type"]?.ToLowerInvariant()), element);
                return Task.CompletedTask;
            case "textarea":
                output.Content.SetHtmlContent(Controls.TextArea(FieldOf(state, place, element, "textarea"), element));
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

    private static PageField FieldOf(ViewState state, Place place, TagElement control, string? type)
    {
        Misuse.ShowOnlyIfUnbound(place, control, type);
        return new(state, control["name"] is { } own ? place with { Name = own } : place, control);
    }

    private async Task WriteFileAsync(TagElement input, Place place)
    {
        await State.Uploads.KeepAsync(place);
        Controls.Input(FieldOf(State, place, input, input["type"]?.ToLowerInvariant()), input);
    }

    private async Task WriteSelectAsync(TagHelperOutput output, TagElement select, Place place)
    {
        var authored = await output.GetChildContentAsync();
        var choices = Items is null && PageChoices.MemberOf(State, place) is { } member ? await State.Choices.GetAsync(member) : null;
        var state = State;
        var (field, html) = (FieldOf(state, place, select, "select"), new Html(state.Encoder).Content(authored));
        Option.WriteAll(html, OptionsOf(field, choices, hasOwnOptions: !HtmlWords.IsBlank(html.Span)));
        Controls.Select(field, select, html);
        output.Content.SetHtmlContent(state.Finish(html));
    }

    private IEnumerable<Option> OptionsOf(PageField field, ChoiceList? choices, bool hasOwnOptions)
    {
        if (choices is not null)
            return SelectOptions.Of(field, choices, hasOwnOptions);
        return Items is null && !hasOwnOptions ? SelectOptions.Known(field) ?? [] : Options();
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
