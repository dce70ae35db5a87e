namespace FormPaths.AspNetCore;

/// <summary>
/// The radio buttons or checkboxes of one field. Only when all are rendered is it known whether they offer all that the field
/// has, so their companions go at the end of the row or form that holds them.
/// </summary>
internal sealed class ChoiceGroup
{
    private readonly PageField _field;
    private readonly Choices _choices;
    private readonly List<Offer> _offers = [];

    private ChoiceGroup(PageField field, bool takesSeveral) => (_field, _choices) = (field, new(field, takesSeveral));

    public bool IsEmpty => _offers.Count == 0;

    /// <summary>The group that a control belongs to, which is new for the first.</summary>
    public static ChoiceGroup Of(PageField field, Element control, bool takesSeveral)
    {
        var row = field.Page.Row;
        var isInTemplate = row?.IsInTemplate == true;
        while (row is not null && !PlaceFinder.IsUnder(field.Name, row.Place.Name))
            row = row.Outer;

        // A template's control for a field outside it is not on the page.
        if (isInTemplate && row?.IsInTemplate != true)
            return new(field, takesSeveral);

        var forms = field.Page.Forms;
        var groups = row?.Groups ?? forms.Current?.Groups ?? forms.LooseGroups;
        if (!groups.TryGetValue(field.Name, out var group))
            groups[field.Name] = group = new(field, takesSeveral);

        // With no row or form to end in, they go after whichever control turns out to be the last.
        var number = group._offers.Count + 1;
        if (groups == forms.LooseGroups)
            control.After(new Deferred(() => number == group._offers.Count ? group.End(groups) : ""));
        return group;
    }

    /// <summary>The companions of all groups in a row or form.</summary>
    /// <param name="groups">The groups.</param>
    /// <param name="html">The row's or form's markup, which alone tells of the author's own controls and fieldsets.</param>
    public static string CompanionsOf(Dictionary<string, ChoiceGroup> groups, ReadOnlySpan<char> html)
    {
        if (groups.Values.All(group => group._choices.IsBlank))
            return "";

        var rendered = RenderedControl.ReadAll(html).Where(each => each.Type is "checkbox" or "radio").ToLookup(each => each.Name);
        return string.Concat(groups.Select(group => group.Value.CompanionsOf(
            [.. rendered[group.Key].Select(control => new Offer(control.Value, control.IsChosen, control.IsDisabled))])));
    }

    /// <summary>Ticks a control if the field has its value.</summary>
    /// <param name="control">The control.</param>
    /// <param name="value">Its value.</param>
    /// <param name="keepsAuthoredTick">As in MVC, the author may tick a default for a field that has no value yet.</param>
    public void Add(Element control, string value, bool keepsAuthoredTick)
    {
        var hasAuthoredTick = keepsAuthoredTick && control.Has("checked");
        var isTicked = _choices.Has(value) || (hasAuthoredTick && MayKeepTick(value));
        if (isTicked)
            control.SuggestFlag("checked");
        else
            control.Remove("checked");
        _offers.Add(new(value, isTicked, control.Has("disabled")));
    }

    private bool MayKeepTick(string value) => (_choices.IsInitial && _field.Typed is null) || _choices.NearlyHas(value);

    private string End(Dictionary<string, ChoiceGroup> groups)
    {
        groups.Remove(_field.Name);
        return CompanionsOf(_offers);
    }

    private string CompanionsOf(List<Offer> offers)
    {
        var companions = new Companions(_field.Page.Encoder, _field.Companions.Form);
        return _choices.CompanionsOf(offers, companions, isDisabled: offers.TrueForAll(offer => offer.IsDisabled));
    }
}
