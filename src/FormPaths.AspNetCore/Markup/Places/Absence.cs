using System.ComponentModel.DataAnnotations;
using System.Reflection;
using System.Runtime.CompilerServices;

namespace FormPaths.AspNetCore;

/// <summary>What a place comes to if nothing is posted for it, and whether an object that is null may stay so.</summary>
internal static class Absence
{
    private static readonly ConditionalWeakTable<Slot, object> Optional = [];

    /// <summary>The null objects above a place that must stay null while their fields are left blank.</summary>
    public static IEnumerable<Place> OptionalOwners(Place place)
    {
        var nulls = new List<Place>();
        var above = place.Parent;
        for (; above is { Value: null }; above = above.Parent)
            nulls.Add(above);

        // With no model at all, the form is for a new one and has nothing to keep.
        var hasModel = above is { IsPage: false };
        return hasModel && nulls.Count > 0 && MayStayNull(nulls[^1].Slot) ? nulls.Where(owner => MayStayNull(owner.Slot)) : [];
    }

    /// <summary>Whether a new model has it empty, false or zero, so that a query need not say so.</summary>
    public static bool StartsEmpty(Place place)
    {
        if (place.Slot.IsBindRequired || place.IsInRow || place.Parent is null or { IsPage: true })
            return false;

        // Any of the objects above may be the one that is bound, and each may have an initializer for those below.
        var members = new Stack<Slot>();
        for (var at = place; at.Parent is { IsPage: false } owner; at = owner)
        {
            members.Push(at.Slot);
            if (at.Slot.Member is null || (owner.Plan as ObjectPlan)?.CreateDefault() is not { } fresh)
                return false;
            if (!IsEmpty(place, members.Aggregate((object?)fresh, Read)))
                return false;
        }

        return true;
    }

    private static object? Read(object? owner, Slot member) =>
        member.Member!.Owner.Type.IsInstanceOfType(owner) && member.TryGet(owner!, out var value) ? value : null;

    private static bool IsEmpty(Place place, object? initial)
    {
        if (initial is null)
            return place.Slot.Rules.Length == 0 && (place.Value is null || place.Plan.Row is not null);
        if (place.Plan is LeafPlan leaf)
            return leaf.Converter.IsDefault(initial);
        return place.Plan.Kind == PlanKind.List && !(place with { Value = initial }).Rows().Any();
    }

    private static bool MayStayNull(Slot slot) => (bool)Optional.GetValue(slot, static key => IsDeclaredOptional(key) && !NeedsValues(key));

    private static bool IsDeclaredOptional(Slot slot) =>
        slot is { Plan.Kind: PlanKind.Object, Member.Info: PropertyInfo property }
        && new NullabilityInfoContext().Create(property).ReadState == NullabilityState.Nullable;

    // Where something in it is required, leaving it all blank has its message, and must go on having it.
    private static bool NeedsValues(Slot slot) =>
        IsRequired(slot) || slot.Plan.Members.Any(member => member.AllowsNull && IsRequiredText(member));

    private static bool IsRequiredText(Slot member) => member.Plan.Kind == PlanKind.Leaf && IsRequired(member);

    private static bool IsRequired(Slot slot) => slot.IsBindRequired || slot.Rules.OfType<RequiredAttribute>().Any();
}
