using System.ComponentModel.DataAnnotations;
using System.Runtime.CompilerServices;

namespace FormPaths;

/// <summary>
/// Validates a whole model as MVC does, but by each value's runtime type. Children go first, and an object's own rules
/// run only if they all hold. The form's tree is followed alongside, to place errors and to pass over what failed to bind.
/// </summary>
internal sealed class ModelValidator(FormTree tree, IServiceProvider? services)
{
    // Well past any depth that a form can reach. Only a property that keeps making new objects gets here.
    private const int SpareDepth = 64;

    private static readonly object NoInstance = new();

    private readonly List<Frame> _frames = new(8);

    /// <summary>Only tells whether all is well, and answers no at the first thing that the host must look at.</summary>
    private bool _isTrial;
    private bool _hasFailed;

    public void Validate(SlotRules root, object? model)
    {
        if (root.HasRules && !tree.SkipsRules)
            Visit(root, model, container: null, new(root.Slot, 0));
    }

    /// <summary>Whether everything under the root passes built-in rules and has no others. It adds no error and runs no custom rule.</summary>
    public bool TryPassChildren(SlotRules root, object model)
    {
        _isTrial = true;
        _frames.Add(new(root.Slot, 0) { Value = model });
        VisitChildren(RulesOf(root, model), model, 0);
        return !_hasFailed;
    }

    private static RuleSet RulesOf(SlotRules slot, object? value) =>
        value is not null && slot.Slot.Planner.ForValue(slot.Type.Plan, value) is var plan && plan != slot.Type.Plan ? RuleSet.For(plan) : slot.Type;

    private bool Visit(SlotRules slot, object? value, object? container, Frame frame)
    {
        if (_hasFailed || tree.Errors.IsFull)
            return false;

        var rules = RulesOf(slot, value);
        if (_isTrial && (slot.Slot.NeedsHostValidation || rules.HasOwnRules))
            return !(_hasFailed = true);

        var isValid = true;
        if (value is not null && rules.Plan.Kind is PlanKind.Object or PlanKind.List or PlanKind.Dictionary)
        {
            if (IsCycle(value))
                return true;

            _frames.Add(frame with { Value = value });
            isValid = VisitChildren(rules, value, frame.Node);
            _frames.RemoveAt(_frames.Count - 1);
        }

        if (!isValid || Is(frame.Node, NodeFlags.Invalid))
            return false;

        foreach (var rule in slot.Slot.Rules)
            isValid &= BuiltInRules.SurelyPasses(rule, value) || Check(rule, value, container, frame);
        foreach (var rule in rules.TypeRules)
            isValid &= Check(rule, value, container, frame);
        if (rules.IsValidatable && value is IValidatableObject validatable)
            isValid &= Check(validatable, frame);
        return isValid && !Is(frame.Node, NodeFlags.HoldsError);
    }

    private bool VisitChildren(RuleSet rules, object value, int node)
    {
        if (_frames.Count > tree.Setup.Limits.Depth.Value + SpareDepth)
            throw new InvalidOperationException($"Validation never ends at {_frames[^1].Slot}. If it makes a new object on each read, mark it [ValidateNever].");

        RuntimeHelpers.EnsureSufficientExecutionStack();
        node = node != FormTree.None && tree[node].Plan.Kind == rules.Plan.Kind && !tree[node].Is(NodeFlags.Absent) ? node : FormTree.None;
        var isValid = !Is(node, NodeFlags.HoldsError) || !IsBlockedByUnruled(rules, node);
        if (rules.RuledSlots.Length == 0)
            return isValid;

        if (rules.Plan.Kind == PlanKind.Object)
        {
            var isClean = !Is(node, NodeFlags.HoldsError);
            foreach (var member in rules.RuledSlots)
            {
                if ((isClean && member.SurelyPasses?.Invoke(value) == true) || Waivers.CoverMember(tree, node, member.Slot))
                    continue;
                if (member.Slot.TryGet(value, out var child) || member.Slot.OwnAttributes.Has<ValidationAttribute>())
                    isValid &= Visit(member, child, value, new(member.Slot, tree.MemberOf(node, member.Slot)));
            }
        }
        else if (rules.Plan.Shape is ListShape list)
        {
            var position = 0;
            foreach (var row in list.Rows(value))
            {
                isValid &= VisitRow(rules.Slots[0], row, value, new(rules.Slots[0].Slot, tree.RowOf(node, position), position));
                position++;
            }
        }
        else if (rules.Slots[1] is { HasRules: true } slot)
        {
            foreach (var (key, entry, child) in DictionaryEntries.Of(tree, node, rules.Plan, value))
                isValid &= Visit(slot, entry, value, new(slot.Slot, child, Key: key));
        }

        return isValid;
    }

