using System.Text.Json.Nodes;

namespace FormPaths;

/// <summary>Copies what was posted onto a target. Each method answers with the value for the target's slot: the same one, unless it is replaced.</summary>
internal sealed class Applier(ApplyRun run)
{
    private FormTree Tree => run.Tree;

    /// <returns>The run that was carried out, or the one that found errors.</returns>
    public static ApplyRun Apply(FormTree tree, object model, object target)
    {
        var source = new Source(tree.Setup.Root, model, 0);
        var trial = new ApplyRun(tree, writes: false);
        new Applier(trial).Apply(source, target.GetType(), target);
        if (trial.Errors.Count > 0)
            return trial;

        var (real, isDone) = (new ApplyRun(tree, writes: true), false);
        try
        {
            if (!ReferenceEquals(new Applier(real).Apply(source, target.GetType(), target), target))
                throw Misfit(source.Slot, $"the {target.GetType().Name} cannot be changed in place.");
            isDone = real.Errors.Count == 0;
            return real;
        }
        finally
        {
            if (!isDone)
                real.Journal.RollBack();
        }
    }

    public static InvalidOperationException Misfit(Slot source, string reason) => new($"{source} cannot be applied: {reason}");

    public object? Apply(Source source, Type type, object? stored) => source.Plan.Kind switch
    {
        _ when source.Value is null || (source.Node != FormTree.None && Tree[source.Node].Plan.Kind == PlanKind.Delegated && type.IsInstanceOfType(source.Value)) => ApplyLeaf(source, type, stored),
        PlanKind.Object when Mapping.Of(source.Plan, type) is not null => ApplyObject(source, type, stored),
        PlanKind.List when Container.OfType(type) is ListContainer => new RowApplier(run, this, source).ApplyList(type, stored),
        PlanKind.Dictionary when Container.OfType(type) is DictionaryContainer => new RowApplier(run, this, source).ApplyDictionary(type, stored),
        PlanKind.Json when type.IsAssignableTo(typeof(JsonNode)) => ApplyJson(source, (JsonNode?)stored),
        _ => ApplyLeaf(source, type, stored),
    };

    /// <summary>An immutable value may be shared with other places, so where it can be replaced, a copy of it takes the edits.</summary>
    public object? ApplyReplaceable(Source source, Type type, object? stored)
    {
        if (!run.Writes || source.Plan.Kind != PlanKind.Object || stored is null || Mapping.Of(source.Plan, stored.GetType()) is not { Ids: [], Target.HasInitMembers: true } mapping)
            return Apply(source, type, stored);

        var edits = run.Edits;
        var result = Apply(source, type, mapping.Target.Clone(stored, run.Journal));
        return run.Edits == edits ? stored : result;
    }

    /// <summary>The target's subtype with the same <c>[JsonDerivedType]</c> name as the view model's.</summary>
    public static Type TypeFor(Source source, Type declared)
    {
        if (source.Value is null || (source.Slot.Plan as ObjectPlan)?.SubtypeOf(source.Value) is not { } kind)
            return declared;
        if (kind.Shape.Type.IsAssignableTo(declared))
            return kind.Shape.Type;

        foreach (var subtype in ObjectShape.DeclaredSubtypes(declared))
        {
            if (subtype.Name == kind.Name)
                return subtype.Type;
        }

        return declared.IsAbstract ? throw Misfit(source.Slot, $"{declared.Name} has no subtype '{kind.Name}'. Declare it with [JsonDerivedType].") : declared;
    }

    /// <summary>A posted id, as the target's type holds it. Null where none was posted, or it is blank or default.</summary>
    public object? IdOf(Source owner, Link link)
    {
        var value = owner.Node == FormTree.None || Tree.MemberOf(owner.Node, owner.Plan, link.Source) != FormTree.None ? link.Source.Member!.GetBoxed(owner.Value!) : null;
        if (value is null || (link.Source.Plan is LeafPlan leaf && leaf.Converter.IsDefault(value)))
            return null;
        return TryConvert(value, link.Target!.DeclaredType, out var id) ? id : value;
    }

