using System.Buffers;

namespace FormPaths;

/// <summary>Makes the model from an arranged <see cref="FormTree"/>. What fails becomes an error, and the rest goes on.</summary>
internal sealed class ModelBuilder(FormTree tree)
{
    private const string NoConstructor =
        "Give it a public constructor with no parameters or with one per property, or declare its subtypes with [JsonDerivedType].";

    private readonly LeafReader _leaves = new(tree);

    /// <summary>Throws unless a form could make this root from nothing.</summary>
    public static void EnsureCreatable(Slot root)
    {
        var remedy = root.Plan switch
        {
            UnbindablePlan unbindable => unbindable.Remedy,
            ObjectPlan { Construction: null, Subtypes: [] } => NoConstructor,
            { Shape: ListShape { CanCreate: false } or DictionaryShape { CanCreate: false } } => "Use a collection that can be created, such as List<T>.",
            { Kind: PlanKind.Leaf or PlanKind.File } => "It is a single value. Make it a member of a class or record.",
            _ => null,
        };
        if (remedy is not null)
            throw new InvalidOperationException($"FormPaths cannot bind a form to {root.DeclaredType}. {remedy}");
    }

    /// <param name="existing">A model to fill in place, or null for a new one.</param>
    public object? Build(object? existing)
    {
        if (existing is null)
            EnsureCreatable(tree.Setup.Root);
        return TryBuild(0, existing, mayReplace: existing is null, out var model) ? model : existing;
    }

    /// <returns>False if the slot is to stay as it is.</returns>
    private bool TryBuild(int node, object? existing, bool mayReplace, out object? value)
    {
        value = null;
        return tree[node].Plan switch
        {
            LeafPlan => _leaves.TryRead(node, out value),
            ObjectPlan plan => TryBuildObject(node, plan, existing, mayReplace, out value),
            UnbindablePlan plan => CannotBind(node, plan.Remedy),
            { Kind: PlanKind.List, Shape: ListShape shape } => TryBuildList(node, shape, existing, mayReplace, out value),
            { Kind: PlanKind.Dictionary, Shape: DictionaryShape shape } => TryBuildDictionary(node, shape, existing, mayReplace, out value),
            { Kind: PlanKind.File } => _leaves.TryReadFile(node, out value),
            { Kind: PlanKind.Json } => new JsonBuilder(tree).TryBuild(node, mayReplace ? null : existing, out value)
                && (mayReplace || value == existing || CannotBind(node, "Give it a setter, or a JsonObject or JsonArray to fill.")),
            _ => tree.TryGetHeld(node, out value),
        };
    }

    private bool TryBuildObject(int node, ObjectPlan plan, object? existing, bool mayReplace, out object? value)
    {
        var filter = tree.Setup.FilterOf(tree[node].Slot, node == 0 ? null : tree[tree[node].Parent].Slot);
        var declared = (ObjectPlan)tree[node].Slot.Plan;
        var kind = tree[node].HasValue ? tree.Fields.Value(tree[node].FirstValue) : [];
        if (!kind.IsBlank() && plan == declared && declared.FindSubtype(kind.ToText().Trim()) is null)
            tree.Errors.Add(node, tree.Messages.UnknownKind(kind.ToText()));

        // As in MVC, an object that takes its values through a constructor is made anew.
        var isNew = existing is null || !plan.Shape!.Type.IsInstanceOfType(existing) || (mayReplace && plan.Construction is { Parameters.Length: > 0 });
        value = isNew ? null : existing;
        if (isNew && !mayReplace)
            return CannotBind(node, "Give it a setter, or a value to fill.");
        if (isNew && plan.Construction is null)
            return declared.Subtypes is [] ? CannotBind(node, NoConstructor) : !tree[node].Is(NodeFlags.Invalid) && Fail(node, tree.Messages.KindRequired);
        if (isNew && !TryConstruct(node, plan, filter, out value))
            return false;

        var instance = value!;
        foreach (var slot in plan.Members)
        {
            if (!slot.Binds || (isNew && slot.Parameter is not null))
                continue;

            var child = tree.Child(node, slot.Index);
            if (child == FormTree.None || !TrySet(child, slot, ref instance))
                RequireIfAsked(node, slot, filter);
        }

        value = instance;
        return true;
    }

