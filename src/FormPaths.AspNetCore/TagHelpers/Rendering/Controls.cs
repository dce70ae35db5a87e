using System.ComponentModel.DataAnnotations;
using System.Globalization;
using System.Text;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Mvc.ModelBinding;
using Microsoft.AspNetCore.Mvc.Rendering;
using Microsoft.AspNetCore.Mvc.TagHelpers;
using Microsoft.AspNetCore.Mvc.ViewFeatures;
using Microsoft.AspNetCore.Razor.TagHelpers;

namespace FormPaths.AspNetCore;

/// <summary>Fills in an element for one place, through MVC's generator.</summary>
internal sealed class Controls(RenderState state, ViewContext view, Place place)
{
    private ModelMetadata Metadata => field ??= place.Plan.Kind == PlanKind.Json ? state.Mvc.Metadata.GetMetadataForType(typeof(string)) : state.MetadataOf(place.Slot);

    private ModelStateEntry? Entry => view.ModelState.Count > 0 ? view.ModelState[place.Key] : null;

    private LeafConverter? Converter => ((place.Plan.Row?.Plan ?? place.Plan) as LeafPlan)?.Converter;

    /// <summary>Whether several checkboxes or options together make its value.</summary>
    private bool HasChoices => place.Plan.Kind == PlanKind.List || place.Value is JsonArray || Converter?.Kind == LeafKind.Flags;

    public void Input(TagHelperOutput input)
    {
        var authored = input.Text("type")?.ToLowerInvariant();
        var type = authored ?? LeafFormat.InputType(place, Metadata);

        // A browser would blank text that does not fit the type, and the person could not correct it.
        if (authored is null && type is "number" or "date" or "time" or "datetime-local" && Entry is { AttemptedValue.Length: > 0 } typed && !Fits(type, typed.AttemptedValue))
            type = "text";

        input.Suggest("type", type);
        if (type == "radio" || (type == "checkbox" && (HasChoices || (place.Plan.Kind == PlanKind.Json && input.Attributes.ContainsName("value")))))
            Choice(input, type);
        else if (type == "checkbox")
            Checkbox(input);
        else
            TextBox(input, type);
        ControlExtras.Add(state, view, input, place);
    }

    public void TextArea(TagHelperOutput area)
    {
        var text = LeafFormat.Text(place, "text", Metadata);
        area.Content.Clear();
        area.Absorb(Generate(() => state.Generator.GenerateTextArea(view, Explorer(text), place.Name, rows: 0, columns: 0, htmlAttributes: null)));
        ControlExtras.Add(state, view, area, place);
    }

    /// <param name="select">The element.</param>
    /// <param name="context">Where MVC's helper leaves the current values for the author's own options.</param>
    /// <param name="items">Options to add after those.</param>
    public void Select(TagHelperOutput select, TagHelperContext context, IEnumerable<SelectListItem>? items)
    {
        var isMultiple = HasChoices || select.Attributes.ContainsName("multiple");
        var values = CurrentValues();
        var explorer = isMultiple ? new(state.Mvc.Metadata, state.Mvc.Metadata.GetMetadataForType(typeof(List<string>)), values)
            : Explorer(Converter?.Kind is LeafKind.Other && Metadata.IsEnum ? place.Value : values.FirstOrDefault());
        var stock = new SelectTagHelper(state.Generator) { For = new(place.Name, explorer), Items = items, ViewContext = view };
        Generate(() =>
        {
            stock.Init(context);
            stock.Process(context, select);
            return stock;
        });
        ControlExtras.Add(state, view, select, place);
    }

    /// <summary>The values of an enum or a nullable <c>bool</c>. Null for any other type.</summary>
    public List<SelectListItem>? KnownItems()
    {
        var metadata = place.Plan.Kind == PlanKind.List ? state.MetadataOf(place.Plan.Row!) : Metadata;
        List<SelectListItem>? items = Converter?.Kind == LeafKind.Switch
            ? [new(state.Texts.Yes, "true"), new(state.Texts.No, "false")]
            : metadata.EnumGroupedDisplayNamesAndValues?.DistinctBy(item => item.Value)
                .Select(item => new SelectListItem(item.Key.Name, Enum.Parse(metadata.UnderlyingOrModelType, item.Value).ToString())).ToList();
        if (items is not null && !HasChoices && (place.Slot.AllowsNull || !items.Exists(item => IsCurrent(item.Value))))
            items.Insert(0, new("", ""));
        return items;
    }

    public void Label(TagHelperOutput label, bool hasContent)
    {
        label.Suggest("for", state.IdOf(place));
        if (!hasContent)
            label.Content.SetContent(state.LabelOf(place));
    }

