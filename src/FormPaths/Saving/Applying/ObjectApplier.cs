namespace FormPaths;

/// <summary>Updates a stored object member by member, or makes a new one.</summary>
internal sealed class ObjectApplier(ApplyRun run, Applier applier)
{
    private const string OrUnmap = "or mark the view model's member [NotMapped].";

    private FormTree Tree => run.Tree;

    /// <summary>Whether the post asks for a new object in place of the stored one.</summary>
    public static bool Replaces(FormTree tree, Source source, Type declared, object stored)
    {
        var isSameKind = Nullable.GetUnderlyingType(declared) is not null || source.TargetType(declared).IsInstanceOfType(stored);
        return !isSameKind || HasBlankedId(tree, source, Mapping.Of(source.Plan, stored.GetType())!, stored);
    }

    public object? Apply(Source source, Type type, object? stored)
    {
        if (stored is null)
            return applier.Add(source, type);

        if (Mapping.Of(source.Plan, stored.GetType()) is { } mapping && !Replaces(Tree, source, type, stored))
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
        if (!CanWrite(member) && !run.OverlooksMisfits)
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

    private static bool CanWrite(Member member) => member.CanSet || member.Parameter is not null;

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
    private static bool HasBlankedId(FormTree tree, Source source, Mapping mapping, object stored)
    {
        if (source.Slot.Role != SlotRole.Member || mapping.Ids is [])
            return false;

        foreach (var pair in mapping.Ids)
        {
            var isPosted = tree.MemberOf(source.Node, pair.Source) != FormTree.None;
            var isBlank = isPosted && RowKey.PostedId(tree, source, pair) is null;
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
        bool Fills(Pair each) => each is { Role: PairRole.Copied, Target: { } member } && member == parameter.Member;
        if (Array.Find(PairsOf(source, mapping), Fills) is not { } pair)
            return parameter.Default;

        using var step = run.Enter(pair.Source.PostedName);
        var node = Tree.MemberOf(source.Node, pair.Source);
        var given = new Source(pair.Source, pair.Source.Member!.GetBoxed(source.Value!), node, pair);
        return pair.Link is null ? applier.Apply(given, pair.Target!.DeclaredType, null) : new LinkApplier(run, this, given).Argument();
    }

    // A member that does not bind counts once the handler has set it, unless it is only there to be shown.
    private Pair[] PairsOf(Source source, Mapping mapping)
    {
        if (source.Node == FormTree.None || !Tree[source.Node].Is(NodeFlags.HoldsSet))
            return mapping.Pairs;

        bool IsSet(Pair pair) => Tree.MemberOf(source.Node, pair.Source) != FormTree.None;
        bool IsStored(Pair pair) => pair.Target is { } member && (CanWrite(member) || pair.Source.Plan.Kind != PlanKind.Leaf);
        bool IsApplied(Pair pair) => pair.Source.Binds || (IsSet(pair) && IsStored(pair));
        return Array.FindAll(mapping.All, pair => pair.Role != PairRole.Position && IsApplied(pair));
    }

    private object ApplyMembers(Source source, Mapping mapping, object target, bool isNew)
    {
        var isWhole = source.IsWhole(Tree) && !run.IsFresh;
        foreach (var pair in PairsOf(source, mapping))
        {
            var node = Tree.MemberOf(source.Node, pair.Source);
            if (pair.Target is null && node != FormTree.None && !run.OverlooksMisfits)
                throw Applier.Misfit(pair.Source, $"{mapping.Target.Shape.Type.Name} has no such member. Add it, give it [Links] if it has ids, {OrUnmap}");

            // A new object also takes the view model's defaults.
            var isPosted = node != FormTree.None || isWhole;
            var isDue = isNew ? pair is not { Role: PairRole.Copied, Target.Parameter: not null } : isPosted;
            if (pair.Target is null || !isDue)
                continue;

            run.Witness?.Invoke(node, pair, target);
            if (pair.IsPlainlyEqual(source.Value!, target) || !pair.Source.TryGet(source.Value!, out var value))
                continue;

            var isEmptyFileInput = value is null && pair.Source.Plan.Kind == PlanKind.File;
            if (!isEmptyFileInput && (isPosted || !StoredValues.IsUnset(pair.Source, value)))
                target = ApplyByRole(source, new(pair.Source, value, node, pair), mapping, target, isNew);
        }

        return target;
    }

    private object ApplyByRole(Source owner, Source member, Mapping mapping, object target, bool isNew)
    {
        var pair = member.Pair!;
        using var step = run.Enter(pair.Source.PostedName);
        if (pair.Link is not null)
            return new LinkApplier(run, this, member).Apply(mapping, target);

        var stored = pair.Target!.GetBoxed(target);
        if (pair.Role == PairRole.Copied)
            return ApplyMember(member, mapping, target, stored);

        if (pair.Role == PairRole.Id && RowKey.PostedId(Tree, owner, pair) is { } id && !Equals(id, stored))
            run.Fail(Tree.Messages.ForeignId);
        else if (pair.Role == PairRole.Compared && !isNew && !IsCurrent(pair.Target, member.Value, stored))
            run.Fail(Tree.Messages.Stale);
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