    /// <summary>A new target, filled from the view model.</summary>
    public object? Create(Source source, Type declared)
    {
        var wasFresh = run.IsFresh;
        run.IsFresh = true;
        var made = source.Plan.Kind == PlanKind.Object && source.Value is not null && Mapping.Of(source.Plan, TypeFor(source, declared)) is { } mapping
            ? Construct(source, mapping) is { } blank ? ApplyMembers(source, mapping, blank, isNew: true) : null
            : Apply(source, declared, null);
        run.IsFresh = wasFresh;
        return made;
    }

    /// <summary>Writes a member. A setter that throws is the target refusing the value, which the visitor is told.</summary>
    public object Write(Mapping mapping, object target, Member member, object? value, Slot source)
    {
        if (!member.CanSet && member.Parameter is null)
            throw Misfit(source, $"{member} has no public setter. Give it one, or mark the view model's member [NotMapped].");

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

    private void Refuse(Slot source, Exception refusal)
    {
        Tree.Planner.ReportRefusal(source, refusal);
        run.Fail(Tree.Messages.Refused);
    }

    private object? ApplyObject(Source source, Type type, object? stored)
    {
        if (stored is not null && (Nullable.GetUnderlyingType(type) is not null || TypeFor(source, type).IsInstanceOfType(stored))
            && Mapping.Of(source.Plan, stored.GetType()) is { } mapping && !HasBlankedId(source, mapping, stored))
        {
            return ApplyMembers(source, mapping, stored, isNew: false);
        }

        var made = Create(source, type);
        run.Record(stored is null ? PathChangeKind.Added : PathChangeKind.Changed, source.Slot, stored, made);
        return made;
    }

    // As with a row, that asks for a new object. The stored one may belong to others too.
    private bool HasBlankedId(Source source, Mapping mapping, object stored)
    {
        if (source.Slot.Role != SlotRole.Member || mapping.Ids is [])
            return false;

        foreach (var link in mapping.Ids)
        {
            if (Tree.MemberOf(source.Node, source.Plan, link.Source) == FormTree.None || IdOf(source, link) is not null || IsUnsetId(link.Target!, stored))
                return false;
        }

        return true;
    }

    private static bool IsUnsetId(Member id, object owner) => id.GetBoxed(owner) is not { } value || value is "" || (id.Shape is LeafShape leaf && LeafConverters.For(leaf).IsDefault(value));

    private object? Construct(Source source, Mapping mapping)
    {
        var construction = mapping.Target.Shape.Construction
            ?? throw Misfit(source.Slot, $"a new {mapping.Target.Shape.Type.Name} needs a public constructor with no parameters, or with one per property.");
        object?[] arguments = [.. construction.Parameters.Select(parameter =>
        {
            if (Array.Find(mapping.Links, link => link.Role == LinkRole.Copied && link.Target is not null && link.Target == parameter.Member) is not { } link)
                return parameter.Default;

            using var step = run.Enter(link.Source.PostedName);
            return Apply(new(link.Source, link.Source.Member!.GetBoxed(source.Value!), Tree.MemberOf(source.Node, source.Plan, link.Source)), link.Target!.DeclaredType, null);
        })];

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

    private object ApplyMembers(Source source, Mapping mapping, object target, bool isNew)
    {
        var plan = source.Plan;
        foreach (var link in mapping.Links)
        {
            // A row that the handler added has no node, and counts as posted whole. A new object also takes the view model's own defaults.
            var node = Tree.MemberOf(source.Node, plan, link.Source);
            var isPosted = node != FormTree.None || (source.Node == FormTree.None && !run.IsFresh);
            if (node != FormTree.None && link.Target is null)
                throw Misfit(link.Source, $"{mapping.Target.Shape.Type.Name} has no such member. Add it, or mark the view model's member [NotMapped].");
            if (link.Target is null || !(isPosted || isNew) || (isNew && link is { Role: LinkRole.Copied, Target.Parameter: not null }) || link.IsPlainlyEqual(source.Value!, target))
                continue;
            if (!link.Source.TryGet(source.Value!, out var value))
                continue;
            if ((!isPosted && IsUnset(link.Source, value)) || (value is null && link.Source.Plan.Kind == PlanKind.File))
                continue;

            using var step = run.Enter(link.Source.PostedName);
            var stored = link.Target.GetBoxed(target);
            if (link.Role == LinkRole.Id && IdOf(source, link) is { } id && !Equals(id, stored))
                run.Fail(Tree.Messages.ForeignId);
            else if (link.Role == LinkRole.Compared && !isNew && !(TryConvert(value, link.Target.DeclaredType, out var token) && AreSame(stored, token)))
                run.Fail(Tree.Messages.Stale);
            else if (link.Role == LinkRole.Copied)
                target = ApplyMember(new(link.Source, value, node), mapping, link, target, stored);
        }

