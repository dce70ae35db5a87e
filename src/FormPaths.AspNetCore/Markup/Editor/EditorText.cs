using System.Globalization;

namespace FormPaths.AspNetCore;

/// <summary>Shows what cannot be edited as text.</summary>
internal sealed class EditorText(PageState page, EditorClasses classes)
{
    /// <summary>A value, or a list of values. An object that does not bind is mostly there for the view's own use.</summary>
    public static bool CanShow(Slot member, Traits traits)
    {
        var isValues = ChoiceSlots.LeafOf(member).Plan.Kind == PlanKind.Leaf && member.DeclaredType != typeof(byte[]);
        return isValues && member.Member!.CanGet && traits.Hint is not ("password" or "hidden");
    }

    public async Task WriteAsync(Html html, Place place, FieldLabel label)
    {
        var traits = page.TraitsOf(place.Slot);
        var choices = traits.HasChoices ? await page.Choices.GetAsync(place) : null;
        var values = place.Plan.Kind == PlanKind.List ? place.Rows() : [place.Value];
        var text = string.Join(", ", values.OfType<object>().Select(value => choices?.Find(value)?.Text ?? TextOf(place.Slot, value)));

        if (label.IsInCell)
            html.Raw("<span hidden").Classes(classes.CellLabel).Raw(">").Text(label.Text).Close("span");
        else
            html.Open("div", classes.Field).Open("div", classes.TextLabel).Text(label.Text).Close("div");

        html.Open("div", classes.Text).Text(text).Close("div");
        if (!label.IsInCell)
            html.Close("div");
    }

    private string TextOf(Slot member, object value)
    {
        var (culture, leaf) = (CultureInfo.CurrentCulture, ChoiceSlots.LeafOf(member));
        if (page.TraitsOf(member).DisplayFormat is { } format && LeafFormat.Formatted(format, value, culture) is { } formatted)
            return formatted;

        return value switch
        {
            bool answer => answer ? page.Texts.Yes : page.Texts.No,
            Enum => page.TraitsOf(leaf).Options?.FirstOrDefault(option => option.Value == value.ToString())?.Text ?? $"{value}",
            IFormattable when !LeafFormat.IsBeyondCalendar(value, culture) => string.Format(culture, "{0}", value),
            _ => ((LeafPlan)leaf.Plan).Converter.WriteIn(culture, value),
        };
    }
}
