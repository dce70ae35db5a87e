using System.Text.Json.Nodes;

namespace FormPaths.AspNetCore;

/// <summary>The editor's markup for one member: its label, its control, its description and its message.</summary>
internal sealed class EditorFields(PageState page, EditorClasses classes)
{
    private readonly Companions _companions = new(page.Encoder);

    // One for a control, which waits for its label, and one for whatever is written at once.
    private readonly OwnElement _control = new("input", "");
    private readonly OwnElement _other = new("span", "");

    /// <param name="html">Receives the markup.</param>
    /// <param name="place">A leaf, a file or a list of files.</param>
    /// <param name="label">What it is called.</param>
    /// <param name="isLabelShown">False for a row of a list, whose legend says enough to the eye.</param>
    public void Write(Html html, Place place, string label, bool isLabelShown)
    {
        var field = new PageField(page, place, _companions with { IsOfControl = true });
        if (field.Traits.Hint == "hidden" || place.Slot.DeclaredType == typeof(byte[]))
            WriteHiddenInput(html, field);
        else if (field.IsFlags)
            WriteFlags(html, field, label);
        else
            WriteLabelled(html, field, label, isLabelShown);
    }

    /// <summary>Gives what a template rendered the label and message that it lacks.</summary>
    public void WriteAround(Html html, Place place, string? label, Html content)
    {
        var template = TemplateParts.Read(content.Span, place);
        label = template.HasLabel ? null : label;
        var isField = place.Plan.TakesValues && (label is null || template.ControlId is not null);
        if (isField)
            WriteLabel(html.Open("div", classes.Field), template.ControlId, label, isCheckbox: false);
        else
            OpenFieldset(html, place, label);

        html.Raw(content.Span);
        if (isField)
            WriteDescription(html, place);
        if (!template.HasMessage && !page.Errors.Shown.Contains(place.Key))
            WriteMessage(html, place);

        if (isField)
            html.Close("div");
        else
            CloseGroup(html, label);
    }

    /// <summary>For an empty member of an abstract type. Its fields appear once the form comes back with a kind.</summary>
    public void WriteKind(Html html, Place place, ObjectPlan plan)
    {
        var (select, id) = (new OwnElement("select", classes.Select), $"{page.IdOf(place)}-kind");
        select.Add("id", id);
        select.Add("name", PathText.Join(place.Name, ReservedNames.Type));
        select.Suggest("autocomplete", place.IsInRow ? "off" : null);
        WriteLabel(html.Open("div", classes.Field), id, page.Texts.Kind, isCheckbox: false);
        var kinds = plan.Subtypes.Select(kind => new Option(kind.Name, page.NameOf(kind.Shape.Type)));
        Option.WriteAll(select.Open(html), [new("", ""), .. kinds]);
        select.Close(html);
        html.Close("div");
    }

    /// <summary>Starts an object or a list, in a fieldset if it has a legend.</summary>
    public void OpenGroup(Html html, Place place, string? legend)
    {
        OpenFieldset(html, place, legend);
        if (place is { Value: null, Slot.Member: not null })
            WriteHidden(html, ReservedNames.Optional, place.Name);
        WriteGroupMessage(html, place);
    }

    public static void CloseGroup(Html html, string? legend)
    {
        if (legend is not null)
            html.Close("fieldset");
    }

    public void WriteHidden(Html html, string name, string value) => html.Raw(_companions.Hidden(name, value));

    private void WriteHiddenInput(Html html, PageField field)
    {
        var input = _control.Reset("input", "");
        input.Add("type", "hidden");
        Controls.Input(field, input);
        input.WriteTo(html);
        WriteGroupMessage(html, field.Place);
    }

    private void WriteLabelled(Html html, PageField field, string label, bool isLabelShown)
    {
        var (control, content) = Control(field);
        var isCheckbox = control["type"] == "checkbox";
        if (!isLabelShown)
        {
            control.Add("aria-label", label);
            control.Add("data-fp-text", "");
        }

        if (page.HasErrors && control.Has("aria-invalid"))
            control.AddToken("class", classes.Invalid);
        control.AddToken("aria-describedby", DescriptionId(field.Place));

        var caption = isLabelShown ? label : null;
        html.Open("div", isCheckbox ? classes.CheckboxField : classes.Field);
        WriteLabel(html, control["id"], isCheckbox ? null : caption, isCheckbox);
        control.WriteTo(html, content);
        WriteLabel(html, control["id"], isCheckbox ? caption : null, isCheckbox);
        WriteDescription(html, field.Place);
        WriteMessage(html, field.Place);
        html.Close("div");
    }