        return target;
    }

    private object ApplyMember(Source source, Mapping mapping, Link link, object target, object? stored)
    {
        var (changes, edits, member) = (run.Changes.Count, run.Edits, link.Target!);
        var value = member.CanSet ? ApplyReplaceable(source, member.DeclaredType, stored) : Apply(source, member.DeclaredType, stored);
        if (link.IsSecret && run.Changes.Count > changes)
            run.Changes[^1] = run.Changes[^1] with { Before = null, After = null };
        var isInPlace = ReferenceEquals(value, stored) && !(run.Writes && run.Edits > edits && ObjectContainer.IsDetached(target, member, stored));
        return isInPlace ? target : Write(mapping, target, member, value, link.Source);
    }

    private object? ApplyLeaf(Source source, Type type, object? stored)
    {
        if (!TryConvert(source.Value, type, out var value))
        {
            if (source.Value is not null && (source.Plan.Kind != PlanKind.Leaf || Shape.Of(type) is not LeafShape))
                throw Misfit(source.Slot, $"the target's member is a {type.Name}. Make the two alike, or mark the view model's member [NotMapped].");

            run.Fail(source.Value is null ? Tree.Messages.KeyOrValueMissing : Tree.Messages.Invalid(source.Slot, ((LeafPlan)source.Plan).Converter.Write(source.Value)));
            return stored;
        }

        if (AreSame(stored, value))
            return stored;

        // A form has no way to say that a time is UTC.
        value = value is DateTime { Kind: DateTimeKind.Unspecified } time && stored is DateTime old ? DateTime.SpecifyKind(time, old.Kind) : value;
        run.Record(PathChangeKind.Changed, source.Slot, stored, value);
        return value;
    }

    private JsonNode? ApplyJson(Source source, JsonNode? stored)
    {
        var merged = new JsonMerger(Tree).Merge((JsonNode?)source.Value, stored, source.Node);
        var difference = new Differ(PathOptions.Default).Compare(stored, merged);
        run.Edits += difference.Count;
        if (run.Records)
            run.Changes.AddRange(difference.Select(change => change with { Path = run.Path.Append(change.Path.Steps) }));
        return difference.Count == 0 ? stored : merged;
    }

    private static bool IsUnset(Slot slot, object? value) =>
        value is null || (slot.Plan is LeafPlan leaf ? leaf.Converter.IsDefault(value) : Container.Of(value) is { } container and not ObjectContainer && !container.Children(value, PathOptions.Default).Any());

    /// <summary>A browser sends empty text as blank and every line end as CRLF, neither of which is an edit.</summary>
    public static bool AreSame(object? stored, object? posted) => stored is string text
        ? posted is null ? string.IsNullOrWhiteSpace(text) : text == posted as string || text.ReplaceLineEndings() == (posted as string)?.ReplaceLineEndings()
        : ValueEquality.AreEqual(stored, posted, PathOptions.Default);

    private static bool TryConvert(object? value, Type type, out object? converted)
    {
        try
        {
            converted = type.IsInstanceOfType(value) ? value : new Coercion(PathOptions.Default).To(type, value, FormPath.Root);
            return true;
        }
        catch (PathException)
        {
            converted = null;
            return false;
        }
    }
}
