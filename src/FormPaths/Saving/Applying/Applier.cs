using System.Text.Json.Nodes;

namespace FormPaths;

/// <summary>Copies what was posted onto a target. Each method answers with the slot's value: the stored one, or a new one.</summary>
internal sealed class Applier(ApplyRun run)
{
    public ObjectApplier Objects => field ??= new(run, this);

    private FormTree Tree => run.Tree;

    /// <returns>The run that was carried out, or the one that found errors.</returns>
    public static ApplyRun Apply(FormTree tree, object model, object target, RecordFinder? finder)
    {
        var source = new Source(tree.Setup.Root, model, FormTree.Root);
        var trial = new ApplyRun(tree, Pass.Trial) { Finder = finder, MoveFinder = () => MoveFinder.Find(tree, source, target) };
        new Applier(trial).Apply(source, target.GetType(), target);
        if (trial.Errors.Count > 0)
            return trial;

        var real = new ApplyRun(tree, Pass.Real, trial.Moves) { Finder = finder };
        var isDone = false;
        try
        {
            var result = new Applier(real).Apply(source, target.GetType(), target);
            if (!ReferenceEquals(result, target))
                throw Misfit(source.Slot, $"the {target.GetType().Name} cannot be changed in place.");

            real.Moves?.LeaveRemovedParents(real.Journal);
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

    public static InvalidOperationException CannotCreate(Slot source, Type type) =>
        Misfit(source, $"the target's {type.Name} is null and cannot be created.");

    public object? Apply(Source source, Type type, object? stored) => source.Plan.Kind switch
    {
        _ when source.Value is null || IsReadyMade(source, type) => ApplyLeaf(source, type, stored),
        PlanKind.Object when Mapping.Of(source.Plan, type) is not null => Objects.Apply(source, type, stored),
        PlanKind.List when Container.OfType(type) is ListContainer => new ListApplier(run, this, source, type, stored).Apply(),
        PlanKind.Dictionary when Container.OfType(type) is DictionaryContainer => DictionaryApplier.Apply(run, this, source, type, stored),
        PlanKind.Json when type.IsAssignableTo(typeof(JsonNode)) => ApplyJson(source, (JsonNode?)stored),
        _ => ApplyLeaf(source, type, stored),
    };

    /// <summary>An immutable value may be shared with other places, so where it can be replaced, a copy of it takes the edits.</summary>
    public object? ApplyReplaceable(Source source, Type type, object? stored)
    {
        var editsObject = run.Writes && source.Plan.Kind == PlanKind.Object && stored is not null;
        if (!editsObject || Mapping.Of(source.Plan, stored!.GetType()) is not { Ids: [], Target.HasInitMembers: true } mapping)
            return Apply(source, type, stored);

        var edits = run.Edits;
        var result = Apply(source, type, TypeFields.CloneOf(stored));
        return run.Edits == edits ? stored : result;
    }

    /// <summary>A new value, recorded as added.</summary>
    public object? Add(Source source, Type declared)
    {
        var firstWithin = run.Changes.Count;
        var made = Create(source, declared);
        run.RecordAddition(source.Slot, made, firstWithin);
        return made;
    }

    /// <summary>A new value, filled from the view model.</summary>
    public object? Create(Source source, Type declared)
    {
        if (run.Pass == Pass.Survey)
            return null;

        var wasFresh = run.IsFresh;
        run.IsFresh = true;
        var isObject = source.Plan.Kind == PlanKind.Object && source.Value is not null;
        var made = isObject && Mapping.Of(source.Plan, source.TargetType(declared)) is { } mapping
            ? Objects.Create(source, mapping)
            : Apply(source, declared, null);
        run.IsFresh = wasFresh;
        return made;
    }

    // What the application's own model binder made is taken whole.
    private bool IsReadyMade(Source source, Type type) =>
        source.Node != FormTree.None && Tree[source.Node].Plan.Kind == PlanKind.Delegated && type.IsInstanceOfType(source.Value);

    private object? ApplyLeaf(Source source, Type type, object? stored)
    {
        if (!StoredValues.TryConvert(source.Value, type, out var value))
        {
            run.Fail(WhyUnfit(source, type));
            return stored;
        }

        if (StoredValues.AreSame(stored, value))
            return stored;

        // A form has no way to say that a time is UTC.
        if (value is DateTime { Kind: DateTimeKind.Unspecified } time && stored is DateTime old)
            value = DateTime.SpecifyKind(time, old.Kind);

        if (source.Plan.Kind == PlanKind.Leaf)
            run.Record(PathChangeKind.Changed, source.Slot, stored, value);
        else
            run.RecordDrop(PathChangeKind.Changed, new(source.Slot, stored, source.Pair), value);
        return value;
    }

    private string WhyUnfit(Source source, Type type)
    {
        if (source.Value is null)
            return Tree.Messages.KeyOrValueMissing(source.Slot);
        if (source.Plan is LeafPlan leaf && Shape.Of(type) is LeafShape)
            return Tree.Messages.Invalid(source.Slot, leaf.Converter.Write(source.Value));

        if (run.OverlooksMisfits)
            return Tree.Messages.Refused;

        const string Remedy = "Make the two alike, or mark the view model's member [NotMapped].";
        throw Misfit(source.Slot, $"the target's member is a {type.Name}. {Remedy}");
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
}
