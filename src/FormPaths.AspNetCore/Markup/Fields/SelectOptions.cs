namespace FormPaths.AspNetCore;

/// <summary>Makes a select's rendered options say what its field has. Left to itself, a browser would choose the first.</summary>
internal static class SelectOptions
{
    /// <summary>The values of an enum, or yes and no. Null for any other type.</summary>
    public static IReadOnlyList<Option>? Known(PageField field)
    {
        if (field.Converter?.Kind is null or LeafKind.Text or LeafKind.Number)
            return null;

        var (page, takesSeveral) = (field.Page, field.IsList || field.IsFlags);
        var options = field.Converter.Kind == LeafKind.Switch
            ? [new("true", page.Texts.Yes), new("false", page.Texts.No)]
            : page.TraitsOf(field.Plan.Kind == PlanKind.List ? field.Plan.Row! : field.Place.Slot).Options;
        return options is null || takesSeveral ? options : WithBlank(field, options);
    }

    /// <summary>A source's choices, after a blank option unless the author has written one or the field needs none.</summary>
    public static IReadOnlyList<Option> Of(PageField field, ChoiceList choices, bool hasOwnOptions)
    {
        var options = field.Page.Choices.OptionsOf(field, choices);
        if (field.IsList || hasOwnOptions)
            return options;
        return choices.BlankText is { } text ? [new("", text), .. options] : WithBlank(field, options);
    }

    public static void Settle(PageField field, Element select, Html html)
    {
        var takesSeveral = select.Has("multiple");
        var choices = new Choices(field, takesSeveral);
        var options = RenderedOption.ReadAll(html.Span);
        var chosen = takesSeveral ? Several(field, choices, options) : One(field, choices, options);
        Mark(html, options, chosen);

        var offers = options.ConvertAll(option => new Offer(option.Value, chosen.Contains(option), option.IsDisabled));

        // A link that is not offered stays whatever is posted, so it must not look as if it could be taken away.
        if (takesSeveral && !field.Place.Slot.OwnAttributes.Has<LinksAttribute>())
            AppendMissing(html, choices, offers);
        else if (!takesSeveral && chosen.Count == 0)
            PrependMissing(html, field, choices, offers);

        var companions = choices.CompanionsOf(offers, field.Companions, isDisabled: false);
        select.After(takesSeveral ? Choices.Emptier(field) + companions : companions);
    }

    private static IReadOnlyList<Option> WithBlank(PageField field, IReadOnlyList<Option> options)
    {
        var choices = new Choices(field, takesSeveral: false);
        var needsBlank = field.Place.Slot.AllowsNull || (choices.IsInitial && !options.Any(option => choices.Has(option.Value!)));
        return needsBlank ? [new("", ""), .. options] : options;
    }

    private static HashSet<RenderedOption> Several(PageField field, Choices choices, List<RenderedOption> options)
    {
        // The author's own selection is a default, which stands only until the field has a value.
        var keepsDefaults = field.Place.Value is null && field.Typed is null;
        return [.. options.Where(option => choices.Has(option.Value) || (keepsDefaults && option.IsSelected))];
    }

    private static HashSet<RenderedOption> One(PageField field, Choices choices, List<RenderedOption> options)
    {
        var byDefault = choices.IsInitial && field.Typed is null ? options.FindLast(option => option.IsSelected) : null;
        var chosen = (choices.IsBlank ? byDefault : null)
            ?? options.Find(option => !option.IsDisabled && choices.Has(option.Value))
            ?? options.Find(option => choices.Has(option.Value))
            ?? options.Find(option => choices.NearlyHas(option.Value))
            ?? byDefault;
        return chosen is null ? [] : [chosen];
    }

    // From the last to the first, so that the ranges of those still to come stay good.
    private static void Mark(Html html, List<RenderedOption> options, HashSet<RenderedOption> chosen)
    {
        foreach (var option in Enumerable.Reverse(options).Where(option => option.IsSelected != chosen.Contains(option)))
        {
            var (start, length) = option.Selected.GetOffsetAndLength(html.Length);
            html.Replace(start, length, option.IsSelected ? "" : " selected=\"selected\"");
        }
    }

    // A value that is no longer offered gets an option of its own, so that the visitor sees it and decides.
    private static void AppendMissing(Html html, Choices choices, List<Offer> offers)
    {
        var chosen = offers.Where(offer => offer.IsChosen).Select(offer => offer.Value);
        var missing = choices.IsBlank ? [] : choices.Without([.. chosen]).Distinct().ToList();
        Option.WriteAll(html, missing.Select(value => new Option(value, value) { IsSelected = true }));
        offers.AddRange(missing.Select(value => new Offer(value, IsChosen: true, IsDisabled: false)));
    }

    private static void PrependMissing(Html html, PageField field, Choices choices, List<Offer> offers)
    {
        // A zero under the author's own "Choose one" is a new model's, and choosing nothing has its message.
        var startsBlank = offers is [] or [{ Value: "" }, ..];
        if (field.IsUnset || (choices.IsUnchosen && startsBlank))
        {
            if (offers.FindIndex(offer => !offer.IsDisabled) is var first and >= 0)
                offers[first] = offers[first] with { IsChosen = true };
            return;
        }

        var value = choices.Current is [var current, ..] ? current.Text : "";
        using var option = new Html(html.Encoder);
        Option.WriteAll(option, [new(value, choices.IsInitial ? "" : value) { IsSelected = true }]);
        html.Replace(0, 0, option.Span);
        offers.Insert(0, new(value, IsChosen: true, IsDisabled: false));
    }
}
