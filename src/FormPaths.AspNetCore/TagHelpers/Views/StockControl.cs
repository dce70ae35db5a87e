using System.ComponentModel.DataAnnotations;
using Microsoft.AspNetCore.Mvc.Rendering;
using Microsoft.AspNetCore.Razor.TagHelpers;

namespace FormPaths.AspNetCore;

/// <summary>
/// A control that MVC's own helper writes for <c>asp-for</c>. It gets its companions from the same description as any other.
/// </summary>
internal sealed class StockControl(ViewState state, TagHelperContext context)
{
    private Place? _place;
    private string? _format;

    /// <summary>Then it is not known what will bind it, and it stays as MVC wrote it.</summary>
    public bool IsNamedByAuthor { get; } = context.AllAttributes.ContainsName("name");

    public bool HasFile => !IsNamedByAuthor && _place is { Value: not null, Slot.HoldsFiles: true };

    /// <summary>The generator tells which place it wrote, and in what format.</summary>
    public void Note(Place place, string? format) => (_place, _format) = (place, format);

    public void CompleteInput(TagHelperOutput output)
    {
        var input = new TagElement(output);
        if (FieldOf(input) is not { } field)
            return;

        var type = input["type"]?.ToLowerInvariant() ?? "text";
        if (!IsNamedByAuthor && field.Plan.TakesValues)
            type = Complete(field, input, type, output);
        ControlExtras.Add(field, input, type);
    }

    public async Task CompleteFileAsync(TagHelperOutput output)
    {
        if ("file".Equals(new TagElement(output)["type"], StringComparison.OrdinalIgnoreCase))
            await state.Uploads.KeepAsync(_place!);
        CompleteInput(output);
    }

    public void CompleteTextArea(TagHelperOutput output)
    {
        var area = new TagElement(output);
        if (FieldOf(area) is not { } field)
            return;

        if (!IsNamedByAuthor && field.Plan.TakesValues)
            output.Content.SetHtmlContent(Controls.Lines(field, area));
        ControlExtras.Add(field, area, "textarea");
    }

    public async Task CompleteSelectAsync(TagHelperOutput output)
    {
        var select = new TagElement(output);
        if (FieldOf(select) is not { } field)
            return;

        if (!IsNamedByAuthor && field.Converter is not null && output.TagName is not null)
        {
            var content = output.IsContentModified ? output.Content : await output.GetChildContentAsync();
            var options = new Html(state.Encoder).Content(output.PreContent).Content(content).Content(output.PostContent);
            if (!context.AllAttributes.ContainsName("asp-items") && PageChoices.MemberOf(state, field.Place) is { } member)
                Option.WriteAll(options, SelectOptions.Of(field, await state.Choices.GetAsync(member), !HtmlWords.IsBlank(options.Span)));
            SelectOptions.Settle(field, select, options);
            output.PreContent.Clear();
            output.Content.SetHtmlContent(state.Finish(options));
            output.PostContent.Clear();
        }
        else if (!IsNamedByAuthor && select.Has("multiple"))
        {
            select.After(Choices.Emptier(field));
        }

        // MVC asks a browser for a choice only because the list cannot be null, but an empty one is valid.
        var mayBeEmpty = field.IsList && !field.Place.Slot.OwnAttributes.Has<RequiredAttribute>();
        if (mayBeEmpty && !IsNamedByAuthor && !context.AllAttributes.ContainsName("data-val-required"))
            select.Remove("data-val-required");
        ControlExtras.Add(field, select, "select");
    }

    private PageField? FieldOf(TagElement control) => _place is null ? null : new(state, _place, control);

    private string Complete(PageField field, TagElement input, string type, TagHelperOutput output)
    {
        switch (type)
        {
            case "checkbox":
                var hasFalse = state.View.CheckBoxHiddenInputRenderMode != CheckBoxHiddenInputRenderMode.None;
                Switch.AddCompanions(field, input, hasFalse);
                return type;
            case "radio":
                ChoiceGroup.Of(field, input, takesSeveral: false).Add(input, input["value"] ?? "on", keepsAuthoredTick: true);
                return type;
            case "file" or "password" or "submit" or "button" or "image":
                return type;
            default:
                DropMvcCompanion(field, output);
                return CompleteBox(field, input, type);
        }
    }

    private string CompleteBox(PageField field, TagElement input, string type)
    {
        var (text, isQuery) = (input["value"] ?? "", field.Method == FormMethod.Get);
        var box = new TextBox(field, type, input)
        {
            IsStock = true,
            IsTypeAuthored = context.AllAttributes.ContainsName("type"),
            Format = _format ?? (type == "hidden" || isQuery ? null : "{0}"),

            // MVC writes in the visitor's culture, which a query is not read in.
            StockText = isQuery && !field.IsText ? null : text,
        };
        var shown = context.AllAttributes.ContainsName("value") ? new(type, text, box.CompanionsOfAuthoredText()) : box.Show();
        if (shown.Type != type)
            input.Set("type", shown.Type);
        if (shown.Text != text)
            input.Set("value", shown.Text);

        // A browser takes only whole minutes away from the value that it was given.
        if (shown is { Type: "time" or "datetime-local" } && InputValues.HasSeconds(shown.Text))
            input.Suggest("step", "any");
        input.After(shown.Companions);
        return shown.Type;
    }

    // MVC writes an __Invariant of its own if the name stayed as it made it.
    private void DropMvcCompanion(PageField field, TagHelperOutput output)
    {
        if (field.Name != field.Place.Key || !output.PostElement.IsModified)
            return;

        var own = $"<input name=\"{ReservedNames.Invariant}\" type=\"hidden\" value=\"{state.Encoder.Encode(field.Name)}\" />";
        output.PostElement.SetHtmlContent(output.PostElement.GetContent(state.Encoder).Replace(own, ""));
    }
}
