using System.Globalization;

namespace FormPaths.AspNetCore;

/// <summary>Gives a page's fields the options that their <c>[Choices]</c> name.</summary>
internal sealed class PageChoices(PageState page, ChoiceCatalogue catalogue)
{
    private readonly Dictionary<(ChoiceList, CultureInfo), List<(Option Option, bool IsRetired)>> _options = [];

    /// <summary>The place whose member has choices: the field, or the list that it is a row of. Null if there is none.</summary>
    public static Place? MemberOf(PageState page, Place place)
    {
        var member = place.Slot.Role == SlotRole.Row ? place.Parent : place;
        return member is not null && page.TraitsOf(member.Slot).HasChoices ? member : null;
    }

    public ValueTask<ChoiceList> GetAsync(Place member)
    {
        var model = ModelOf(member);
        var owner = member.Parent is { } parent ? parent.Value ?? (parent.Plan as ObjectPlan)?.CreateDefault() : null;
        var value = model.Value ?? owner ?? member.Slot;
        List<ChoiceField> Others() => model.Value is null || model.IsPage ? [] : new ChoiceFinder(null).Find(model.Slot, model.Value);
        return catalogue.GetAsync(new(member.Slot, owner ?? value, member.Value), value, Others);
    }

    /// <summary>All that may be chosen, and what is retired but is the field's value. Those of one group stand together.</summary>
    public List<Option> OptionsOf(PageField field, ChoiceList choices)
    {
        if (!_options.TryGetValue((choices, field.Culture), out var all))
            _options[(choices, field.Culture)] = all = Describe(field, choices.All);

        Choices? current = null;
        bool IsValue(Option option) => (current ??= new(field, field.IsList)).Has(option.Value!);
        var offered = all.Where(each => !each.IsRetired || IsValue(each.Option)).Select(each => each.Option).ToList();
        return choices.IsComplete ? offered : [.. OwnOptions(field, choices).Concat(offered).DistinctBy(option => option.Value)];
    }

    private static IEnumerable<Option> OwnOptions(PageField field, ChoiceList choices) =>
        from current in new Choices(field, field.IsList).Current
        let choice = current.Value is null ? null : choices.Find(current.Value)
        where choice is not null
        select new Option(field.Write(choice.Value, field.Culture), choice.Text);

    public static List<(Option Option, bool IsRetired)> Describe(PageField field, IEnumerable<Choice> choices) =>
    [
        .. from members in choices.GroupBy(choice => (object?)choice.Group ?? new())
           let heading = members.Key is string name ? new OptionGroup(name, IsDisabled: false) : null
           from choice in members
           select (new Option(field.Write(choice.Value, field.Culture), choice.Text) { Group = heading }, choice.IsRetired),
    ];

    // The one that was bound or loaded, and for a model that the handler made, the outermost.
    private Place ModelOf(Place member)
    {
        var model = member.Parent ?? member;
        while (model.Parent is { IsPage: false } above && !IsForms(model.Value))
            model = above;
        return model;
    }

    private bool IsForms(object? value) => value is not null && Array.Exists(page.AllForms, form => form.Has(value));
}
