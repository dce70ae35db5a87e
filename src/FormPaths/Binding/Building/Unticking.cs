namespace FormPaths;

/// <summary>Takes back the initial ticks of a member that was not posted.</summary>
internal static class Unticking
{
    // Initializers make no deep objects, but they may make a cycle.
    private const int Deepest = 8;

    public static void Apply(Slot slot, ref object owner, int depth = 0)
    {
        if (!slot.CanSet || slot.Member!.GetBoxed(owner) is not { } initial)
            return;

        if (initial is true && slot.DeclaredType == typeof(bool))
        {
            slot.Member.SetBoxed(ref owner, false);
        }
        else if (slot.Plan is { Shape: ListShape { CanCreate: true } list, Row.Plan.Kind: PlanKind.Leaf } && list.ToList(initial) is not [])
        {
            slot.Member.SetBoxed(ref owner, list.Create([]));
        }
        else if (slot.Plan is ObjectPlan plan && depth < Deepest)
        {
            // The initial object may be one that other models share.
            var own = TypeFields.CloneOf(initial);
            foreach (var member in plan.BoundMembers)
                Apply(member, ref own, depth + 1);

            slot.Member.SetBoxed(ref owner, own);
        }
    }
}
