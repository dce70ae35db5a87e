using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Html;
using Microsoft.AspNetCore.Mvc.Rendering;
using Microsoft.AspNetCore.Mvc.ViewFeatures;
using Microsoft.AspNetCore.Razor.TagHelpers;

namespace FormPaths.AspNetCore;

/// <summary>The editor's markup for one leaf: its label, its control, its description and its message.</summary>
internal sealed class EditorFields(RenderState state, ViewContext view)
{
    private readonly EditorClasses _classes = state.Mvc.Host.Options.EditorClasses;

    public string KindName(Type type) => state.Mvc.Metadata.GetMetadataForType(type).DisplayName ?? type.Name;

    /// <param name="html">Receives the markup.</param>
    /// <param name="place">A leaf, a file or a list of files.</param>
    /// <param name="label">What it is called.</param>
    /// <param name="isLabelShown">False for a row of a list, whose legend says enough to the eye.</param>
    public void Write(IHtmlContentBuilder html, Place place, string label, bool isLabelShown)
    {
        var (controls, metadata) = (new Controls(state, view, place), state.MetadataOf(place.Slot));
        var (hint, items) = (LeafFormat.Hint(place.Slot, metadata), controls.KnownItems());
        if (hint == "hidden" || metadata.ModelType == typeof(byte[]))
        {
            html.AppendHtml(Input(controls, null, ("type", "hidden")));
            WriteGroupMessage(html, place);
            return;
        }

        if (metadata.IsFlagsEnum)
        {
            WriteFlags(html, place, label, controls, items!);
            return;
        }

        var isCheckbox = LeafFormat.InputType(place, metadata) == "checkbox";
        var control = Control(place, controls, isCheckbox ? null : items, isCheckbox, hint);
        var (wrapper, caption) = (Markup.Element("div", isCheckbox ? _classes.CheckboxField : _classes.Field), isLabelShown ? Label(control, label, isCheckbox) : null);
        if (!isLabelShown)
        {
            control.Attributes.Add("aria-label", label);
            control.Attributes.Add("data-fp-text", "");
        }

        if (control.Attributes.ContainsName("aria-invalid"))
            control.AddToken("class", _classes.Invalid);
        wrapper.Content.AppendHtml(isCheckbox ? control : caption).AppendHtml(isCheckbox ? caption : control);
        Describe(wrapper.Content, place, control);
        html.AppendHtml(wrapper);
        wrapper.Content.AppendHtml(Message(controls));
    }

    /// <summary>For an empty member of an abstract type. Its fields appear once the form comes back with a kind.</summary>
    public void WriteKind(IHtmlContentBuilder html, Place place, ObjectPlan plan)
    {
        var (wrapper, select) = (Markup.Element("div", _classes.Field), Markup.Element("select", _classes.Select));
        select.Attributes.Add("id", $"{state.IdOf(place)}-kind");
        select.Attributes.Add("name", PathText.Join(place.Name, ReservedNames.Type));
        select.Content.AppendHtml(state.Generator.GenerateGroupsAndOptions("", plan.Subtypes.Select(subtype => new SelectListItem(KindName(subtype.Shape.Type), subtype.Name))));
        wrapper.Content.AppendHtml(Label(select, state.Texts.Kind, isCheckbox: false)).AppendHtml(select);
        html.AppendHtml(wrapper);
    }

    public TagHelperOutput Fieldset(string legend, Place place)
    {
        var fieldset = Markup.Element("fieldset", _classes.Fieldset);
        fieldset.Content.AppendHtml(Markup.Element("legend", _classes.Legend, legend));
        Describe(fieldset.Content, place, fieldset);
        return fieldset;
    }

    /// <summary>The errors of something that has no visible control to stand beside.</summary>
    public void WriteGroupMessage(IHtmlContentBuilder html, Place place)
    {
        if (view.ModelState.ErrorCount == 0 || view.ModelState[place.Key] is not { Errors.Count: > 0 } entry)
            return;

        state.ListErrors.MarkShown(place);
        var message = Markup.Element("p", $"{_classes.Message} {HtmlHelper.ValidationMessageCssClassName}".Trim(), string.Join(' ', entry.Errors.Select(error => error.ErrorMessage)));
        message.Attributes.Add("data-valmsg-for", place.Name);
        html.AppendHtml(message);
    }

    private static TagHelperOutput Input(Controls controls, string? classes, params (string Name, string Value)[] attributes)
    {
        var input = Markup.Element("input", classes);
        foreach (var (name, value) in attributes)
            input.Attributes.Add(name, value);
        controls.Input(input);
        return input;
    }

    private TagHelperOutput Control(Place place, Controls controls, List<SelectListItem>? items, bool isCheckbox, string? hint)
    {
        // An input would drop the line ends of a text that has some.
        var hasLines = hint != "password" && (place.Value as string ?? (place.Value as JsonValue)?.ToString()).AsSpan().ContainsAny('\r', '\n');
        if (items is null && hint != "textarea" && !hasLines)
            return Input(controls, isCheckbox ? _classes.Checkbox : _classes.Input);

        var control = items is null ? Markup.Element("textarea", _classes.Input) : Markup.Element("select", _classes.Select);
        if (items is null)
            controls.TextArea(control);
        else
            controls.Select(control, new("select", [], new Dictionary<object, object>(), place.Key), items);
        return control;
    }

    private void WriteFlags(IHtmlContentBuilder html, Place place, string label, Controls controls, List<SelectListItem> items)
    {
        // A name for none, or for several at once, could not be ticked independently of the others.
        var (fieldset, type) = (Fieldset(label, place), state.MetadataOf(place.Slot).UnderlyingOrModelType);
        var bits = items.ToDictionary(item => item, item => Convert.ToUInt64(Enum.Format(type, Enum.Parse(type, item.Value), "X"), 16));
        foreach (var item in items.Where(item => bits[item] != bits.Values.Where(part => part != bits[item] && (part & bits[item]) == part).Aggregate(0UL, (all, part) => all | part)))
        {
            var (wrapper, box) = (Markup.Element("div", _classes.CheckboxField), Input(controls, _classes.Checkbox, ("type", "checkbox"), ("value", item.Value)));
            wrapper.Content.AppendHtml(box).AppendHtml(Label(box, item.Text, isCheckbox: true));
            fieldset.Content.AppendHtml(wrapper);
        }

        fieldset.Content.AppendHtml(Message(controls));
        html.AppendHtml(fieldset);
    }

    private TagHelperOutput Label(TagHelperOutput control, string text, bool isCheckbox)
    {
        var label = Markup.Element("label", isCheckbox ? _classes.CheckboxLabel : _classes.Label, text);
        label.Attributes.Add("for", control.Text("id"));
        return label;
    }

    private TagHelperOutput Message(Controls controls)
    {
        var message = Markup.Element("span", _classes.Message);
        controls.Message(message);
        return message;
    }

    private void Describe(IHtmlContentBuilder html, Place place, TagHelperOutput described)
    {
        if (SlotMetadata.Of(place.Slot, state.Mvc.Metadata).All.Select(metadata => metadata.Description).FirstOrDefault(text => text is not null) is not { } text)
            return;

        var description = Markup.Element("small", _classes.Description, text);
        description.Attributes.Add("id", $"{state.IdOf(place)}-description");
        described.AddToken("aria-describedby", description.Text("id"));
        html.AppendHtml(description);
    }
}
