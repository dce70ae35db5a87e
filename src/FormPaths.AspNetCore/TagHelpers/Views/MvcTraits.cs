using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using System.Globalization;
using Microsoft.AspNetCore.Mvc.DataAnnotations;
using Microsoft.AspNetCore.Mvc.ModelBinding;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Localization;
using Microsoft.Extensions.Options;

namespace FormPaths.AspNetCore;

/// <summary>Reads how a member is shown from MVC's metadata, with the application's changes and translations.</summary>
internal static class MvcTraits
{
    public static Traits Of(Slot slot, ViewState state)
    {
        var described = SlotMetadata.Of(slot, state.Mvc.Metadata);
        var (metadata, all) = (described.Bound, described.All.ToList());
        return new()
        {
            Label = state.Planner.Messages.DisplayName(slot) ?? AttributeTraits.NameOf(slot, state),
            Description = all.Select(each => each.Description).FirstOrDefault(text => text is not null),
            Placeholder = all.Select(each => each.Placeholder).FirstOrDefault(text => !string.IsNullOrEmpty(text)),
            Hint = HintOf(slot, all),
            Template = metadata.TemplateHint,
            EditFormat = all.Find(each => each.HasNonDefaultEditFormat)?.EditFormatString,
            MaxLength = metadata.ValidatorMetadata.Select(AttributeTraits.LongestBy).Min()?.ToString(CultureInfo.InvariantCulture),
            IsNeverNegative = slot.Attributes.Find<RangeAttribute>()?.Minimum is >= 0 or >= 0.0,
            IsListed = all.TrueForAll(each => each.ShowForEdit) && !IsLeftOut(slot),
            Order = metadata.Order,
            Options = OptionsOf(metadata),
            HasChoices = ChoiceSlots.SourceOf(slot) is not null && ChoiceSlots.LeadsToChoices(slot),
            Group = GroupOf(slot, state),
            DisplayFormat = all.Select(each => each.DisplayFormatString).FirstOrDefault(format => format is not null),
        };
    }

    // Whatever else is said of it, a password is one.
    private static string? HintOf(Slot slot, List<ModelMetadata> all)
    {
        var names = all.Select(each => each.TemplateHint).Concat(all.Select(each => each.DataTypeName));
        var hints = names.Select(Traits.HintFor).OfType<string>().ToList();
        var isPassword = hints.Contains("password") || slot.Attributes.Find<PasswordPropertyTextAttribute>() is { Password: true };
        return isPassword ? "password" : hints.FirstOrDefault();
    }

    // MVC's metadata has no group, so it is translated as MVC translates a name.
    private static string? GroupOf(Slot slot, ViewState state)
    {
        if (slot.OwnAttributes.Find<DisplayAttribute>() is not { GroupName.Length: > 0 } display)
            return null;

        var services = state.View.HttpContext.RequestServices;
        var provider = services.GetService<IOptions<MvcDataAnnotationsLocalizationOptions>>()?.Value.DataAnnotationLocalizerProvider;
        if (display.ResourceType is not null || provider is null || services.GetService<IStringLocalizerFactory>() is not { } factory)
            return display.GetGroupName();
        return provider(slot.Container!, factory)[display.GroupName];
    }

    private static List<Option>? OptionsOf(ModelMetadata metadata) => metadata.EnumGroupedDisplayNamesAndValues?
        .DistinctBy(item => item.Value)
        .Select(item => new Option(Enum.Parse(metadata.UnderlyingOrModelType, item.Value).ToString(), item.Key.Name))
        .ToList();

    private static bool IsLeftOut(Slot slot) => slot.Attributes.Find<DisplayAttribute>()?.GetAutoGenerateField() == false;
}
