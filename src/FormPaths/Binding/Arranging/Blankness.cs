namespace FormPaths;

/// <summary>Tells whether a part of a form, not yet arranged, was left as a new one is rendered.</summary>
internal sealed class Blankness(FormTree tree)
{
    // Made for each form, because a default may be today's date.
    private readonly Dictionary<Plan, object?> _defaults = [];

    /// <param name="node">The part.</param>
    /// <param name="initial">What a new owner has in this place, if anything.</param>
    public bool IsBlank(int node, object? initial = null)
    {
        if (node == tree.Command?.List || tree[node].Is(NodeFlags.LostFile))
            return false;

        var plan = tree[node].Plan;
        if (tree[node].Leaf is { } leaf)
            return !tree[node].HasValue || IsUntouched(node, leaf.Converter, initial);
        if (plan.Kind is PlanKind.Object or PlanKind.Entry)
            return HasBlankMembers(node, plan, initial);
        if (plan.Kind is PlanKind.Delegated or PlanKind.Unbindable && !tree[node].HasValue)
            return false;

        var (values, rows) = (tree.Values(node).Count(text => !string.IsNullOrWhiteSpace(text)), new List<int>());
        for (var row = tree[node].FirstRow; row != 0; row = tree[row].NextRow)
            rows.Add(row);
        if (plan.TakesValues)
            return values == 0 && rows.TrueForAll(row => IsBlank(row));

        // Adding or removing a row of a list inside is a change, unless that list drops blank rows too. Its values are markers.
        List<object?> initialRows = initial is not null && plan.Shape is ListShape list ? [.. list.Rows(initial).Cast<object?>()] : [];
        return (tree[node].Slot.IgnoresBlankRows || Math.Max(values, rows.Count) == initialRows.Count)
            && rows.Index().All(row => IsBlank(row.Item, initialRows.ElementAtOrDefault(row.Index)));
    }

    /// <summary>A leaf is compared with what a new owner has in its place, and anything else with a new one of its type.</summary>
    public bool IsBlankMember(int node)
    {
        if (tree[node].Leaf is null || tree[tree[node].Parent].Plan is not ObjectPlan owner)
            return IsBlank(node);
        if (!_defaults.TryGetValue(owner, out var fresh))
            _defaults[owner] = fresh = owner.CreateDefault();
        return IsBlank(node, fresh is not null && tree[node].Slot.TryGet(fresh, out var initial) ? initial : null);
    }

    private bool HasBlankMembers(int node, Plan plan, object? initial)
    {
        // Choosing a subtype for an empty member is a change. A new row has its subtype from the start.
        if (tree[node].Slot.Role == SlotRole.Member && plan != tree[node].Slot.Plan && initial?.GetType() != plan.Shape!.Type)
            return false;
        if (StandsForStoredRow(node, plan))
            return false;
        if (plan is ObjectPlan type && !type.Shape!.Type.IsInstanceOfType(initial) && !_defaults.TryGetValue(plan, out initial))
            _defaults[plan] = initial = type.CreateDefault();

        var generated = (plan as ObjectPlan)?.GeneratedMembers;
        return tree.Children(node).All(child => generated?.Contains(tree[child].Slot) == true || IsBlank(child, InitialOf(tree[child].Slot)));

        object? InitialOf(Slot slot) => initial is not null && slot.Member is not null && slot.TryGet(initial, out var value) ? value : null;
    }

    // A carried id counts as a rendered one does. One that every new row generates says so only for a disabled row, which
    // posts nothing else.
    private bool StandsForStoredRow(int node, Plan plan) =>
        tree.CarriedIds?.Of(node) is [var id, ..]
        && (!((ObjectPlan)plan).GeneratedMembers.Contains(id.Member) || !tree.Children(node).Any());

    private bool IsUntouched(int node, LeafConverter converter, object? initial)
    {
        var text = new LeafReader(tree).Text(node);
        return text.IsBlank() || (converter.TryReadBoxed(text, tree.Culture(node, tree[node].FirstValue), out var value)
            && (initial is null && !tree[node].Slot.AllowsNull ? converter.IsDefault(value!) : Equals(value, initial)));
    }
}
