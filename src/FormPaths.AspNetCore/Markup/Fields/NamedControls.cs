namespace FormPaths.AspNetCore;

/// <summary>Writes a control that its author has named by a path, whichever front end that was in.</summary>
internal static class NamedControls
{
    public static void Input(this PageState page, Place place, Element input) =>
        Controls.Input(page.FieldOf(place, input, input["type"]?.ToLowerInvariant()), input);

    /// <summary>The same for an input that may hold a file, which must first be kept.</summary>
    public static async Task InputAsync(this PageState page, Place place, Element input)
    {
        if (place is { Value: not null, Slot.HoldsFiles: true })
            await page.Uploads.KeepAsync(place);
        page.Input(place, input);
    }

    /// <returns>Its content.</returns>
    public static string TextArea(this PageState page, Place place, Element area) =>
        Controls.TextArea(page.FieldOf(place, area, "textarea"), area);

    /// <param name="page">The page.</param>
    /// <param name="place">The field.</param>
    /// <param name="select">The element.</param>
    /// <param name="options">The author's own, to which the others are added.</param>
    /// <param name="items">Gives the options that take the place of the field's choices or an enum's values.</param>
    public static async Task SelectAsync(
        this PageState page, Place place, Element select, Html options, Func<PageField, IEnumerable<Option>>? items)
    {
        var choices = items is null && PageChoices.MemberOf(page, place) is { } member ? await page.Choices.GetAsync(member) : null;
        var (field, hasOwnOptions) = (page.FieldOf(place, select, "select"), !HtmlWords.IsBlank(options.Span));
        if (items is not null)
            Option.WriteAll(options, items(field));
        else if (choices is not null)
            Option.WriteAll(options, SelectOptions.Of(field, choices, hasOwnOptions));
        else if (!hasOwnOptions)
            Option.WriteAll(options, SelectOptions.Known(field) ?? []);

        Controls.Select(field, select, options);
    }

    private static PageField FieldOf(this PageState page, Place place, Element control, string? type)
    {
        Misuse.ShowOnlyIfUnbound(place, control, type);
        return new(page, control["name"] is { } own ? place with { Name = own } : place, control);
    }
}