    private bool TryConstruct(int node, ObjectPlan plan, Func<Slot, bool>? filter, out object? value)
    {
        var parameters = plan.Construction!.Parameters;
        var arguments = parameters.Length == 0 ? [] : new object?[parameters.Length];
        if (parameters.Length > 0)
        {
            foreach (var parameter in parameters)
                arguments[parameter.Position] = parameter.Default;

            foreach (var slot in plan.Members)
            {
                if (slot is not { Binds: true, Parameter: { } parameter })
                    continue;
                if (tree.Child(node, slot.Index) is var child and not FormTree.None && TryBuild(child, null, mayReplace: true, out var argument))
                    arguments[parameter.Position] = argument;
                else
                    RequireIfAsked(node, slot, filter);
            }
        }

        try
        {
            value = plan.Construction.Create(arguments);
            return true;
        }
        catch (Exception refusal) when (parameters.Length > 0 && IsRefusal(refusal))
        {
            value = null;
            return Refused(node, refusal);
        }
    }

    private bool TrySet(int node, Slot slot, ref object owner)
    {
        var (member, kind) = (slot.Member!, tree[node].Plan.Kind);
        if (!member.CanSet && (kind is PlanKind.Leaf or PlanKind.File || slot.DeclaredType.IsValueType))
            return CannotBind(node, "Only a constructor sets it, and the object already exists. Give it a setter.");

        object? existing = null, value = null;
        if (kind >= PlanKind.Object)
            slot.TryGet(owner, out existing);
        if (!member.CanSet && slot.IsCopy(owner, existing))
            return CannotBind(node, "Its getter returns a copy. Give it a setter.");
        if (kind != PlanKind.Leaf && !TryBuild(node, existing, member.CanSet, out value))
            return false;

        try
        {
            if (kind == PlanKind.Leaf && _leaves.TryAssign(node, ref owner))
                return true;
            if (kind == PlanKind.Leaf && !_leaves.TryRead(node, out value))
                return false;
            if (member.CanSet)
                member.SetBoxed(ref owner, value);
            else if (kind == PlanKind.Delegated && !TryCopyRows(value, member.GetBoxed(owner), member.Shape))
                return CannotBind(node, "It has a model binder or source of its own. Give it a setter.");
        }
        catch (Exception refusal) when (IsRefusal(refusal))
        {
            Refused(node, refusal);
        }

        return true;
    }

    private static bool TryCopyRows(object? from, object? to, Shape shape) =>
        from is not null && to is not null && shape is ListShape list && list.TryRefill(to, [.. list.Rows(from).Cast<object?>()]);

    private bool TryBuildList(int node, ListShape shape, object? existing, bool mayReplace, out object? value)
    {
        var count = tree[node].RowCount;
        var rented = ArrayPool<object?>.Shared.Rent(count);
        var rows = rented.AsSpan(0, count);
        for (var position = 0; position < count; position++)
            rows[position] = tree.Child(node, position) is var row and not FormTree.None && TryBuild(row, null, mayReplace: true, out var built) ? tree[row].Built = built : null;

        try
        {
            value = existing is not null && shape.TryRefill(existing, rows) ? existing
                : !mayReplace ? null
                : shape.CanCreate ? shape.Create(rows)
                : tree.Planner.CreateList(shape.Type, rows);

            // A set drops a row that equals another, and an object may compare by less than was typed into it.
            if (value is not null && shape is { IsSet: true, Row: ObjectShape } && shape.Rows(value).Cast<object>().Count() < count)
                tree.Errors.Add(node, tree.Messages.TwoRowsUnderOneKey);
            return value is not null || CannotBind(node, "Give it a setter and a type that can be created, or a mutable list to fill.");
        }
        catch (Exception refusal) when (IsRefusal(refusal))
        {
            value = null;
            return Refused(node, refusal);
        }
        finally
        {
            rows.Clear();
            ArrayPool<object?>.Shared.Return(rented);
        }
    }

