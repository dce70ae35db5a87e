namespace FormPaths;

/// <summary>Gives one member of an object what was posted for it: through its setter, or by filling what its getter returns.</summary>
internal readonly struct MemberSetter(ModelBuilder builder)
{
    private readonly FormTree _tree = builder.Tree;

    /// <returns>False if the member got no value, which a setter that throws has all the same.</returns>
    public bool TrySet(int node, Slot slot, ref object owner)
    {
        if (!slot.CanSet)
            return TryFill(node, slot, owner);
        if (_tree[node].Plan.Kind == PlanKind.Leaf)
            return TrySetLeaf(node, slot, ref owner);

        object? existing = null;
        if (_tree[node].Plan.Kind >= PlanKind.Object && !slot.DeclaredType.IsArray)
            slot.TryGet(owner, out existing);
        if (!builder.TryBuild(node, new(existing, MayReplace: true), out var value))
            return false;

        try
        {
            slot.Member!.SetBoxed(ref owner, value);
        }
        catch (Exception refusal) when (ModelBuilder.IsRefusal(refusal))
        {
            builder.Refuse(node, refusal);
        }

        return true;
    }

    private bool TrySetLeaf(int node, Slot slot, ref object owner)
    {
        var leaves = new LeafReader(_tree);
        try
        {
            if (leaves.TryAssign(node, ref owner))
                return true;
            if (!leaves.TryRead(node, out var value))
                return false;

            // As in MVC, blank bytes stay as they are: an empty file input or an unset row version posts such a blank.
            if (value is null && slot.DeclaredType == typeof(byte[]))
            {
                _tree.DropMember(node);
                return false;
            }

            slot.Member!.SetBoxed(ref owner, value);
        }
        catch (Exception refusal) when (ModelBuilder.IsRefusal(refusal))
        {
            builder.Refuse(node, refusal);
        }

        return true;
    }

    private bool TryFill(int node, Slot slot, object owner)
    {
        if (slot.Plan.Kind is PlanKind.Leaf or PlanKind.File || slot.DeclaredType.IsValueType)
            return builder.PassOver(node, "Only a constructor sets it, and the object already exists. Give it a setter.");

        if (!slot.TryGet(owner, out var existing))
            return builder.CannotBind(node, "Its getter throws. Give it a setter, or mark it [BindNever].");
        if (existing is not null && slot.IsCopy(owner, existing))
            return builder.PassOver(node, "Its getter returns a copy. Give it a setter.");
        if (!builder.TryBuild(node, new(existing, MayReplace: false), out var value))
            return false;
        if (ReferenceEquals(value, existing))
            return true;
        if (!_tree[node].Is(NodeFlags.SawCurrent) && TryCopyRows(slot, value, existing))
            return true;
        return builder.PassOver(node, "Its model binder made a new value. Give it a setter.");
    }

    // A binder of the host's is not shown the members of an object that a constructor has yet to make.
    private static bool TryCopyRows(Slot slot, object? from, object? to) =>
        (from, to, slot.Plan.Shape) is ({ } rows, { } list, ListShape shape) && shape.TryRefill(list, [.. shape.ToList(rows)]);
}
