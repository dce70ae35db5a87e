using System.Runtime.CompilerServices;
using Microsoft.AspNetCore.Components.Forms;
using Microsoft.AspNetCore.Components.Forms.Mapping;

namespace FormPaths.AspNetCore;

/// <summary>Hands errors to the framework, which shows each in an <c>EditContext</c> by its object and member, and its text by its key.</summary>
internal readonly struct MappingErrors(FormValueMappingContext context)
{
    /// <summary>What collects the errors of the parameter's scope.</summary>
    public object Owner => context.MapErrorToContainer?.Target ?? context;

    public void AddToForm(string message) => Add("", message, typed: null, container: null);

    public void AddAll(BoundForm form)
    {
        foreach (var error in form.Tree.Errors.All)
        {
            var node = Math.Max(error.Location.Node, FormTree.Root);
            var (key, container, _) = Describe(form, node);
            var hasText = form.Tree[node] is { HasValue: true, Plan.Kind: PlanKind.Leaf };
            Add(key, error.Message, hasText ? new LeafReader(form.Tree).Attempted(node) : null, container);
        }
    }

    // For a parameter with a FormName, OnError puts errors where no EditContext looks, so an invalid form would be saved.
    [UnsafeAccessor(UnsafeAccessorKind.Method, Name = "AddError")]
    private static extern void AddError(FormMappingContext owner, string key, FormattableString error, string? attemptedValue);

    /// <returns>The key is by position and in the members' own names, as the framework's inputs write it.</returns>
    private (string Key, object? Container, object? Value) Describe(BoundForm form, int node)
    {
        if (node == FormTree.Root)
            return (context.ParameterName, form.Model, form.Model);

        var (tree, own) = (form.Tree, form.Tree[node]);
        var (key, above, owner) = Describe(form, own.Parent);
        if (own.Slot.Member is not null)
            return (PathText.Join(key, own.Slot.Name), owner, owner is not null && own.Slot.TryGet(owner, out var value) ? value : null);
        if (tree[own.Parent].Plan.Kind == PlanKind.List)
            return (PathText.Join(key, own.Position), owner, own.Built);
        if (own.Slot.Role == SlotRole.Row)
            return ($"{key}[{tree.Key(node).ToText()}]", owner, EntryOf(tree, node, owner));

        // The halves of a dictionary's entry have its name.
        return (key, above, owner);
    }

    private static object? EntryOf(FormTree tree, int entry, object? dictionary)
    {
        object? value = null;
        if (dictionary is not null && tree[tree[entry].Parent].Plan.Shape is DictionaryShape shape && tree.TryGetHeld(entry, out var key))
            shape.TryGet(dictionary, key!, out value);
        return value;
    }

    private void Add(string key, string message, string? typed, object? container)
    {
        if (context.AcceptFormName is not null && Owner is FormMappingContext owner)
            AddError(owner, key, $"{message}", typed);
        else
            context.OnError?.Invoke(key, $"{message}", typed);

        // It takes the errors added since the last call. Without an object they are the EditContext's model's.
        context.MapErrorToContainer?.Invoke("", container!);
    }
}
