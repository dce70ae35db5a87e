using System.Runtime.CompilerServices;

namespace FormPaths.AspNetCore;

/// <summary>Where a type has choices, worked out once so that a model with none costs nothing.</summary>
internal static class ChoiceSlots
{
    // A generic type can expand without end.
    private const int MostTypesSearched = 1_000;

    private static readonly ConditionalWeakTable<Plan, object> Reach = [];
    private static readonly ConditionalWeakTable<Plan, Slot[]> Members = [];

    public static IChoiceSource? SourceOf(Slot slot) => slot.OwnAttributes.Find<IChoiceSource>();

    /// <summary>Where one value of a member with choices sits: in the member, or in a row of its list.</summary>
    public static Slot LeafOf(Slot member) => member.Plan.Kind == PlanKind.List ? member.Plan.Row! : member;

    /// <summary>Whether a slot, or anything that binds under it, has choices.</summary>
    /// <exception cref="InvalidOperationException">An attribute is misused.</exception>
    public static bool LeadsToChoices(Slot slot) =>
        HasChoices(slot) || (slot.Binds && (bool)Reach.GetValue(slot.Plan, static plan => Search(plan)));

    public static Slot[] MembersToVisit(Plan plan) => Members.GetValue(plan, static key => Array.FindAll(key.Members, LeadsToChoices));

    private static bool HasChoices(Slot slot)
    {
        if (SourceOf(slot) is not null)
        {
            return LeafOf(slot).Plan is LeafPlan { Converter.Kind: not LeafKind.Flags }
                ? true
                : throw new InvalidOperationException($"[Choices] cannot stand on {slot}. Make it one value, or a list of single values.");
        }

        if (slot.Binds && slot.OwnAttributes.Has<LinksAttribute>())
        {
            const string Remedy = "Add [Choices<T>] with the records that this visitor may choose.";
            throw new InvalidOperationException($"{slot} has [Links] alone, so a visitor could link any record at all. {Remedy}");
        }

        return false;
    }

    // It goes on after the first find, so that a mistake shows before there is a row that has it.
    private static bool Search(Plan start)
    {
        var (seen, pending, hasChoices) = (new HashSet<Plan> { start }, new Stack<Plan>([start]), false);
        while (pending.TryPop(out var plan))
        {
            if (seen.Count > MostTypesSearched)
                return true;

            foreach (var slot in plan.Members)
                hasChoices |= HasChoices(slot);
            foreach (var inner in PlansIn(plan).Where(seen.Add))
                pending.Push(inner);
        }

        return hasChoices;
    }

    private static IEnumerable<Plan> PlansIn(Plan plan)
    {
        if (plan.Row is { } row)
            yield return row.Plan;
        foreach (var member in plan.Members.Where(member => member.Binds))
            yield return member.Plan;
        foreach (var subtype in (plan as ObjectPlan)?.Subtypes ?? [])
            yield return ((ObjectPlan)plan).Planner.For(subtype.Shape);
    }
}
