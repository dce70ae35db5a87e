namespace FormPaths.AspNetCore;

/// <summary>Fills in an input, a textarea or a select from its field.</summary>
internal static class Controls
{
    /// <param name="field">The field.</param>
    /// <param name="input">The element.</param>
    /// <param name="usualType">The field's type of input, for a caller that has worked it out already.</param>
    public static void Input(PageField field, Element input, string? usualType = null)
    {
        var authored = input["type"]?.ToLowerInvariant();
        var type = authored ?? usualType ?? LeafFormat.InputType(field.Place, field.Traits);
        var isChoice = type == "radio" || (type == "checkbox" && IsOneOfSeveral(field, input));
        Misuse.Check(field, type, holdsSeveral: type == "file" || (isChoice && type == "checkbox"));
        if (authored is null)
            input.Add("type", type);

        if (isChoice)
        {
            Choice(field, input, type);
        }
        else
        {
            Name(field, input, field.Page.IdOf(field.Place), hasRules: type != "file" || !field.Page.Uploads.HasKept(field.Place));
            if (type == "checkbox")
                Switch.Write(field, input);
            else
                type = Box(field, input, type, isTypeAuthored: authored is not null);
        }

        Finish(field, input, type);
    }

    /// <returns>Its content.</returns>
    public static string TextArea(PageField field, Element area)
    {
        Misuse.Check(field, "textarea", holdsSeveral: false);
        Name(field, area, field.Page.IdOf(field.Place), hasRules: true);
        area.Suggest("placeholder", field.Traits.Placeholder);
        area.Suggest("maxlength", field.Traits.MaxLength);
        var content = Lines(field, area);
        Finish(field, area, "textarea");
        return content;
    }

    /// <summary>A textarea's content, which starts with the line end that a browser drops. Its companions go after it.</summary>
    public static string Lines(PageField field, Element area)
    {
        var shown = new TextBox(field, "textarea", area).Show();
        area.After(shown.Companions);
        return "\n" + field.Page.Encoder.Encode(shown.Text);
    }

    /// <param name="field">The field.</param>
    /// <param name="select">The element.</param>
    /// <param name="options">Its rendered options, which are amended in place.</param>
    public static void Select(PageField field, Element select, Html options)
    {
        Misuse.Check(field, "select", holdsSeveral: true);
        if (field.IsList || field.IsFlags)
            select.Suggest("multiple", "multiple");

        Name(field, select, field.Page.IdOf(field.Place), hasRules: true, mayBeEmpty: select.Has("multiple"));
        SelectOptions.Settle(field, select, options);
        Finish(field, select, "select");
    }

    private static bool IsOneOfSeveral(PageField field, Element box) =>
        field.Plan.Kind == PlanKind.Json ? field.IsList || box.Has("value") : field.IsList || field.IsFlags;

    private static void Choice(PageField field, Element input, string type)
    {
        var value = input["value"] ?? throw new InvalidOperationException($"A {type} for '{field.Name}' needs a value attribute.");
        var id = $"{field.Page.IdOf(field.Place)}_{Convert.ToHexString(System.Text.Encoding.UTF8.GetBytes(value))}";
        var group = ChoiceGroup.Of(field, input, takesSeveral: type == "checkbox");

        // As in MVC, the first of a name has the rules.
        Name(field, input, id, hasRules: group.IsEmpty, mayBeEmpty: type == "checkbox");
        group.Add(input, value, keepsAuthoredTick: false);
        if (type == "checkbox")
            input.After(Choices.Emptier(field));
    }

    private static string Box(PageField field, Element input, string type, bool isTypeAuthored)
    {
        if (type is "text" or "search" or "url" or "tel" or "email" or "password" or "number")
            input.Suggest("placeholder", field.Traits.Placeholder);
        if (type is "text" or "search" or "url" or "tel" or "email" or "password")
            input.Suggest("maxlength", field.Traits.MaxLength);
        if (type == "file" && field.IsList)
            input.SuggestFlag("multiple");
        if (type is "file" or "password")
            return type;

        var format = type == "text" ? field.Traits.EditFormat : null;
        var box = new TextBox(field, type, input) { IsTypeAuthored = isTypeAuthored, Format = format };
        var shown = input["value"] is { } authored ? new(type, authored, box.CompanionsOfAuthoredText()) : box.Show();
        if (shown.Type != type)
            input.Set("type", shown.Type);
        input.Suggest("value", shown.Text);
        input.After(shown.Companions);
        SuggestKeys(field, input, shown);
        return shown.Type;
    }

    private static void SuggestKeys(PageField field, Element input, Shown shown)
    {
        var hasFraction = field.Converter is { Kind: LeafKind.Number, NeedsInvariant: true };
        var hasSeconds = shown.Type is "time" or "datetime-local" && shown.Text.AsSpan().Count(':') > 1;
        if (hasSeconds || (hasFraction && shown.Type == "number"))
            input.Suggest("step", "any");

        // That keyboard has no minus.
        if (hasFraction && shown.Type == "text" && field.Traits.IsNeverNegative)
            input.Suggest("inputmode", "decimal");
    }

    private static void Name(PageField field, Element control, string id, bool hasRules, bool mayBeEmpty = false)
    {
        control.Suggest("id", id);
        control.Suggest("name", field.Name);
        if (field.Companions.IsDisabled)
            control.SuggestFlag("disabled");
        if (hasRules && field.Page.HasClientRules)
            control.Add(field.Page.RulesOf(field.Place, mayBeEmpty));
    }

    private static void Finish(PageField field, Element control, string type)
    {
        if (field.Page.HasErrors && field.Page.ErrorsAt(field.Place).Count > 0)
            control.AddToken("class", FieldMessage.InvalidControlClass);
        ControlExtras.Add(field, control, type);
    }
}
