namespace FormPaths;

/// <summary>
/// Makes the model from an arranged <see cref="FormTree"/>. What fails becomes an error, and the rest goes on. Here and in the
/// builders of each kind, false means that the slot stays as it is.
/// </summary>
internal sealed class ModelBuilder(FormTree tree)
{
    public FormTree Tree => tree;

    /// <summary>Setters, constructors and collections refuse a value by throwing.</summary>
    public static bool IsRefusal(Exception exception) => exception is not (OutOfMemoryException or FormLimitException);

    public object? Build(Current current)
    {
        if (current.Value is null)
            EnsureCreatable(tree.Setup.Root);
        return TryBuild(FormTree.Root, current, out var model) ? model : current.Value;
    }

    public bool TryBuild(int node, Current current, out object? value)
    {
        value = null;
        var plan = tree[node].Plan;
        return plan.Kind switch
        {
            PlanKind.Leaf => new LeafReader(tree).TryRead(node, out value),
            PlanKind.Object => new ObjectBuilder(this, node).TryBuild(current, out value),
            PlanKind.List => new ListBuilder(this, node).TryBuild(current, out value),
            PlanKind.Dictionary => new DictionaryBuilder(this, node).TryBuild(current, out value),
            PlanKind.File => new LeafReader(tree).TryReadFile(node, out value),
            PlanKind.Json => TryBuildJson(node, current, out value),
            PlanKind.Unbindable => LeaveUnbindable(node, (UnbindablePlan)plan),
            _ => tree.TryGetHeld(node, out value),
        };
    }

    /// <summary>For what the application's code threw. Its message is for developers, not visitors.</summary>
    public bool Refuse(int node, Exception refusal)
    {
        if (!tree.Errors.IsFull)
            tree.Planner.ReportRefusal(tree[node].Slot, refusal);

        var isLeaf = tree[node].Plan.Kind == PlanKind.Leaf;
        return Fail(node, isLeaf ? tree.Messages.Invalid(tree[node].Slot, new LeafReader(tree).Attempted(node)) : tree.Messages.Refused);
    }

    /// <summary>For a slot that MVC would throw on.</summary>
    public bool CannotBind(int node, string remedy)
    {
        tree.Planner.Report(tree[node].Slot, remedy);
        return Fail(node, tree.Messages.CannotBind);
    }

    /// <summary>For a member that MVC would leave alone, such as one that a page only echoes. Its names are unbound.</summary>
    public bool PassOver(int node, string remedy)
    {
        if (tree[node].Slot.Member is null)
            return CannotBind(node, remedy);

        tree.Planner.Report(tree[node].Slot, remedy);
        tree.Strays.PassOver(node);
        return false;
    }

    public bool Fail(int node, string message)
    {
        tree.Errors.Add(node, message);
        return false;
    }

    private static void EnsureCreatable(Slot root)
    {
        var remedy = root.Plan switch
        {
            UnbindablePlan unbindable => unbindable.Remedy,
            ObjectPlan { Construction: null, Subtypes: [] } => ObjectBuilder.NoConstructor,
            { Shape: ListShape { CanCreate: false } or DictionaryShape { CanCreate: false } } =>
                "Use a collection that can be created, such as List<T>.",
            { Kind: PlanKind.Leaf or PlanKind.File } => "It is a single value. Make it a member of a class or record.",
            _ => null,
        };
        if (remedy is not null)
            throw new InvalidOperationException($"FormPaths cannot bind a form to {root.DeclaredType}. {remedy}");
    }

    // Only a marker gives a node to a type that is passed over, and as in MVC its row is then null.
    private bool LeaveUnbindable(int node, UnbindablePlan plan) => !plan.IsPassedOver && CannotBind(node, plan.Remedy);

    private bool TryBuildJson(int node, Current current, out object? value)
    {
        if (!new JsonBuilder(tree).TryBuild(node, current.MayReplace ? null : current.Value, out value))
            return false;
        return current.MayReplace || value == current.Value || CannotBind(node, "Give it a setter, or a JsonObject or JsonArray to fill.");
    }
}
