using Microsoft.AspNetCore.Mvc.ModelBinding;

namespace FormPaths.AspNetCore;

/// <summary>Fills ModelState as MVC's binders would, but keyed by position.</summary>
/// <param name="tree">A form whose model is built.</param>
/// <param name="modelState">Receives the typed text and the errors.</param>
/// <param name="isValidated">Whether the entries are known to be valid, so that MVC's validation will not visit them.</param>
internal readonly struct ModelStateWriter(FormTree tree, ModelStateDictionary modelState, bool isValidated)
{
    public void Write()
    {
        var most = tree.Planner.Options.MaxErrors;
        var isLimitOurs = most < modelState.MaxAllowedErrors || modelState.MaxAllowedErrors == ModelStateDictionary.DefaultMaxAllowedErrors;
        if (isLimitOurs && !ErrorLimit.WasPassed(modelState))
            modelState.MaxAllowedErrors = Math.Max(most, 2);

        Write(0, StateKey.RootOf(tree.Setup), isValidated ? ModelValidationState.Valid : ModelValidationState.Unvalidated);
        foreach (var error in tree.Errors.All)
            error.IsDelivered |= modelState.TryAddModelError(error.Location.Key, error.Message);

        if (tree.Command is not null)
            HoldInvalid(modelState, ReservedNames.Command);
    }

    /// <summary>Invalid with no message stops a save and shows nothing. An unvalidated entry could turn into a skipped one.</summary>
    public static void HoldInvalid(ModelStateDictionary modelState, string key)
    {
        modelState.SetModelValue(key, null, null);
        modelState[key]!.ValidationState = ModelValidationState.Invalid;
    }

    public static bool IsHeldInvalid(ModelStateDictionary modelState) =>
        modelState.ContainsKey(ReservedNames.Command) || modelState.ContainsKey(ReservedNames.List);

    private void Write(int index, StateKey place, ModelValidationState state)
    {
        var key = place.Text;
        ref var node = ref tree[index];
        if (!node.Slot.IsValidated)
            state = ModelValidationState.Skipped;

        // MVC's validation may never come by these keys, and an entry left unvalidated would make the model invalid.
        if (state == ModelValidationState.Unvalidated && MayBeMissedByValidation(node))
            state = ModelValidationState.Valid;

        switch (node.Plan.Kind)
        {
            case PlanKind.Leaf when node.HasValue:
                WriteLeaf(index, key, state);
                return;
            case PlanKind.Leaf when node.Slot.Role == SlotRole.Row && tree.Command is not null:
                Set(key, "", "", state);
                return;
            case PlanKind.Entry when node.Is(NodeFlags.Pair) && LacksKey(index):
                Set(PathText.Join(key, node.Plan.Members[0].KeyName), "", "", state);
                break;
            case PlanKind.File when node.HasValue && tree.Fields[node.FirstValue].IsFile:
                Set(key, null, null, state);
                return;
            case PlanKind.Object when node.HasValue:
                WriteValues(PathText.Join(key, ReservedNames.Type), tree.Values(index), ModelValidationState.Valid);
                break;
            case PlanKind.Json when node.HasValue:
                WriteValues(key, tree.Values(index), state);
                break;
            case PlanKind.List when node.RowCount > 0 && tree.Child(index, 0) is var first and not FormTree.None && tree[first].Is(NodeFlags.Keyless):
                if (WriteRepeated(index, key, state))
                    return;
                break;
        }

        var twins = node.Plan.Kind is PlanKind.Dictionary or PlanKind.Json && node.RowCount > 1 ? TwinsOf(index) : null;
        for (int at = 0, count = tree.ChildCount(index); at < count; at++)
        {
            if (tree.Child(index, at) is var child and not FormTree.None && twins?.Contains(child) != true)
                Write(child, place.Child(tree, index, at, child), state);
        }
    }

    public static bool MayBeMissedByValidation(in Node node) =>
        node.Slot.HasErrorsElsewhere || node.Plan is { Kind: PlanKind.Json or PlanKind.Dictionary } or { Shape: ListShape { IsSet: true } };

    // Keys that differ only in case would share an entry and show each other's text. The model has the text of those that are sound.
    private HashSet<int> TwinsOf(int dictionary)
    {
        var form = tree;
        return [.. tree.Children(dictionary).Where(entry => !form[entry].Is(NodeFlags.Pair | NodeFlags.JsonRow))
            .GroupBy(entry => form.Key(entry).ToText(), StringComparer.OrdinalIgnoreCase).Where(twins => twins.Skip(1).Any())
            .SelectMany(twins => twins).Where(entry => !form[entry].Is(NodeFlags.Invalid | NodeFlags.HoldsError))];
    }

    private bool LacksKey(int entry)
    {
        var key = tree.Child(entry, 0);
        return key == FormTree.None || !tree[key].HasValue;
    }

    private void WriteLeaf(int node, string key, ModelValidationState state)
    {
        if (tree[node].Plan is LeafPlan { Converter.Kind: LeafKind.Switch } && SwitchText.For(tree, node) is { } text)
        {
            Set(key, text, new LeafReader(tree).Attempted(node), state);
        }
        else if (tree[node].FirstValue == tree[node].LastValue)
        {
            var typed = tree.Fields.Value(tree[node].FirstValue).ToText();
            Set(key, typed, typed, state);
        }
        else
        {
            WriteValues(key, tree.Values(node), state);
        }
    }

    // Values of a repeated name come from one control, such as a multiple select, so they share one entry.
    private bool WriteRepeated(int list, string key, ModelValidationState state)
    {
        var form = tree;
        var rows = tree.Children(list).ToList();
        if (!rows.TrueForAll(row => form[row].Is(NodeFlags.Keyless)))
            return false;

        if (tree[rows[0]].Plan.Kind == PlanKind.File)
            Set(key, null, null, state);
        else
            WriteValues(key, rows.ConvertAll(row => TextOf(form, row)), state);
        return true;
    }

    // The handler may have set one of them.
    private static string TextOf(FormTree form, int row) =>
        form[row].Is(NodeFlags.Set) && form.TryGetHeld(row, out var given) ? $"{given}" : form.Fields.Value(form[row].FirstValue).ToText();

    private void WriteValues(string key, List<string> values, ModelValidationState state) =>
        Set(key, values is [var only] ? only : values.ToArray(), string.Join(',', values), state);

    private void Set(string key, object? raw, string? attempted, ModelValidationState state)
    {
        modelState.SetModelValue(key, raw, attempted);
        if (state != ModelValidationState.Unvalidated && modelState[key] is { ValidationState: not ModelValidationState.Invalid } entry)
            entry.ValidationState = state;
    }
}