    private bool TryBuildDictionary(int node, DictionaryShape shape, object? existing, bool mayReplace, out object? value)
    {
        value = null;
        existing = existing is not null && shape.IsMutable(existing) ? existing : null;
        if (existing is null && !(mayReplace && shape.CanCreate))
            return CannotBind(node, "Give it a setter and a type that can be created, or a mutable dictionary to fill.");

        var entries = new List<(int Node, object Key, object? Value)>(tree[node].RowCount);
        foreach (var entry in tree.Children(node))
        {
            var hasKey = TryReadKey(entry, out var key);
            var half = tree.Child(entry, 1);
            object? entryValue = null;

            // A row whose key is blank or taken is not in the dictionary, but is shown again from its value.
            if (half != FormTree.None && TryBuild(half, null, mayReplace: true, out entryValue) && tree[entry].Is(NodeFlags.Pair))
                tree.Hold(half, entryValue);
            else if (half == FormTree.None && hasKey && tree[entry].Is(NodeFlags.Pair))
                hasKey = Fail(tree.EnsureMember(entry, tree[entry].Plan.Members[1]), tree.Messages.KeyOrValueMissing);

            if (hasKey)
                entries.Add((entry, key!, entryValue));
        }

        try
        {
            var started = shape.Start(existing);
            foreach (var (entry, key, entryValue) in entries)
            {
                if (shape.TryAdd(started, key, entryValue))
                    tree.Hold(entry, key);
                else
                    tree.Errors.Add(node, tree.Messages.RepeatedKey(tree[entry].Is(NodeFlags.Pair) ? key.ToString()! : tree.Key(entry).ToText()));
            }

            value = shape.Finish(started);
            return true;
        }
        catch (Exception refusal) when (IsRefusal(refusal))
        {
            return Refused(node, refusal);
        }
    }

    private bool TryReadKey(int entry, out object? key)
    {
        key = null;
        var slot = tree[entry].Plan.Members[0];
        if (!tree[entry].Is(NodeFlags.Pair))
        {
            // A key is part of a name, which no person typed, so it is invariant.
            var isRead = !tree[entry].Is(NodeFlags.Column) && slot.Plan is LeafPlan leaf && (leaf.Converter.Kind == LeafKind.Text || !tree.Key(entry).IsBlank())
                && leaf.Converter.TryReadBoxed(tree.Key(entry), System.Globalization.CultureInfo.InvariantCulture, out key);
            return isRead || Fail(tree[entry].Parent, tree.Messages.InvalidKey(tree[entry].Is(NodeFlags.Column) ? "" : tree.Key(entry).ToText()));
        }

        var half = tree.Child(entry, 0);
        if (half != FormTree.None && !TryBuild(half, null, mayReplace: true, out key))
            return false;
        return key is not null || Fail(tree.EnsureMember(entry, slot), tree.Messages.KeyOrValueMissing);
    }

    private void RequireIfAsked(int owner, Slot slot, Func<Slot, bool>? filter)
    {
        if (!slot.IsBindRequired || filter?.Invoke(slot) == false)
            return;

        if (tree.Errors.IsFull)
            tree.Errors.Mark(owner);
        else
            tree.Errors.Add(tree.EnsureMember(owner, slot), tree.Messages.Missing(slot.KeyName));
    }

    // Setters, constructors and collections refuse a value by throwing. Their messages are for developers, not visitors.
    private static bool IsRefusal(Exception exception) => exception is not (OutOfMemoryException or FormLimitException);

    private bool Refused(int node, Exception refusal)
    {
        if (!tree.Errors.IsFull)
            tree.Planner.ReportRefusal(tree[node].Slot, refusal);
        return Fail(node, tree[node].Plan.Kind == PlanKind.Leaf ? tree.Messages.Invalid(tree[node].Slot, _leaves.Attempted(node)) : tree.Messages.Refused);
    }

    private bool CannotBind(int node, string remedy)
    {
        if (!tree.Errors.IsFull)
            tree.Planner.Report(tree[node].Slot, remedy);
        return Fail(node, tree.Messages.CannotBind);
    }

    private bool Fail(int node, string message)
    {
        tree.Errors.Add(node, message);
        return false;
    }
}
