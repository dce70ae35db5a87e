using System.ComponentModel.DataAnnotations;

namespace FormPaths;

/// <summary>Sets a slot up from attributes, reading MVC's as MVC does, so that they hold on every host.</summary>
internal static class SlotAttributes
{
    private const int DefaultOrder = 10_000;
    private const string Binding = "Microsoft.AspNetCore.Mvc.ModelBinding.";
    private const string Bind = "Microsoft.AspNetCore.Mvc.BindAttribute";
    private const string ValidateNever = Binding + "Validation.ValidateNeverAttribute";

    private static readonly RequiredAttribute NotNull = new() { AllowEmptyStrings = true };

    public static void Apply(Slot slot)
    {
        var attributes = slot.Attributes;
        var owner = slot.Member?.Owner.Attributes;
        var behavior = Behavior(slot.OwnAttributes) ?? Behavior(owner);

        slot.Rename = slot.Role == SlotRole.Row ? null : attributes.Read<string>(Binding + "IModelNameProvider", "Name");
        slot.IsBindRequired = behavior == "Required";
        slot.Order = attributes.Find<DisplayAttribute>()?.GetOrder() ?? DefaultOrder;
        slot.KeepsHoles = attributes.Has<KeepHolesAttribute>();
        slot.IgnoresBlankRows = attributes.Has<IgnoreBlankRowsAttribute>();
        slot.Bounds = RowBounds.Of(attributes);
        slot.KeepsBlank = attributes.Find<DisplayFormatAttribute>() is { ConvertEmptyStringToNull: false };
        slot.IsValidated = !slot.OwnAttributes.Has(ValidateNever) && owner?.Has(ValidateNever) != true;
        slot.Rules = Rules(slot);
        if (Includes(slot.OwnAttributes) is { } included)
            slot.Filter = member => IsListed(member, included);
        slot.Binds = slot.Member is null || (behavior != "Never" && IsAllowed(slot, slot.Member));
    }

    /// <summary>Only MVC can run a model binder or read another source. Elsewhere the form must not stand in for them.</summary>
    public static void RefuseForeignSources(Slot slot)
    {
        if (slot.Attributes.Read<Type>(Binding + "IBinderTypeProviderMetadata", "BinderType") is { } binder)
        {
            slot.PostedPlan = new UnbindablePlan(null, $"Its model binder, {binder}, runs only under MVC. Give the type a TryParse instead.");
        }
        else if (slot.Attributes.Read<object>(Binding + "IBindingSourceMetadata", "BindingSource") is { } source)
        {
            slot.Binds &= new AttributeList([source]).Read<string>(Binding + "BindingSource", "Id") is "Form" or "FormFile" or "ModelBinding" or "Custom";
        }
    }

    /// <summary>Puts <c>[Required]</c> first, as MVC does, so that its message is the one shown.</summary>
    public static ValidationAttribute[] InOrder(IEnumerable<ValidationAttribute> rules) => [.. rules.OrderBy(rule => rule is not RequiredAttribute)];

    private static ValidationAttribute[] Rules(Slot slot)
    {
        var isNonNullable = slot.IsDescribedByParameter ? slot.Parameter!.IsNonNullable : slot.Member?.IsNonNullable == true;
        var rules = slot.OwnAttributes.All<ValidationAttribute>();
        return InOrder(isNonNullable && slot.Planner.RequiresNonNullables && !slot.OwnAttributes.Has<RequiredAttribute>() ? rules.Append(NotNull) : rules);
    }

    private static bool IsAllowed(Slot slot, Member member)
    {
        if (!member.CanGet || slot.Attributes.Find<EditableAttribute>() is { AllowEdit: false })
            return false;
        if (Includes(member.Owner.Attributes) is { } included && !IsListed(slot, included))
            return false;

        // Behind a getter alone, an object or list that is already there is filled in place.
        return slot.CanSet || slot.Parameter is not null
            || (member.DeclaredType is { IsValueType: false, IsArray: false } && member.Shape is not (LeafShape or FileShape or OpaqueShape));
    }

    private static string? Behavior(AttributeList? attributes) => attributes?.Read<Enum>(Binding + "BindingBehaviorAttribute", "Behavior")?.ToString();

    private static string[]? Includes(AttributeList attributes) => attributes.Read<string[]>(Bind, "Include") is { Length: > 0 } names ? names : null;

    private static bool IsListed(Slot member, string[] included) =>
        included.Contains(member.Name) || (member.Parameter?.Info?.Name is { } name && included.Contains(name));
}
