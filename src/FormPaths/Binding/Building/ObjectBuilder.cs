namespace FormPaths;

/// <summary>Makes or fills the object of one node.</summary>
internal readonly struct ObjectBuilder(ModelBuilder builder, int node)
{
    public const string NoConstructor =
        "Give it a public constructor with no parameters or with one per property, or declare its subtypes with [JsonDerivedType].";

    private readonly FormTree _tree = builder.Tree;
    private readonly ObjectPlan _plan = (ObjectPlan)builder.Tree[node].Plan;

    private ObjectPlan Declared => (ObjectPlan)_tree[node].Slot.Plan;

    public bool TryBuild(Current current, out object? value)
    {
        if (_tree[node].HasValue)
            CheckKind();

        // A host holds an object that it made beforehand, so that one of its binders could see a member's initial value.
        if (current.Value is not null && current.IsFilledAs(_plan))
            value = Update(current);
        else if (_tree.TryGetHeld(node, out value))
            value = Fill(value!, skips: null);
        else if (CanCreate(current) && TryConstruct(out value))
            value = Fill(value!, skips: static member => member.Parameter is not null);
        return value is not null;
    }

    private void CheckKind()
    {
        var kind = _tree.Fields.Value(_tree[node].FirstValue).ToText();
        var isUnknown = _plan == Declared && !string.IsNullOrWhiteSpace(kind) && Declared.FindSubtype(kind.Trim()) is null;
        if (isUnknown)
            _tree.Errors.Add(node, _tree.Messages.UnknownKind(kind));
    }

    private bool CanCreate(Current current)
    {
        if (_plan.Construction is null && Declared.Subtypes is [])
            return builder.CannotBind(node, NoConstructor);
        if (!current.MayReplace && current.Value is null)
            return builder.PassOver(node, "Give it a setter, or a value to fill.");
        if (!current.MayReplace)
            return builder.CannotBind(node, "It holds another subtype. Give it a setter.");
        if (_plan.Construction is null && !_tree[node].Is(NodeFlags.Invalid))
            _tree.Errors.Add(node, _tree.Messages.KindRequired);
        return _plan.Construction is not null;
    }

    private bool TryConstruct(out object? value)
    {
        var construction = _plan.Construction!;
        if (construction.Parameters.Length == 0)
        {
            value = construction.Create([]);
            return true;
        }

        value = null;
        var arguments = Array.ConvertAll(construction.Parameters, parameter => parameter.Default);
        List<Slot>? missing = null;
        foreach (var member in _plan.BoundMembers)
        {
            if (member.Parameter is not { } parameter)
                continue;

            var child = NodeOf(member);
            if (child != FormTree.None && builder.TryBuild(child, Current.Nothing, out var argument))
                arguments[parameter.Position] = argument;
            else
                (missing ??= []).Add(member);
        }

        foreach (var member in missing ?? [])
            Require(member);
        return (missing is null || !LacksHalf(missing)) && TryCreate(arguments, out value);
    }

    // As in a dictionary, a KeyValuePair is made only of both its halves.
    private bool LacksHalf(List<Slot> missing)
    {
        var isPair = ((ObjectShape)_plan.Shape!).IsKeyValuePair;
        if (isPair && missing is [var half])
            _tree.Errors.Add(_tree.EnsureMember(node, half), _tree.Messages.KeyOrValueMissing(_tree[node].Slot));
        return isPair;
    }

    private bool TryCreate(object?[] arguments, out object? value)
    {
        try
        {
            value = _plan.Construction!.Create(arguments);
            return true;
        }
        catch (Exception refusal) when (ModelBuilder.IsRefusal(refusal))
        {
            value = null;
            return builder.Refuse(node, refusal);
        }
    }

    // A member that only the constructor sets is changed by making the object again, with its other values.
    private object Update(Current current)
    {
        var value = current.Value!;
        var mayRebuild = current.MayReplace && _plan.Construction is { Parameters.Length: > 0 } && value.GetType() == _plan.Shape!.Type;
        if (!mayRebuild)
            return Fill(value, skips: null);

        var rebuilding = new Rebuilding(_plan, value);
        foreach (var member in _plan.BoundMembers.Where(Rebuilding.IsConstructorOnly))
        {
            var child = NodeOf(member);
            if (child != FormTree.None && builder.TryBuild(child, rebuilding.CurrentOf(member), out var argument))
                rebuilding.Change(member, argument);
            else
                Require(member);
        }

        if (rebuilding.HasChanges && TryCreate(rebuilding.Arguments, out var made))
            value = rebuilding.WithOtherValues(made!);
        return Fill(value, skips: Rebuilding.IsConstructorOnly);
    }

    /// <param name="instance">The object.</param>
    /// <param name="skips">The members that a constructor has had.</param>
    /// <returns>The same object, or a struct's new box.</returns>
    private object Fill(object instance, Func<Slot, bool>? skips)
    {
        var setter = new MemberSetter(builder);
        var mayHaveSkips = skips is not null && _plan.Construction!.Parameters.Length > 0;
        foreach (var member in _plan.BoundMembers)
        {
            if (mayHaveSkips && skips!(member))
                continue;

            var child = NodeOf(member);
            if (child == FormTree.None && member.IsUntickedIfAbsent)
                Unticking.Apply(member, ref instance);
            if (child == FormTree.None || !setter.TrySet(child, member, ref instance))
                Require(member);
        }

        return instance;
    }

    private int NodeOf(Slot member)
    {
        var child = _tree.Child(node, member.Index);
        return child == FormTree.None && member.Namesakes.Length > 0 ? Borrow(member) : child;
    }

    // MVC gives a value to every member that answers to its name.
    private int Borrow(Slot member)
    {
        if (member.PostedPlan.Kind != PlanKind.Leaf || _tree.FilterOf(node)?.Invoke(member) == false)
            return FormTree.None;

        foreach (var namesake in member.Namesakes)
        {
            var original = _tree.Child(node, namesake.Index);
            if (original == FormTree.None || _tree[original] is not { HasValue: true, Leaf: not null })
                continue;
            if (!member.IsFormOnly || _tree.SourceOf(_tree[original].FirstValue).Kind == SourceKind.Form)
                return _tree.AddTwin(node, member, original);
        }

        return FormTree.None;
    }

    private void Require(Slot member)
    {
        if (member.IsBindRequired || member.PostedPlan is ObjectPlan { IsRequiredInside: true })
            new RequiredMembers(_tree).Report(node, member);
    }
}
