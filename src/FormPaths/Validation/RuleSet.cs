using System.ComponentModel.DataAnnotations;
using System.Runtime.CompilerServices;

namespace FormPaths;

/// <summary>What there is to validate in a type, worked out once so that parts with no rules cost nothing.</summary>
internal sealed class RuleSet
{
    // A generic type can expand without end. Past this many types, assume that there are rules.
    private const int MostTypesSearched = 1_000;

    private static readonly ConditionalWeakTable<Plan, RuleSet> Cache = [];

    private bool? _hasRules;

    private RuleSet(Plan plan)
    {
        Plan = plan;
        TypeRules = plan.Shape is { } shape ? SlotAttributes.InOrder(shape.Attributes.All<ValidationAttribute>()) : [];
        IsValidatable = plan.Shape?.Type.IsAssignableTo(typeof(IValidatableObject)) == true;
    }

    public Plan Plan { get; }

    public ValidationAttribute[] TypeRules { get; }

    public bool IsValidatable { get; }

    public bool HasOwnRules => IsValidatable || TypeRules.Length > 0;

    /// <summary>Whether a value of this type, or anything in it, can break a rule.</summary>
    public bool HasRules => _hasRules ??= Search(Plan, []);

    /// <summary>The members or the row. JSON has none, since nothing in it has rules.</summary>
    public SlotRules[] Slots => field ??= [.. SlotsOf(Plan).Select(slot => new SlotRules(slot))];

    /// <summary>The slots that have something to check.</summary>
    public SlotRules[] RuledSlots => field ??= [.. Slots.Where(slot => slot.HasRules)];

    public static RuleSet For(Plan plan) => Cache.GetValue(plan, static key => new(key));

    public static bool IsChecked(Slot slot) => slot.IsValidated && slot.Member?.CanGet != false;

    private static Slot[] SlotsOf(Plan plan) => plan.Kind switch
    {
        PlanKind.List => [plan.Row!],
        PlanKind.Dictionary => plan.Row!.Plan.Members,
        _ => plan.Members,
    };

    private static bool Search(Plan plan, HashSet<Plan> seen)
    {
        if (!seen.Add(plan))
            return false;
        if (seen.Count > MostTypesSearched || For(plan).HasOwnRules || plan is ObjectPlan { Subtypes.Length: > 0 })
            return true;

        return SlotsOf(plan).Any(slot => slot.NeedsHostValidation || (IsChecked(slot) && LeadsToRules(slot)));

        bool LeadsToRules(Slot slot) => slot.Rules.Length > 0 || Search(slot.Plan, seen);
    }
}

/// <summary>A slot, linked to the rules of its type.</summary>
internal sealed class SlotRules(Slot slot)
{
    public Slot Slot { get; } = slot;

    public Func<object, bool>? SurelyPasses { get; } = BuiltInRules.Fold(slot);

    public RuleSet Type => field ??= RuleSet.For(Slot.Plan);

    public bool HasRules => Slot.NeedsHostValidation || (RuleSet.IsChecked(Slot) && HasOwnOrTypesRules);

    private bool HasOwnOrTypesRules => Slot.Rules.Length > 0 || Type.HasRules;

    /// <summary>Whether a row passes by folded rules alone, its own and its objects'. Most do, and then need no visit. False decides nothing.</summary>
    public bool HoldsPlainly(object value, int depth = 0)
    {
        if (depth > 2 || Slot.Rules.Length > 0 || Slot.NeedsHostValidation)
            return false;
        if (Type is not { HasOwnRules: false, Plan: ObjectPlan plan } || value.GetType() != plan.Shape!.Type)
            return false;

        foreach (var member in Type.RuledSlots)
        {
            var holds = member.SurelyPasses?.Invoke(value)
                ?? (member.Slot.Member is { CanSet: true } stored && stored.GetUnchecked(value) is { } child && member.HoldsPlainly(child, depth + 1));
            if (!holds)
                return false;
        }

        return true;
    }
}
