using System.Text.Json.Nodes;

namespace FormPaths.AspNetCore;

/// <summary>Chooses and writes the editor's control for one member.</summary>
internal sealed class EditorFields(PageState page, EditorClasses classes, EditorFrames frames)
{
    private readonly Companions _companions = new(page.Encoder);
    private readonly OwnElement _control = new("input", "");

    /// <param name="html">Receives the markup.</param>
    /// <param name="place">A leaf, a file, a list of files, or a list of choices.</param>
    /// <param name="traits">Those of its slot.</param>
    /// <param name="label">It has no text for a row of a list, whose legend says enough to the eye.</param>
    /// <param name="choices">Those of its source, if it has one.</param>
    public void Write(Html html, Place place, Traits traits, FieldLabel label, ChoiceList? choices = null)
    {
        if (traits.Hint == "hidden" || place.Slot.DeclaredType == typeof(byte[]))
        {
            WriteHiddenInput(html, place);
            return;
        }

        var field = FieldOf(place, isHidden: false);
        if (field.IsFlags)
            WriteCheckboxes(html, field, label.Text ?? page.Row?.Label ?? "", Flags.Singles(field));
        else if (choices is not null && field.IsList)
            WriteCheckboxes(html, field, label.Text ?? "", page.Choices.OptionsOf(field, choices));
        else
            WriteLabelled(html, field, label, choices);
    }

    public void WriteHiddenInput(Html html, Place place)
    {
        var input = _control.Reset("input", "");
        input.Add("type", "hidden");
        Controls.Input(FieldOf(place, isHidden: true), input);
        input.WriteTo(html);
        frames.WriteGroupMessage(html, place);
    }

    /// <summary>For an empty member of an abstract type. Its fields appear once the form comes back with a kind.</summary>
    public void WriteKind(Html html, Place place, ObjectPlan plan)
    {
        var (select, id) = (new OwnElement("select", classes.Select), $"{page.IdOf(place)}-kind");
        select.Add("id", id);
        select.Add("name", PathText.Join(place.Name, ReservedNames.Type));
        if (place.IsSealed)
            select.Add("disabled", null);
        select.Suggest("autocomplete", place.IsInRow ? "off" : null);
        frames.WriteLabel(html.Open("div", classes.Field), id, page.Texts.Kind, isCheckbox: false);
        var kinds = plan.Subtypes.Select(kind => new Option(kind.Name, page.NameOf(kind.Shape.Type)));
        Option.WriteAll(select.Open(html), [new("", ""), .. kinds]);
        select.Close(html);
        html.Close("div");
    }

    private PageField FieldOf(Place place, bool isHidden) =>
        new(page, place, _companions with { IsOfControl = true, IsDisabled = place.Lock?.Disables(isHidden) == true });

    private void WriteLabelled(Html html, PageField field, FieldLabel label, ChoiceList? choices)
    {
        var (control, content, isCheckbox) = Control(field, choices);
        if (label.Text is null || label.IsInCell)
            NameByRow(control, label.Text);
        if (page.HasErrors && control.Has("aria-invalid"))
            control.AddToken("class", classes.Invalid);
        if (field.Traits.Description is not null)
            control.AddToken("aria-describedby", frames.DescriptionId(field.Place));

        if (label.IsInCell)
        {
            WriteInCell(html, field.Place, control, content, label.Text);
            return;
        }

        var id = page.IdOf(field.Place);
        html.Open("div", isCheckbox ? classes.CheckboxField : classes.Field);
        frames.WriteLabel(html, id, isCheckbox ? null : label.Text, isCheckbox);
        control.WriteTo(html, content);
        frames.WriteLabel(html, id, isCheckbox ? label.Text : null, isCheckbox);
        if (field.Traits.Description is not null)
            frames.WriteDescription(html, field.Place);
        frames.WriteMessage(html, field.Place);
        html.Close("div");
    }

    // The script renews this name when the row moves.
    private void NameByRow(OwnElement control, string? label)
    {
        var row = page.Row?.Label ?? "";
        control.Add("aria-label", label is null ? row : $"{label}: {row}");
        control.Add("data-fp-text", label ?? "");
    }

    // What the table's head says is hidden here, until a style shows it for a screen that has no room for the head.
    private void WriteInCell(Html html, Place place, OwnElement control, string? content, string? label)
    {
        var narrow = classes.CellLabel;
        if (label is not null)
            html.Raw("<label hidden").Classes(narrow).Attribute("for", page.IdOf(place)).Raw(">").Text(label).Close("label");
        control.WriteTo(html, content);
        if (page.TraitsOf(place.Slot).Description is { } text)
            html.Raw("<small hidden").Classes(narrow).Attribute("id", frames.DescriptionId(place)).Raw(">").Text(text).Close("small");
        frames.WriteMessage(html, place);
    }

    private (OwnElement Control, string? Content, bool IsCheckbox) Control(PageField field, ChoiceList? choices)
    {
        var type = LeafFormat.InputType(field.Place, field.Traits);
        var isCheckbox = choices is null && type == "checkbox";
        var known = choices is null ? null : SelectOptions.Of(field, choices, hasOwnOptions: false);
        if (!isCheckbox && (known ?? SelectOptions.Known(field)) is { } offered)
        {
            var select = _control.Reset("select", classes.Select);
            using var options = new Html(page.Encoder);
            Option.WriteAll(options, offered);
            Controls.Select(field, select, options);
            return (select, options.ToString(), false);
        }

        if (field.Traits.Hint == "textarea" || HasLines(field))
        {
            var area = _control.Reset("textarea", classes.Input);
            return (area, Controls.TextArea(field, area), false);
        }

        var input = _control.Reset("input", isCheckbox ? classes.Checkbox : classes.Input);
        Controls.Input(field, input, type);
        return (input, null, isCheckbox);
    }

    // An input would not show the line ends of a text that has some.
    private static bool HasLines(PageField field)
    {
        var text = field.Place.Value as string ?? (field.Place.Value as JsonValue)?.ToString();
        return !field.Traits.IsPassword && text.AsSpan().ContainsAny('\r', '\n');
    }

    private void WriteCheckboxes(Html html, PageField field, string label, List<Option> options)
    {
        // All are made before any is written, since their companions depend on all.
        var boxes = options.ConvertAll(option =>
        {
            var box = new OwnElement("input", classes.Checkbox);
            box.Add("type", "checkbox");
            box.Add("value", option.Value);
            Controls.Input(field, box);
            return (Box: box, Option: option);
        });

        frames.OpenFieldset(html, field.Place, label);
        foreach (var group in boxes.GroupBy(each => each.Option.Group))
        {
            if (group.Key is not null)
                html.Open("fieldset", classes.Fieldset).Open("legend", classes.ChoiceGroup).Text(group.Key.Label).Close("legend");
            WriteCheckboxes(html, group, isWrapped: !field.IsFlags);
            EditorFrames.CloseGroup(html, group.Key?.Label);
        }

        frames.WriteMessage(html, field.Place);
        EditorFrames.CloseGroup(html, label);
    }

    private void WriteCheckboxes(Html html, IEnumerable<(OwnElement Box, Option Option)> boxes, bool isWrapped)
    {
        if (isWrapped)
            html.Open("div", classes.Choices);
        foreach (var (box, option) in boxes)
        {
            box.WriteTo(html.Open("div", classes.CheckboxField));
            frames.WriteLabel(html, box["id"], option.Text, isCheckbox: true);
            html.Close("div");
        }

        if (isWrapped)
            html.Close("div");
    }
}
