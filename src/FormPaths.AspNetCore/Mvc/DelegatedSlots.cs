using Microsoft.AspNetCore.Mvc.ModelBinding;

namespace FormPaths.AspNetCore;

/// <summary>
/// Finds the members and rows that have their own binder or source, and has MVC's binders run for them before the model is built.
/// Each step answers whether any of them gave a value. It carries what the slot holds by then, or null where that is
/// not needed or not known yet.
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

        if (ClosesUp(place.Node))
            return await BindRowsAsync(place, name);

        var anyBound = false;
        foreach (var child in tree.Children(place.Node))
            anyBound |= await BindPostedAsync(place, name, child, Current.Nothing);
        return anyBound;
    }

    private bool ClosesUp(int node) =>
        tree[node] is { Plan: { Kind: PlanKind.List, Row.PostedPlan.Kind: PlanKind.Delegated }, Slot.KeepsHoles: false } && tree.Command is null;

    // A row that its binder declines without an error is no row, as in MVC, unless a marker names it.
    private async Task<bool> BindRowsAsync(Location list, string name)
    {
        var (count, anyBound) = (0, false);
        foreach (var row in tree.Children(list.Node).ToList())
        {
            tree.MoveRow(row, count);
            anyBound |= await BindPostedAsync(list, name, row, Current.Nothing);
            if (tree[row].Is(NodeFlags.Declined))
                tree[row].Position = -1;
            else
                count++;
        }

        tree[list.Node].RowCount = count;
        return anyBound;
    }

    private async Task<bool> BindMembersAsync(Location place, string name, ObjectPlan plan, object? owner)
    {
        var (filter, anyBound) = (tree.FilterOf(place.Node), false);
        foreach (var member in plan.BoundMembers)
        {
            var child = tree.Child(place.Node, member.Index);
            var reachesDelegated = planner.ReachesDelegated(child == FormTree.None ? member.PostedPlan : tree[child].Plan);
            if (!reachesDelegated || filter?.Invoke(member) == false)
                continue;

            var current = CurrentOf(member, owner);
            if (WillBePassedOver(member, owner, current))
                continue;
            if (child != FormTree.None)
                anyBound |= await BindPostedMemberAsync(place, name, child, current);
            else if (!tree.IsDropped(place.Node, member))
                anyBound |= await BindUnpostedAsync(place, name, member, current);
        }

        return anyBound;
    }

    private static bool WillBePassedOver(Slot member, object? owner, Current? current) =>
        current is { MayReplace: false, Value: var value } && !member.CanTake(owner, value);

    // As in MVC, names that only such binders could read make no object unless one of them gives a value.
    private async Task<bool> BindPostedMemberAsync(Location owner, string ownerName, int node, Current? current)
    {
        var isBound = await BindPostedAsync(owner, ownerName, node, current);
        var isPlainObject = tree[node] is { Plan.Kind: PlanKind.Object, HasValue: false };
        var isUnboundParent = !isBound && isPlainObject && tree.Children(node).Any();
        if (isUnboundParent && tree.Children(node).All(child => HasOwnSource(child, ownerName)))
            tree.RemoveMember(owner.Node, tree[node].Slot);
        return isBound;
    }

    private bool HasOwnSource(int member, string grandparentName)
    {
        var (slot, ownerName) = (tree[member].Slot, NameInMvc(grandparentName, tree[member].Parent));
        if (tree[member].Plan != Plan.Delegated)
            return false;

        return slot.IsGreedy || (slot.IsFromElsewhere && !HasValueElsewhere(slot, ownerName));
    }

    // MVC shows a binder its member's current value, so the object is made now, and the builder fills that one.
    private object? OwnerOf(int node, ObjectPlan plan, Current? current)
    {
        if (current?.IsFilledAs(plan) == true)
            return current.Value.Value;
        if (!planner.NeedsCurrent(plan) || current is not { MayReplace: true } || plan.Construction is not { Parameters: [] } construction)
            return null;

        var owner = construction.Create([]);
        tree.Hold(node, owner);
        return owner;
    }

    private Current? CurrentOf(Slot member, object? owner)
    {
        if (owner is null)
            return member.Parameter is null ? null : Current.Nothing;
        if (!planner.NeedsCurrent(member))
            return null;

        try
        {
            return new Current(member.Member!.GetBoxed(owner), member.CanSet);
        }
        catch (Exception refusal) when (ModelBuilder.IsRefusal(refusal))
        {
            // The getter may need a member that has yet to be set.
            return null;
        }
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
        return _binder.RunAsync(node, WhereEntryIs(node, name), isKeyless ? parent.Key : place.Key, current?.Value);
    }

    // MVC's provider for jQuery has hotels[oslo][name] as hotels.oslo.name, so that is where an entry's binder must look.
    private string WhereEntryIs(int node, string name)
    {
        var entry = tree[node].Parent;
        if (tree[entry].Plan.Kind != PlanKind.Entry || tree[entry].Is(NodeFlags.Pair) || tree[node].HasValue)
            return name;

        var bracketed = $"[{tree.Key(entry).ToText()}]";
        var goesOnInBrackets = tree.Fields.Name(tree[node].Field)[tree[node].Name.Length..] is [(byte)'[', ..];
        if (!goesOnInBrackets || !name.EndsWith(bracketed, StringComparison.Ordinal))
            return name;

        var dotted = PathText.Join(name[..^bracketed.Length], bracketed[1..^1]);
        return context.ValueProvider.ContainsPrefix(dotted) ? dotted : name;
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
