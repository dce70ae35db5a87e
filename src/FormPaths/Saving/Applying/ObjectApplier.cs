namespace FormPaths;

/// <summary>Updates a stored object member by member, or makes a new one.</summary>
internal sealed class ObjectApplier(ApplyRun run, Applier applier)
{
    private const string OrUnmap = "or mark the view model's member [NotMapped].";

    private FormTree Tree => run.Tree;

    public object? Apply(Source source, Type type, object? stored)
    {
        if (stored is null)
            return applier.Add(source, type);

        var isSameKind = Nullable.GetUnderlyingType(type) is not null || source.TargetType(type).IsInstanceOfType(stored);
        if (isSameKind && Mapping.Of(source.Plan, stored.GetType()) is { } mapping && !HasBlankedId(source, mapping, stored))
            return ApplyMembers(source, mapping, stored, isNew: false);

        var made = applier.Create(source, type);
        run.RecordDrop(PathChangeKind.Changed, new(source.Slot, stored, source.Pair), made);
        return made;
    }

    /// <summary>Null if the constructor refuses the values.</summary>
    public object? Create(Source source, Mapping mapping) =>
        Construct(source, mapping) is { } blank ? ApplyMembers(source, mapping, blank, isNew: true) : null;

    /// <summary>Writes a member. A setter that throws is the target refusing the value, which the visitor is told.</summary>
    public object Write(Mapping mapping, object target, Member member, object? value, Slot source)
    {
        if (!member.CanSet && member.Parameter is null)
            throw Applier.Misfit(source, $"{member} has no public setter. Give it one, {OrUnmap}");

        try
        {
            return run.Writes ? mapping.Target.Put(target, member, value, run.Journal) : target;
        }
        catch (Exception refusal) when (refusal is not OutOfMemoryException)
        {
            Refuse(source, refusal);
            return target;
        }
    }

    private static bool IsUnset(Slot slot, object? value)
    {
        if (value is null)
            return true;
        if (slot.Plan is LeafPlan leaf)
            return leaf.Converter.IsDefault(value);
        return Container.Of(value) is { } container and not ObjectContainer && !container.Children(value, PathOptions.Default).Any();
    }

    private static bool IsCurrent(Member token, object? posted, object? stored) =>
        StoredValues.TryConvert(posted, token.DeclaredType, out var converted) && StoredValues.AreSame(stored, converted);

    private void Refuse(Slot source, Exception refusal)
    {
        if (run.HasWithheldRows)
            return;

        Tree.Planner.ReportRefusal(source, refusal);
        run.Fail(Tree.Messages.Refused);
    }

    // As with a row, that asks for a new object. The stored one may belong to others too.
    private bool HasBlankedId(Source source, Mapping mapping, object stored)
    {
        if (source.Slot.Role != SlotRole.Member || mapping.Ids is [])
            return false;

        foreach (var pair in mapping.Ids)
        {
            var isPosted = Tree.MemberOf(source.Node, source.Plan, pair.Source) != FormTree.None;
            var isBlank = isPosted && RowKey.PostedId(Tree, source, pair) is null;
            if (!isBlank || StoredValues.IsUnset(pair.Target!, pair.Target!.GetBoxed(stored)))
                return false;
        }

        return true;
    }

    private object? Construct(Source source, Mapping mapping)
    {
        const string Remedy = "needs a public constructor with no parameters, or with one per property.";
        var shape = mapping.Target.Shape;
        var construction = shape.Construction ?? throw Applier.Misfit(source.Slot, $"a new {shape.Type.Name} {Remedy}");
        object?[] arguments = [.. construction.Parameters.Select(parameter => ArgumentFor(parameter, source, mapping))];
        try
        {
            return construction.Create(arguments);
        }
        catch (Exception refusal) when (arguments.Length > 0 && refusal is not OutOfMemoryException)
        {
            Refuse(source.Slot, refusal);
            return null;
        }
    }

    private object? ArgumentFor(Parameter parameter, Source source, Mapping mapping)
    {
        var pair = Array.Find(mapping.Pairs, each => each is { Role: PairRole.Copied, Target: { } member } && member == parameter.Member);
        if (pair is null)
            return parameter.Default;

        using var step = run.Enter(pair.Source.PostedName);
        var node = Tree.MemberOf(source.Node, source.Plan, pair.Source);
        return applier.Apply(new(pair.Source, pair.Source.Member!.GetBoxed(source.Value!), node, pair), pair.Target!.DeclaredType, null);
    }

    private object ApplyMembers(Source source, Mapping mapping, object target, bool isNew)
    {
        var plan = source.Plan;
        foreach (var pair in mapping.Pairs)
        {
            var node = Tree.MemberOf(source.Node, plan, pair.Source);
            if (pair.Target is null && node != FormTree.None)
                throw Applier.Misfit(pair.Source, $"{mapping.Target.Shape.Type.Name} has no such member. Add it, {OrUnmap}");

            // A row that the handler added has no node, and counts as posted whole. A new object also takes the view model's defaults.
            var isPosted = node != FormTree.None || (source.Node == FormTree.None && !run.IsFresh);
            var isDue = isNew ? pair is not { Role: PairRole.Copied, Target.Parameter: not null } : isPosted;
            if (pair.Target is null || !isDue)
                continue;
            if (pair.IsPlainlyEqual(source.Value!, target) || !pair.Source.TryGet(source.Value!, out var value))
                continue;

            var isEmptyFileInput = value is null && pair.Source.Plan.Kind == PlanKind.File;
            if (isEmptyFileInput || (!isPosted && IsUnset(pair.Source, value)))
                continue;

            using var step = run.Enter(pair.Source.PostedName);
            var stored = pair.Target.GetBoxed(target);
            if (pair.Role == PairRole.Id && RowKey.PostedId(Tree, source, pair) is { } id && !Equals(id, stored))
                run.Fail(Tree.Messages.ForeignId);
            else if (pair.Role == PairRole.Compared && !isNew && !IsCurrent(pair.Target, value, stored))
                run.Fail(Tree.Messages.Stale);
            else if (pair.Role == PairRole.Copied)
                target = ApplyMember(new(pair.Source, value, node, pair), mapping, target, stored);
        }

        return target;
    }

    private object ApplyMember(Source source, Mapping mapping, object target, object? stored)
    {
        var member = source.Pair!.Target!;
        var changes = run.Changes.Count;
        var edits = run.Edits;
        var value = member.CanSet
            ? applier.ApplyReplaceable(source, member.DeclaredType, stored)
            : applier.Apply(source, member.DeclaredType, stored);
        for (var at = changes; source.Pair.IsSecret && at < run.Changes.Count; at++)
            run.Changes[at] = run.Changes[at] with { Before = null, After = null };

        if (!ReferenceEquals(value, stored))
            return Write(mapping, target, member, value, source.Slot);

        var editedACopy = run.Writes && run.Edits > edits && ObjectContainer.IsDetached(target, member, stored);
        return editedACopy ? Write(mapping, target, member, value, source.Slot) : target;
    }
}
