using Microsoft.AspNetCore.Mvc.ModelBinding;
using Microsoft.AspNetCore.Mvc.ModelBinding.Validation;

namespace FormPaths.AspNetCore;

/// <summary>Runs one of MVC's binders for a node. It reads by the name as posted, and what it writes is then moved to the row's position.</summary>
internal sealed class DelegatedBinder(ModelBindingContext context, FormTree tree, MvcHost mvc)
{
    /// <param name="node">Receives the value.</param>
    /// <param name="name">The name that the binder reads.</param>
    /// <param name="key">The node's key in ModelState.</param>
    /// <param name="current">What the member holds now.</param>
    /// <returns>Whether the binder gave a value.</returns>
    public async Task<bool> RunAsync(int node, string name, string key, object? current)
    {
        var (action, modelState, validationState) = (context.ActionContext, context.ModelState, context.ValidationState);
        var (written, marked) = (new ModelStateDictionary(modelState.MaxAllowedErrors), new ValidationStateDictionary());
        ModelBindingResult result;
        (context.ActionContext, context.ModelState, context.ValidationState) = (PostedModelState.Replace(action, written), written, marked);
        try
        {
            result = await BindAsync(node, name, current);
        }
        finally
        {
            (context.ActionContext, context.ModelState, context.ValidationState) = (action, modelState, validationState);
        }

        // Such a row may give up its position, and its text must not pass for the next one's.
        if (!result.IsModelSet && written.ErrorCount == 0 && IsUnmarkedRow(node))
        {
            tree[node].Flags |= NodeFlags.Declined;
            return false;
        }

        foreach (var (writtenKey, entry) in written)
        {
            if (entry!.ValidationState == ModelValidationState.Unvalidated && IsValidatedElsewhere(node))
                entry.ValidationState = ModelValidationState.Valid;
            PostedModelState.Copy(entry, modelState, Moved(writtenKey, name, key));
        }

        foreach (var (value, entry) in marked)
        {
            entry.Key = entry.Key is null ? null! : Moved(entry.Key, name, key);
            validationState[value] = entry;
        }

        if (current is not null)
            tree[node].Flags |= NodeFlags.SawCurrent;
        if (result.IsModelSet)
            tree.Hold(node, result.Model);
        return result.IsModelSet;
    }

    private static string Moved(string written, string name, string key) =>
        ModelStateDictionary.StartsWithPrefix(name, written) ? key + written[name.Length..] : written;

    private bool IsUnmarkedRow(int node) => tree[node].Slot.Role == SlotRole.Row && !tree[node].Is(NodeFlags.Marked | NodeFlags.Invalid);

    // Validation may never come by these keys, and an entry left unvalidated would make the model invalid.
    private bool IsValidatedElsewhere(int node) =>
        node != FormTree.None && (ModelStateWriter.MayBeMissedByValidation(tree[node]) || IsValidatedElsewhere(tree[node].Parent));

    private async Task<ModelBindingResult> BindAsync(int node, string name, object? current)
    {
        var slot = tree[node].Slot;
        var metadata = SlotMetadata.Of(slot, mvc.Metadata).WithSource;
        using var scope = context.EnterNestedScope(metadata, slot.Role == SlotRole.Row ? context.FieldName : slot.KeyName, name, current);
        if (!TrySingleOutValues(node, name))
            return ModelBindingResult.Failed();

        await mvc.Binders.CreateBinder(new() { Metadata = metadata, CacheToken = metadata }).BindModelAsync(context);
        return context.Result;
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
