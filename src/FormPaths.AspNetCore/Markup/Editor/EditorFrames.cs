namespace FormPaths.AspNetCore;

/// <summary>What the editor writes around controls: fieldsets, labels, descriptions and messages.</summary>
internal sealed class EditorFrames(PageState page, EditorClasses classes)
{
    private readonly Companions _companions = new(page.Encoder);

    // Each is written at once, so one instance serves them all.
    private readonly OwnElement _element = new("span", "");

    /// <summary>Gives what a template rendered the label and message that it lacks.</summary>
    public void WriteAround(Html html, Place place, FieldLabel caption, Html content)
    {
        var template = TemplateParts.Read(content.Span, place);
        var label = template.HasLabel ? null : caption.Text;
        var isField = place.Plan.TakesValues && (label is null || template.ControlId is not null);
        if (isField)
            WriteLabel(html.Open("div", caption.IsInCell ? "" : classes.Field), template.ControlId, label, isCheckbox: false);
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

    /// <summary>Starts an object or a list, in a fieldset if it has a legend.</summary>
    public void OpenGroup(Html html, Place place, string? legend, bool isInner = false)
    {
        OpenFieldset(html, place, legend, isInner);
        if (place is { Value: null, Slot.Member: not null, IsSealed: false })
            WriteHidden(html, ReservedNames.Optional, place.Name);
        WriteGroupMessage(html, place);
    }

    public static void CloseGroup(Html html, string? legend)
    {
        if (legend is not null)
            html.Close("fieldset");
    }

    public void WriteHidden(Html html, string name, string value) => html.Raw(_companions.Hidden(name, value));

    /// <summary>For something that has no visible control to stand beside.</summary>
    public void WriteGroupMessage(Html html, Place place)
    {
        if (!page.HasErrors || page.ErrorsAt(place) is not { Count: > 0 } errors)
            return;

        page.Errors.Shown.Add(place.Key);
        var message = _element.Reset("p", classes.Message);
        message.AddToken("class", FieldMessage.ErrorClass);
        message.Add("data-valmsg-for", place.Name);
        message.Close(message.Open(html).Text(string.Join(' ', errors)));
    }

    public void OpenFieldset(Html html, Place place, string? legend, bool isInner = false)
    {
        if (legend is null)
            return;

        var fieldset = _element.Reset("fieldset", isInner ? classes.InnerFieldset : classes.Fieldset);
        fieldset.Suggest("aria-describedby", DescriptionId(place));
        fieldset.Open(html).Open("legend", isInner ? classes.InnerLegend : classes.Legend).Text(legend).Close("legend");
        WriteDescription(html, place);
    }

    public void WriteLabel(Html html, string? controlId, string? text, bool isCheckbox)
    {
        if (text is null)
            return;

        var own = isCheckbox ? classes.CheckboxLabel : classes.Label;
        html.Raw("<label").Classes(own).Attribute("for", controlId).Raw(">").Text(text).Close("label");
    }

    public void WriteMessage(Html html, Place place)
    {
        var message = _element.Reset("span", classes.Message);
        var text = FieldMessage.Write(page, place, message, hasOwnText: false);
        message.Close(message.Open(html).Text(text));
    }

    public string? DescriptionId(Place place) => page.TraitsOf(place.Slot).Description is null ? null : $"{page.IdOf(place)}-description";

    public void WriteDescription(Html html, Place place)
    {
        if (page.TraitsOf(place.Slot).Description is not { } text)
            return;

        var description = _element.Reset("small", classes.Description);
        description.Add("id", DescriptionId(place));
        description.Close(description.Open(html).Text(text));
    }
}