    public void Message(TagHelperOutput message, string? authored = null)
    {
        message.TagMode = TagMode.StartTagAndEndTag;
        if (place.Name is "" || Generate(() => state.Generator.GenerateValidationMessage(view, Explorer(place.Value), place.Name, authored, null, null)) is not { } tag)
            return;

        if (authored is not null)
            tag.InnerHtml.Clear();
        message.Absorb(tag);
    }

    private static bool Fits(string type, string text) =>
        type == "number" ? double.TryParse(text, NumberStyles.Float & ~(NumberStyles.AllowLeadingWhite | NumberStyles.AllowTrailingWhite), CultureInfo.InvariantCulture, out _)
        : IsoText.Pattern.IsMatch(text) && DateTime.TryParse(text, CultureInfo.InvariantCulture, out _);

    private void TextBox(TagHelperOutput input, string type)
    {
        var (text, attributes) = (LeafFormat.Text(place, type, Metadata), new Dictionary<string, object> { ["type"] = type });
        input.Absorb(Generate(() => type == "password"
            ? state.Generator.GeneratePassword(view, Explorer(null), place.Name, null, attributes)
            : state.Generator.GenerateTextBox(view, Explorer(text), place.Name, text, null, attributes)));

        var hasFraction = Converter is { Kind: LeafKind.Number, NeedsInvariant: true };
        input.Suggest("step", (type == "number" && hasFraction) || (type is "time" or "datetime-local" && text.AsSpan().Count(':') > 1) ? "any" : null);
        input.Suggest("inputmode", type == "text" && hasFraction && place.Slot.Attributes.Find<RangeAttribute>()?.Minimum is >= 0 or >= 0.0 ? "decimal" : null);
        if (type == "file" && place.Plan.Kind == PlanKind.List)
            input.SuggestFlag("multiple");
        if (LeafFormat.IsInvariant(type) && Converter?.NeedsInvariant == true)
            input.PostElement.AppendHidden(ReservedNames.Invariant, place.Name);
    }

    private void Checkbox(TagHelperOutput input)
    {
        var isChecked = CurrentValues().Exists(text => SwitchConverter.Read(Encoding.UTF8.GetBytes(text)) == true);
        Name(input, state.IdOf(place), isChecked);
        input.Suggest("value", "true");
        input.PostElement.AppendHidden(place.Name, "false");
    }

    private void Choice(TagHelperOutput input, string type)
    {
        var value = input.Text("value") ?? throw new InvalidOperationException($"A {type} for '{place.Name}' needs a value attribute.");
        Name(input, $"{state.IdOf(place)}_{Convert.ToHexString(Encoding.UTF8.GetBytes(value))}", IsCurrent(value));

        // With nothing ticked, a browser posts nothing, which would leave the stored value as it is.
        if (type == "checkbox" && place.Plan.Kind is PlanKind.List or PlanKind.Json)
            input.PostElement.AppendHidden(ReservedNames.List, place.Name);
        else if (type == "checkbox")
            input.PostElement.AppendHidden(place.Name, place.Slot.AllowsNull ? "" : "0");
    }

    private void Name(TagHelperOutput input, string id, bool isChecked)
    {
        input.Suggest("id", id);
        input.Suggest("name", place.Name);
        if (Entry?.Errors.Count > 0)
            input.AddToken("class", HtmlHelper.ValidationInputCssClassName);
        if (isChecked)
            input.SuggestFlag("checked");
        else
            input.Attributes.RemoveAll("checked");
    }

    // An author may write an enum by number, or a bool as yes, so values are compared as the binder reads them.
    private bool IsCurrent(string choice) => CurrentValues().Exists(text => text == choice || (Read(text) is { } value && value.Equals(Read(choice))));

    private object? Read(string text) =>
        !string.IsNullOrWhiteSpace(text) && Converter?.TryReadBoxed(Encoding.UTF8.GetBytes(text), CultureInfo.CurrentCulture, out var value) == true ? value : null;

    private List<string> CurrentValues()
    {
        IEnumerable<string> values = Entry?.RawValue switch
        {
            string[] typed => typed,
            { } typed => [typed.ToString()!],
            null when place.Plan.Kind == PlanKind.List || place.Value is JsonArray => place.Rows().Select(row => LeafFormat.Text(place.Row("0", row), "text", Metadata)),
            null => [LeafFormat.Text(place, "text", Metadata)],
        };
        return [.. Converter?.Kind == LeafKind.Flags ? values.SelectMany(SingleFlags) : values];
    }

    private IEnumerable<string> SingleFlags(string text) => Read(text) is Enum set
        ? Enum.GetNames(set.GetType()).Where(name => Read(name) is Enum flag && set.HasFlag(flag) && !Converter!.IsDefault(flag))
        : [];

    private ModelExplorer Explorer(object? model) => new(state.Mvc.Metadata, Metadata, model);

    private T Generate<T>(Func<T> generate)
    {
        state.Target = place;
        try
        {
            return generate();
        }
        finally
        {
            state.Target = null;
        }
    }
}
