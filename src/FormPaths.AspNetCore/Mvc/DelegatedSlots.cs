using Microsoft.AspNetCore.Mvc.ModelBinding;

namespace FormPaths.AspNetCore;

/// <summary>
/// Finds the members and rows that have their own binder or source, and has MVC's binders run for them before the model is built.
/// Each step answers whether any of them gave a value. It carries what the slot holds by then, or null where a constructor
/// that has yet to run decides that.
/// </summary>
internal sealed class DelegatedSlots(ModelBindingContext context, FormTree tree, MvcHost mvc, MvcPlanner planner)
{
    private readonly HashSet<Plan> _unposted = [];
    private readonly DelegatedBinder _binder = new(context, tree, mvc);

    public Task<bool> BindAsync(Current current) => BindUnderAsync(Location.Of(tree, FormTree.Root), context.ModelName, current);

    private async Task<bool> BindUnderAsync(Location place, string name, Current? current)
    {
        if (tree[place.Node].Plan is ObjectPlan plan)
            return await BindMembersAsync(place, name, plan, OwnerOf(place.Node, plan, current));

        var anyBound = false;
        foreach (var child in tree.Children(place.Node))
            anyBound |= await BindPostedAsync(place, name, child, Current.Nothing);
        if (tree.Children(place.Node).Any(IsNoRow))
            CloseUp(place.Node);
        return anyBound;
    }

    // A blank under a list's own name says that it has no rows, unless the rows' binder makes one of it.
    private bool IsNoRow(int row) =>
        tree[row] is { Plan.Kind: PlanKind.Delegated, HasValue: true } && tree[row].Is(NodeFlags.Keyless)
        && AbsentValue.Is(tree.Fields.Value(tree[row].FirstValue))
        && !tree.TryGetHeld(row, out _);

    private void CloseUp(int list) => tree.SetRows(list, [.. tree.Children(list).Where(row => !IsNoRow(row))]);

    private async Task<bool> BindMembersAsync(Location place, string name, ObjectPlan plan, object? owner)
    {
        var (filter, anyBound) = (tree.FilterOf(place.Node), false);
        foreach (var member in plan.BoundMembers)
        {
            var child = tree.Child(place.Node, member.Index);
            var reachesDelegated = planner.ReachesDelegated(child == FormTree.None ? member.PostedPlan : tree[child].Plan);
            if (!reachesDelegated || filter?.Invoke(member) == false)
                continue;

            // Behind a getter alone there is nothing to fill, and the builder will pass over it.
            var current = CurrentOf(member, owner);
            if (current is { MayReplace: false, Value: null } && member.Parameter is null)
                continue;
            if (child != FormTree.None)
                anyBound |= await BindPostedMemberAsync(place, name, child, current);
            else if (!tree.IsDropped(place.Node, member))
                anyBound |= await BindUnpostedAsync(place, name, member, current);
        }

        return anyBound;
    }

    // As in MVC, names that only such binders could read make no object unless one of them gives a value.
    private async Task<bool> BindPostedMemberAsync(Location owner, string ownerName, int node, Current? current)
    {
        var isBound = await BindPostedAsync(owner, ownerName, node, current);
        var isPlainObject = tree[node] is { Plan.Kind: PlanKind.Object, HasValue: false };
        if (!isBound && isPlainObject && tree.Children(node).Any() && tree.Children(node).All(child => HasOwnSource(child, ownerName)))
            tree.RemoveMember(owner.Node, tree[node].Slot);
        return isBound;
    }

    private bool HasOwnSource(int member, string grandparentName)
    {
        var (slot, ownerName) = (tree[member].Slot, NameInMvc(grandparentName, tree[member].Parent));
        return tree[member].Plan == Plan.Delegated && (slot.IsGreedy || (slot.IsFromElsewhere && !HasValueElsewhere(slot, ownerName)));
    }

    // MVC shows a binder its member's current value, so the object is made now, and the builder fills that one.
    private object? OwnerOf(int node, ObjectPlan plan, Current? current)
    {
        if (current?.IsFilledAs(plan) == true)
            return current.Value.Value;
        if (current is not { MayReplace: true } || plan.Construction is not { Parameters: [] } construction)
            return null;

        var owner = construction.Create([]);
        tree.Hold(node, owner);
        return owner;
    }

    private Current? CurrentOf(Slot member, object? owner)
    {
        if (owner is null)
            return member.Parameter is null ? null : Current.Nothing;

        var isFillable = SlotMetadata.Of(member, mvc.Metadata).Bound is { IsComplexType: true, ModelType.IsArray: false };
        return new Current(isFillable && member.TryGet(owner, out var value) ? value : null, member.CanSet);
    }

    private Task<bool> BindPostedAsync(Location parent, string parentName, int node, Current? current)
    {
        if (!planner.ReachesDelegated(tree[node].Plan))
            return Task.FromResult(false);

        // MVC's spelling is the one that a binder expects, and the one under which jQuery's names are found.
        var place = parent.Child(node);
        var isKeyless = tree[node].Is(NodeFlags.Keyless);
        var name = isKeyless || place.Key == parent.Key ? parentName : NameInMvc(parentName, node);
        if (tree[node].Name.Length > 0 && !context.ValueProvider.ContainsPrefix(name))
            name = place.PostedName;

        if (tree[node].Plan != Plan.Delegated)
            return BindUnderAsync(place, name, current);
        return _binder.RunAsync(node, name, isKeyless ? parent.Key : place.Key, current?.Value);
    }

    private string NameInMvc(string parentName, int node) =>
        tree[node].Slot.Role == SlotRole.Row ? $"{parentName}[{tree.Key(node).ToText()}]" : PathText.Join(parentName, tree[node].Slot.KeyName);

    private async Task<bool> BindUnpostedAsync(Location parent, string parentName, Slot member, Current? current)
    {
        var name = PathText.Join(parentName, member.KeyName);
        var isDelegated = member.PostedPlan == Plan.Delegated;
        if (!isDelegated && !(IsLookedInto(member, name) && _unposted.Add(member.Plan)))
            return false;

        var node = tree.EnsureMember(parent.Node, member);
        var place = parent.Child(node);
        var isBound = isDelegated ? await _binder.RunAsync(node, name, place.Key, current?.Value) : await BindUnderAsync(place, name, current);
        tree[node].Flags &= ~NodeFlags.Absent;
        if (!isDelegated)
            _unposted.Remove(member.Plan);
        if (!isBound)
            tree.RemoveMember(parent.Node, member);
        return isBound;
    }

    // As in MVC, an object that the form does not mention is tried only if one of its own members may have a value from elsewhere.
    private bool IsLookedInto(Slot member, string name) =>
        member.Plan is ObjectPlan plan && Array.Exists(plan.BoundMembers, inner => inner.IsGreedy || HasValueElsewhere(inner, name));

    private bool HasValueElsewhere(Slot member, string ownerName)
    {
        if (member.PostedPlan != Plan.Delegated)
            return false;

        var name = PathText.Join(ownerName, member.KeyName);
        using var scope = context.EnterNestedScope(SlotMetadata.Of(member, mvc.Metadata).WithSource, member.KeyName, name, model: null);
        return context.ValueProvider.ContainsPrefix(name);
    }
}
