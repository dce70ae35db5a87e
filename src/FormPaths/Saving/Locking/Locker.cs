namespace FormPaths;

/// <summary>
/// Gives each locked part of a model its stored value, and takes its node off the tree. It then counts as not posted, which is
/// all that keeps <c>TryApplyTo</c> from it. Each method answers with the value that its place is to have.
/// </summary>
internal sealed class Locker(LockRun run)
{
    private FormTree Tree => run.Tree;

    /// <summary>A command saves nothing, and its page may bring back a field that was hidden. That must show what is stored.</summary>
    private bool RefillsUnposted => Tree.Command is not null;

    public static Locks Lock(BoundForm form, object stored, Func<PathMatch, bool> rule)
    {
        // The application's code runs first, so that the form is as it was if that throws.
        var root = new LockRule(rule).Ask(Loader.PartsOf(form.Tree.Setup.Root, stored));
        var tree = form.BeginAmendment();
        var refusedBefore = StoredData.Of(tree).RefusalsIn(form);
        var review = new ChoiceReview(form, stored);
        var run = new LockRun(form, new(stored, rule, root), form.IsLoaded ? new() : review.Survey());
        review.WithdrawStored();

        var model = new Source(tree.Setup.Root, form.Model, FormTree.Root);
        form.Model = new Locker(run).Hold(new(model, form.IsLoaded ? Origin.Trusted : Origin.Posted, FormPath.Root), root);
        run.ReportErrors(refusedBefore);
        form.ValidateAnew();
        return run.Locks;
    }

    public object? Hold(Checked part, Guard guard)
    {
        // A list that the handler set may still have rows that a visitor posted.
        var isSetWhole = run.Is(part.Node, NodeFlags.Set) && run.SetsInside(part.Node) is [];
        var isHandlers = isSetWhole && !Tree.Children(part.Node).Any();
        var value = isHandlers ? part.Value : HoldByKind(part, guard);
        if (run.Locks.Find(value) is null)
            run.Locks.Note(value, guard);
        return value;
    }

    /// <summary>Takes the stored value in place of whatever is there.</summary>
    public object? Restore(Checked part, Guard guard)
    {
        run.Forget(part);
        return run.Locks.Adopt(guard);
    }

    private object? HoldByKind(Checked part, Guard guard)
    {
        var plan = part.Source.Plan;
        if (plan.Kind == PlanKind.Object)
            return HoldObject(part, guard);

        var hasParts = plan.Kind == PlanKind.Dictionary || (plan.Kind == PlanKind.List && plan.Row!.Plan.Kind >= PlanKind.Object);
        if (!hasParts)
            return guard.IsLocked ? new ValueLocker(run).Hold(part, guard) : part.Value;

        // What was not posted is not saved, but the page must show its locked rows.
        if (part.Value is null || part.Origin == Origin.Unposted)
            return guard.IsLocked || guard.HoldsLock ? Restore(part, guard) : part.Value;
        return plan.Kind == PlanKind.List ? new RowLocker(run, this, part, guard).Hold() : new EntryLocker(run, this, part, guard).Hold();
    }

    private object? HoldObject(Checked part, Guard guard)
    {
        if (part.Value is not null && !IsReplaced(part, guard))
            return HoldMembers(part, guard);

        // A stored object with a lock in it cannot be emptied or swapped for another.
        var isStored = guard.Loaded is { IsInitial: false, Value: not null };
        if (isStored && (guard.IsLocked || guard.HoldsLock))
        {
            if (part.Origin == Origin.Posted)
                run.Refuse(part.Path, run.TypedIn(part.Source));
            return Restore(part, guard);
        }

        var made = part.Value is null ? null : HoldMembers(part, guard.AskAboutNew(part.Source.Plan));
        return guard.IsLocked ? Restore(part, guard) : made;
    }

    // As TryApplyTo would decide. A row is matched before it gets here.
    private bool IsReplaced(Checked part, Guard guard)
    {
        var loaded = guard.Loaded;
        if (loaded.Slot.Role != SlotRole.Member)
            return false;
        if (loaded.Mapping is null)
            return loaded.Value?.GetType() != part.Value!.GetType();

        var declared = guard.Pair?.Target?.DeclaredType ?? guard.Parent!.Loaded.RowType!;
        return part.IsUntrusted && ObjectApplier.Replaces(Tree, part.Source, declared, loaded.Stored!);
    }

    private object HoldMembers(Checked owner, Guard guard)
    {
        var (value, plan) = (owner.Value!, owner.Source.Plan);
        if (guard.Parts is [] && guard.Loaded.Value is not null)
            return value;

        // An initial value that cannot be changed may be one instance for all forms.
        if (owner.Origin == Origin.Unposted && Container.Of(value) is ObjectContainer { HasInitMembers: true })
            value = TypeFields.CloneOf(value);

        var filter = owner.Node == FormTree.None ? owner.Source.Slot.Filter : Tree.FilterOf(owner.Node);
        foreach (var slot in plan.Members)
        {
            var binds = slot.Binds && filter?.Invoke(slot) != false;
            if (!slot.Member!.CanGet || guard.Member(plan, slot) is not { } member)
                continue;

            var isFree = binds && !member.IsLocked;
            var isFreeValue = isFree && slot.Plan.TakesValues && !RefillsUnposted;
            if (isFreeValue || !slot.TryGet(value, out var current))
                continue;

            var part = run.Child(owner, new(slot, current, Tree.MemberOf(owner.Node, slot), member.Pair), slot.PostedName);
            var result = binds ? HoldMember(owner, part, member) : Refill(part, member);
            value = Overwriting.Put(value, slot, current, result, run.Journal);
        }

        run.Locks.Note(value, guard);
        return value;
    }

    private object? HoldMember(Checked owner, Checked part, Guard guard)
    {
        if (part.Origin == Origin.Unposted && RefillsUnposted && !guard.IsLocked)
            return Pair.IsPassword(part.Source.Slot) ? part.Value : RefillUnposted(part, guard);

        var result = Hold(part, guard);
        if (guard.IsLocked && part.Source.Plan.Kind == PlanKind.Object && !run.Is(part.Node, NodeFlags.Set | NodeFlags.HoldsSet))
            run.Forget(part);

        var hasCell = owner.Node != FormTree.None && Tree[owner.Node].Plan == owner.Source.Plan;
        if (!guard.IsLocked || !hasCell || run.Is(part.Node, NodeFlags.Set | NodeFlags.HoldsSet))
            return result;

        // TryApplyTo still finds the row by its id, which is the stored one.
        var findsRow = guard.IsId && owner.Source.Slot.Role == SlotRole.Row && part.Origin == Origin.Posted;
        if (findsRow)
            return result;

        // A posted id has made this row a new one. Without it, a carried id would make it a stored one after all.
        if (part.Origin == Origin.Posted)
            Tree.CarriedIds?.Forget(owner.Node, part.Source.Slot);
        Tree.Vacate(owner.Node, part.Source.Slot, guard.Loaded.IsInitial ? Vacancy.Preset : Vacancy.Locked);
        return result;
    }

    private object? RefillUnposted(Checked part, Guard guard) =>
        guard is { Loaded.IsInitial: false, IsId: false, IsToken: false } ? Restore(part, guard) : Hold(part, guard);

    private object? Refill(Checked part, Guard guard)
    {
        var isSet = run.Is(part.Node, NodeFlags.Set | NodeFlags.HoldsSet);
        var isIdOrToken = guard.IsId || guard.IsToken;
        var keeps = isSet || guard.Loaded.IsInitial || isIdOrToken;
        return keeps ? part.Value : guard.Loaded.Value;
    }
}
