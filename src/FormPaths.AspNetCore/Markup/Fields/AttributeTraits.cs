using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using Microsoft.AspNetCore.Mvc;

namespace FormPaths.AspNetCore;

/// <summary>Reads how a member is shown from its attributes alone, as MVC's metadata would.</summary>
internal static class AttributeTraits
{
    public static Traits Of(Slot slot, PageState page)
    {
        var attributes = slot.Attributes;
        var (display, kind) = (attributes.Find<DisplayAttribute>(), attributes.Find<DataTypeAttribute>());
        var format = attributes.Find<DisplayFormatAttribute>();
        var template = attributes.Find<UIHintAttribute>()?.UIHint ?? (attributes.Has<HiddenInputAttribute>() ? "HiddenInput" : null);
        return new()
        {
            Label = page.Planner.Messages.DisplayName(slot) ?? NameOf(slot, page),
            Description = display?.GetDescription(),
            Placeholder = display?.GetPrompt() is { Length: > 0 } prompt ? prompt : null,
            Hint = Pair.IsPassword(slot) ? "password" : Traits.HintFor(template) ?? Traits.HintFor(kind?.GetDataTypeName()),
            Template = template,
            EditFormat = format is { ApplyFormatInEditMode: true } ? format.DataFormatString : null,
            MaxLength = attributes.All<ValidationAttribute>().Select(LongestBy).Min()?.ToString(CultureInfo.InvariantCulture),
            IsNeverNegative = attributes.Find<RangeAttribute>()?.Minimum is >= 0 or >= 0.0,
            IsListed = attributes.Find<ScaffoldColumnAttribute>() is not { Scaffold: false } && display?.GetAutoGenerateField() != false,
            Order = slot.Order,
            Options = OptionsOf(LeafFormat.TypeOf(slot)),
            HasChoices = ChoiceSlots.SourceOf(slot) is not null && ChoiceSlots.LeadsToChoices(slot),
            Group = display?.GetGroupName() is { Length: > 0 } group ? group : null,
            DisplayFormat = (format ?? kind?.DisplayFormat)?.DataFormatString,
        };
    }

    public static string NameOf(Type kind)
    {
        var attributes = AttributeList.OfType(kind);
        return attributes.Find<DisplayAttribute>()?.GetName() ?? attributes.Find<DisplayNameAttribute>()?.DisplayName ?? kind.Name;
    }

    /// <summary>A dictionary's key and value have no name in code.</summary>
    public static string NameOf(Slot slot, PageState page) => slot is { Member: null, Name.Length: > 0 } ? page.Texts.Half(slot.Index) : slot.Name;

    public static int? LongestBy(object rule) => rule switch
    {
        MaxLengthAttribute { Length: >= 0 } most => most.Length,
        StringLengthAttribute length => length.MaximumLength,
        _ => null,
    };

    [UnconditionalSuppressMessage(Trimming.Category, "IL2070", Justification = "An enum's fields are never trimmed.")]
    private static List<Option>? OptionsOf(Type type)
    {
        if (!type.IsEnum)
            return null;

        var members =
            from name in Enum.GetNames(type)
            let display = (DisplayAttribute?)Attribute.GetCustomAttribute(type.GetField(name)!, typeof(DisplayAttribute))
            orderby display?.GetOrder() ?? 1000
            select new Option(Enum.Parse(type, name).ToString(), display?.GetName() ?? name);
        return [.. members.DistinctBy(option => option.Value)];
    }
}