    private (OwnElement Control, string? Content) Control(PageField field)
    {
        var isCheckbox = LeafFormat.InputType(field.Place, field.Traits) == "checkbox";
        if (!isCheckbox && SelectOptions.Known(field) is { } known)
        {
            var select = _control.Reset("select", classes.Select);
            using var options = new Html(page.Encoder);
            Option.WriteAll(options, known);
            Controls.Select(field, select, options);
            return (select, options.ToString());
        }

        if (field.Traits.Hint == "textarea" || HasLines(field))
        {
            var area = _control.Reset("textarea", classes.Input);
            return (area, Controls.TextArea(field, area));
        }

        var input = _control.Reset("input", isCheckbox ? classes.Checkbox : classes.Input);
        Controls.Input(field, input);
        return (input, null);
    }

    // An input would not show the line ends of a text that has some.
    private static bool HasLines(PageField field)
    {
        var text = field.Place.Value as string ?? (field.Place.Value as JsonValue)?.ToString();
        return !field.Traits.IsPassword && text.AsSpan().ContainsAny('\r', '\n');
    }

    private void WriteFlags(Html html, PageField field, string label)
    {
        // All are made before any is written, since their companions depend on all.
        var boxes = SingleFlags(field).ConvertAll(option =>
        {
            var box = new OwnElement("input", classes.Checkbox);
            box.Add("type", "checkbox");
            box.Add("value", option.Value);
            Controls.Input(field, box);
            return (Box: box, option.Text);
        });

        OpenFieldset(html, field.Place, label);
        foreach (var (box, text) in boxes)
        {
            box.WriteTo(html.Open("div", classes.CheckboxField));
            WriteLabel(html, box["id"], text, isCheckbox: true);
            html.Close("div");
        }

        WriteMessage(html, field.Place);
        CloseGroup(html, label);
    }

    // A name for none, or for several at once, could not be ticked independently of the others.
    private static List<Option> SingleFlags(PageField field)
    {
        var type = LeafFormat.TypeOf(field.Place.Slot);
        ulong BitsOf(Option option) => Choices.Bits((Enum)Enum.Parse(type, option.Value!));
        var flags = field.Traits.Options!.Select(option => (Option: option, Bits: BitsOf(option))).ToList();
        ulong PartsOf(ulong whole) => flags
            .Where(part => part.Bits != whole && (part.Bits & whole) == part.Bits)
            .Aggregate(0UL, (all, part) => all | part.Bits);
        return [.. flags.Where(flag => flag.Bits != PartsOf(flag.Bits)).Select(flag => flag.Option)];
    }

    private void OpenFieldset(Html html, Place place, string? legend)
    {
        if (legend is null)
            return;

        var fieldset = _other.Reset("fieldset", classes.Fieldset);
        fieldset.Suggest("aria-describedby", DescriptionId(place));
        fieldset.Open(html).Open("legend", classes.Legend).Text(legend).Close("legend");
        WriteDescription(html, place);
    }

    private void WriteLabel(Html html, string? controlId, string? text, bool isCheckbox)
    {
        if (text is null)
            return;

        var own = isCheckbox ? classes.CheckboxLabel : classes.Label;
        html.Raw("<label").Attribute("class", own is "" ? null : own).Attribute("for", controlId).Raw(">").Text(text).Close("label");
    }

    private void WriteMessage(Html html, Place place)
    {
        var message = _other.Reset("span", classes.Message);
        var text = FieldMessage.Write(page, place, message, hasOwnText: false);
        message.Close(message.Open(html).Text(text));
    }

    // For something that has no visible control to stand beside.
    private void WriteGroupMessage(Html html, Place place)
    {
        if (!page.HasErrors || page.ErrorsAt(place) is not { Count: > 0 } errors)
            return;

        page.Errors.Shown.Add(place.Key);
        var message = _other.Reset("p", classes.Message);
        message.AddToken("class", FieldMessage.ErrorClass);
        message.Add("data-valmsg-for", place.Name);
        message.Close(message.Open(html).Text(string.Join(' ', errors)));
    }

    private string? DescriptionId(Place place) => page.TraitsOf(place.Slot).Description is null ? null : $"{page.IdOf(place)}-description";

    private void WriteDescription(Html html, Place place)
    {
        if (page.TraitsOf(place.Slot).Description is not { } text)
            return;

        var description = _other.Reset("small", classes.Description);
        description.Add("id", DescriptionId(place));
        description.Close(description.Open(html).Text(text));
    }
}