    private bool VisitRow(SlotRules slot, object? row, object list, Frame frame)
    {
        // A row that could not be made has its error already, and a hole has nothing to check.
        var isClean = !Is(frame.Node, NodeFlags.Invalid | NodeFlags.HoldsError);
        if (row is null)
            return isClean;
        var holdsPlainly = isClean && slot.HoldsPlainly(row);
        return holdsPlainly || Waivers.CoverRow(tree, frame.Node) || Visit(slot, row, list, frame);
    }

    // MVC lets a part with no rules stop its owner's rules only when nothing in that part bound well.
    private bool IsBlockedByUnruled(RuleSet rules, int node) => tree.Children(node).Any(child =>
        Is(child, NodeFlags.Invalid | NodeFlags.HoldsError)
        && tree[child].Slot.IsValidated
        && !Array.Exists(rules.RuledSlots, ruled => ruled.Slot.Name == tree[child].Slot.Name)
        && !HasSoundLeaf(child));

    private bool HasSoundLeaf(int node) =>
        tree[node].Plan.TakesValues && tree[node].HasValue ? !tree[node].Is(NodeFlags.Invalid | NodeFlags.Keyless) : tree.Children(node).Any(HasSoundLeaf);

    private bool Is(int node, NodeFlags any) => node != FormTree.None && tree[node].Is(any);

    private bool IsCycle(object value)
    {
        foreach (var frame in _frames)
        {
            if (ReferenceEquals(frame.Value, value))
                return true;
        }

        return false;
    }

    private bool Check(ValidationAttribute rule, object? value, object? container, Frame frame)
    {
        var context = Context(container ?? value ?? NoInstance, value, frame.Slot);
        ValidationResult? result;
        try
        {
            result = rule.GetValidationResult(value, context);
        }
        catch (Exception exception) when (BuiltInRules.IsFailure(rule, exception))
        {
            result = new(rule.FormatErrorMessage(context.DisplayName));
        }

        if (result is not null)
            Report(
                frame,
                tree.Messages.Localize(frame.Slot, rule) ?? result.ErrorMessage,
                result.MemberNames.Select(name => name == context.MemberName ? "" : name));
        return result is null;
    }

    private bool Check(IValidatableObject value, Frame frame)
    {
        var isValid = true;
        foreach (var result in value.Validate(Context(value, value, frame.Slot)).Where(result => result != ValidationResult.Success))
        {
            Report(frame, result.ErrorMessage, result.MemberNames);
            isValid = false;
        }

        return isValid;
    }

    private ValidationContext Context(object instance, object? value, Slot slot)
    {
        var name = slot.Name.Length > 0 ? slot.Name : null;
        var displayName = tree.Messages.DisplayName(slot) is { Length: > 0 } shown ? shown : name ?? (value?.GetType() ?? slot.DeclaredType).Name;
        return new(instance, displayName, services, items: null) { MemberName = name };
    }

    private void Report(Frame frame, string? message, IEnumerable<string?> members)
    {
        if (_isTrial)
        {
            _hasFailed = true;
            return;
        }

        var place = _frames.Append(frame).Skip(1).Aggregate(Location.Of(tree, 0), (above, step) =>
            step.Node != FormTree.None ? Location.Of(tree, step.Node)
            : step.Key is not null ? above.Entry(step.Key)
            : step.Slot.Role == SlotRole.Row ? above.Row(step.Position)
            : above.Member(step.Slot));
        foreach (var member in members.DefaultIfEmpty())
            tree.Errors.Add(place.Follow(member ?? ""), message ?? "", ErrorKind.Rule);
    }

    /// <summary>One step from the root to the value being checked.</summary>
    private readonly record struct Frame(Slot Slot, int Node, int Position = 0, string? Key = null)
    {
        public object? Value { get; init; }
    }
}
