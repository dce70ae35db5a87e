namespace FormPaths;

/// <summary>A part of the view model, with what was posted for it. A member also has its <paramref name="Pair"/> to the target's.</summary>
internal readonly record struct Source(Slot Slot, object? Value, int Node, Pair? Pair = null)
{
    public Plan Plan => Value is null ? Slot.Plan : Slot.Planner.ForValue(Slot.Plan, Value);

    /// <summary>A row that the handler added, or a value that it set, counts as posted with all that is in it.</summary>
    public bool IsWhole(FormTree tree) => Node == FormTree.None || tree[Node].Is(NodeFlags.Whole);

    public bool Posts(FormTree tree, Pair member) => IsWhole(tree) || tree.MemberOf(Node, member.Source) != FormTree.None;

    /// <summary>The target's subtype with the same <c>[JsonDerivedType]</c> name as the view model's.</summary>
    public Type TargetType(Type declared)
    {
        if (Value is null || (Slot.Plan as ObjectPlan)?.SubtypeOf(Value) is not { } kind)
            return declared;
        if (kind.Shape.Type.IsAssignableTo(declared))
            return kind.Shape.Type;

        foreach (var subtype in ObjectShape.DeclaredSubtypes(declared))
        {
            if (subtype.Name == kind.Name)
                return subtype.Type;
        }

        return declared.IsAbstract
            ? throw Applier.Misfit(Slot, $"{declared.Name} has no subtype '{kind.Name}'. Declare it with [JsonDerivedType].")
            : declared;
    }

    /// <summary>A dictionary's values, each under its key's text.</summary>
    public List<(string Name, Source Value)> Entries(FormTree tree)
    {
        var nodes = new Dictionary<object, int>();
        foreach (var entry in Node == FormTree.None ? [] : tree.Children(Node))
        {
            if (tree.TryGetHeld(entry, out var key))
                nodes[key!] = tree.Child(entry, 1);
        }

        var plan = Plan;
        var slot = plan.Row!.Plan.Members[1];
        return
        [
            .. from entry in ((DictionaryShape)plan.Shape!).Entries(Value!)
               let node = nodes.GetValueOrDefault(entry.Key, FormTree.None)
               select (DictionaryEntries.KeyText(plan, entry.Key), new Source(slot, entry.Value, node)),
        ];
    }
}
