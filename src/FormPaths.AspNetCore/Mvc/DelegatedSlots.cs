using Microsoft.AspNetCore.Mvc.ModelBinding;
using Microsoft.AspNetCore.Mvc.ModelBinding.Validation;

namespace FormPaths.AspNetCore;

/// <summary>
/// Runs MVC's binders for the members and rows that have their own binder or source. Such a binder reads by the name as
/// posted, and what it writes to ModelState is then moved to the row's position.
/// </summary>
internal sealed class DelegatedSlots(ModelBindingContext context, FormTree tree, MvcHost mvc, MvcPlanner planner)
{
    private readonly HashSet<Plan> _unposted = [];

    /// <returns>Whether any of them gave a value.</returns>
    public Task<bool> BindAsync() => BindUnderAsync(Location.Of(tree, 0), context.ModelName);

    private async Task<bool> BindUnderAsync(Location place, string name)
    {
        var (node, anyBound) = (place.Node, false);
        var plan = tree[node].Plan;
        if (!planner.ReachesDelegated(plan))
            return false;

        if (plan.Kind == PlanKind.Object)
        {
            var filter = tree.Setup.FilterOf(tree[node].Slot, node == 0 ? null : tree[tree[node].Parent].Slot);
            foreach (var member in plan.Members.Where(member => member.Binds && filter?.Invoke(member) != false))
            {
                anyBound |= tree.Child(node, member.Index) is var child and not FormTree.None
                    ? await BindPostedAsync(place, name, child)
                    : await BindUnpostedAsync(place, name, member);
            }

            return anyBound;
        }

        foreach (var child in tree.Children(node))
            anyBound |= await BindPostedAsync(place, name, child);
        return anyBound;
    }

    private Task<bool> BindPostedAsync(Location parent, string parentName, int node)
    {
        if (tree[node].Plan != Plan.Delegated && !planner.ReachesDelegated(tree[node].Plan))
            return Task.FromResult(false);

        // MVC's spelling is the one that a binder expects, and the one under which jQuery's names are found.
        var place = parent.Child(node);
        var name = tree[node].Is(NodeFlags.Keyless) || place.Key == parent.Key ? parentName
            : tree[node].Slot.Role == SlotRole.Row ? $"{parentName}[{tree.Key(node).ToText()}]"
            : PathText.Join(parentName, tree[node].Slot.KeyName);
        name = tree[node].Name.Length == 0 || context.ValueProvider.ContainsPrefix(name) ? name : place.PostedName;
        return tree[node].Plan == Plan.Delegated ? RunAsync(node, name, tree[node].Is(NodeFlags.Keyless) ? parent.Key : place.Key) : BindUnderAsync(place, name);
    }

    // As in MVC, an object that the form does not mention is made only if a member with its own source gets a value.
    private async Task<bool> BindUnpostedAsync(Location parent, string parentName, Slot member)
    {
        var isDelegated = member.PostedPlan == Plan.Delegated;
        var isWorthTrying = isDelegated
            ? _unposted.Count == 0 || SlotMetadata.Of(member, mvc.Metadata).Bound.BindingSource is not null
            : member.Plan.Kind == PlanKind.Object && planner.ReachesDelegated(member.Plan) && _unposted.Add(member.Plan);
        if (!isWorthTrying)
            return false;

        var node = tree.EnsureMember(parent.Node, member);
        var (place, name) = (parent.Child(node), PathText.Join(parentName, member.KeyName));
        var isBound = isDelegated ? await RunAsync(node, name, place.Key) : await BindUnderAsync(place, name);
        tree[node].Flags &= ~NodeFlags.Absent;
        if (!isDelegated)
            _unposted.Remove(member.Plan);
        if (!isBound)
            tree.RemoveMember(parent.Node, member);
        return isBound;
    }

    private async Task<bool> RunAsync(int node, string name, string key)
    {
        var slot = tree[node].Slot;
        var described = SlotMetadata.Of(slot, mvc.Metadata);
        var metadata = described.All.FirstOrDefault(each => each.BindingSource is not null) ?? described.Bound;
        var (action, modelState, validationState) = (context.ActionContext, context.ModelState, context.ValidationState);
        var (written, marked) = (new ModelStateDictionary(modelState.MaxAllowedErrors), new ValidationStateDictionary());
        var result = ModelBindingResult.Failed();
        (context.ActionContext, context.ModelState, context.ValidationState) = (PostedModelState.Replace(action, written), written, marked);
        try
        {
            using var scope = context.EnterNestedScope(metadata, slot.Role == SlotRole.Row ? context.FieldName : slot.KeyName, name, model: null);
            if (TrySingleOutValues(node, name))
            {
                await CustomBinders.For(metadata, mvc).BindModelAsync(context);
                result = context.Result;
            }
        }
        finally
        {
            (context.ActionContext, context.ModelState, context.ValidationState) = (action, modelState, validationState);
        }

        string? Move(string? written) => written is not null && ModelStateDictionary.StartsWithPrefix(name, written) ? key + written[name.Length..] : written;
        foreach (var (writtenKey, entry) in written)
            PostedModelState.Copy(entry, modelState, Move(writtenKey)!);
        foreach (var (value, entry) in marked)
            (entry.Key, validationState[value]) = (Move(entry.Key)!, entry);
        if (result.IsModelSet)
            tree.Hold(node, result.Model);
        return result.IsModelSet;
    }

    // Rows of tags=a&tags=b or parts[].price share one name, so the binder must be shown only this row's value.
    private bool TrySingleOutValues(int node, string name)
    {
        var sharesName = false;
        for (var above = node; above != 0; above = tree[above].Parent)
            sharesName |= tree[above].Is(NodeFlags.Keyless | NodeFlags.Column);
        if (!sharesName || context.BindingSource is { IsGreedy: false } && context.BindingSource != BindingSource.Form)
            return true;

        if (tree[node].HasValue)
            context.ValueProvider = new OwnValues(name, new(tree.Values(node).ToArray(), tree.Culture(node, tree[node].FirstValue)));
        else if (tree[node].Is(NodeFlags.Absent))
            context.ValueProvider = new OwnValues(name, ValueProviderResult.None);
        else
            tree.Errors.Add(node, tree.Messages.CannotBind);
        return !tree[node].Is(NodeFlags.Invalid);
    }

    private sealed class OwnValues(string name, ValueProviderResult values) : IValueProvider
    {
        public bool ContainsPrefix(string prefix) => values.Length > 0 && ModelStateDictionary.StartsWithPrefix(prefix, name);

        public ValueProviderResult GetValue(string key) => key.Equals(name, StringComparison.OrdinalIgnoreCase) ? values : ValueProviderResult.None;
    }
}
