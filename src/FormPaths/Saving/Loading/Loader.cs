using System.Text.Json.Nodes;

namespace FormPaths;

/// <summary>Makes a view model from stored data, by the pairing that saves it. Only the view model's members are read.</summary>
/// <param name="planner">That of the view model.</param>
/// <param name="keepsParts">Whether to remember where each part came from, which costs more than the model does.</param>
internal sealed class Loader(Planner planner, bool keepsParts)
{
    private const string OrUnmap = "or mark the view model's member [NotMapped].";

    private readonly Stack<(Plan Plan, object Stored)> _open = [];

    public static object? ModelOf(Slot root, object stored) => new Loader(root.Planner, keepsParts: false).LoadRoot(root, stored).Value;

    public static Loaded PartsOf(Slot root, object stored) => new Loader(root.Planner, keepsParts: true).LoadRoot(root, stored);

    private static InvalidOperationException Misfit(Slot slot, string reason) => new($"{slot} cannot be loaded: {reason}");

    private static Loaded LoadNull(Slot slot, Current current)
    {
        // The view relies on what the view model promises, so there it keeps its initial value or is empty.
        var mayBeNull = slot.AllowsNull && slot.Member?.IsNonNullable != true && current.MayReplace;
        if (mayBeNull)
            return new(slot, null, null);
        if (slot.DeclaredType == typeof(string))
            return new(slot, "", null);
        return new(slot, current.Value, null) { IsInitial = true };
    }

    private static Loaded Convert(Slot slot, object stored)
    {
        if (stored is JsonNode json && slot.DeclaredType.IsInstanceOfType(json))
            return new(slot, json.DeepClone(), stored);
        if (StoredValues.TryConvert(stored, slot.DeclaredType, out var value))
            return new(slot, value, stored);

        var type = Nullable.GetUnderlyingType(slot.DeclaredType) ?? slot.DeclaredType;
        var remedy = Container.Of(stored) is ObjectContainer ? "Give the member [Links] if it has ids" : "Make the two alike";
        throw Misfit(slot, $"the stored {stored.GetType().Name} cannot be made a {type.Name}. {remedy}, {OrUnmap}");
    }

    private Loaded LoadRoot(Slot root, object stored) => Load(root, stored, stored.GetType(), Current.Nothing);

    private Loaded Load(Slot slot, object? stored, Type type, Current current)
    {
        if (stored is null && slot.Plan.Kind == PlanKind.List && Container.OfType(type) is ListContainer none)
            return LoadNoRows(slot, none.RowType, current);
        if (stored is null)
            return LoadNull(slot, current);

        return (slot.Plan.Kind, Container.Of(stored)) switch
        {
            (PlanKind.Object, ObjectContainer) => LoadObject(slot, stored, current),
            (PlanKind.List, ListContainer list) =>
                LoadRows(slot, list.Shape.ToList(stored), list.RowType, current) with { Stored = stored },
            (PlanKind.Dictionary, DictionaryContainer dictionary) => LoadEntries(slot, stored, dictionary, current),
            _ => Convert(slot, stored),
        };
    }

    private Loaded LoadObject(Slot slot, object stored, Current current)
    {
        // The way back, as from a child to its parent, is left empty. It is then not posted, and so stays as it is.
        if (IsOpen(slot.Plan, stored))
        {
            return slot.Member is not null
                ? Loaded.Initial(slot, current.Value)
                : throw Misfit(slot, "it is among its own rows. Give the view model a type that ends sooner, or leave that list out.");
        }

        if (_open.Count > planner.Limits.Depth.Value)
            throw Misfit(slot, "the stored data is deeper than a form can be. Raise MaxDepth, or let the view model end sooner.");

        var mapping = Mapping.OfStored(slot, stored, out var subtype);
        var plan = (ObjectPlan)(subtype is null ? slot.Plan : planner.For(subtype.Shape));
        var parts = new Loaded?[plan.Members.Length];
        _open.Push((slot.Plan, stored));
        var value = MayFill(current, plan) ? current.Value! : Construct(slot, plan, mapping, stored, parts);
        foreach (var pair in mapping.All)
        {
            if (parts[pair.Source.Index] is null && IsLoadable(pair))
                parts[pair.Source.Index] = LoadMember(pair, stored, ref value);
        }

        _open.Pop();
        return new(slot, value, stored) { Parts = keepsParts ? parts : null, Mapping = mapping };
    }

    private bool IsOpen(Plan plan, object stored)
    {
        foreach (var open in _open)
        {
            if (open.Plan == plan && ReferenceEquals(open.Stored, stored))
                return true;
        }

        return false;
    }

    // An object that is there may have initial values for members that are not stored. A record may be shared, so it is made anew.
    private static bool MayFill(Current current, ObjectPlan plan)
    {
        var isPlain = plan.Construction is not { Parameters.Length: > 0 } && !((ObjectShape)plan.Shape!).IsRecord;
        return current.Value?.GetType() == plan.Shape!.Type && (isPlain || !current.MayReplace);
    }

    private static bool IsLoadable(Pair pair) =>
        pair.Target is not null && (pair.Source.Plan.Row?.Plan ?? pair.Source.Plan).Kind != PlanKind.File;

    private object Construct(Slot slot, ObjectPlan plan, Mapping mapping, object stored, Loaded?[] parts)
    {
        if (plan.Construction is not { } construction)
        {
            var remedy = plan.Subtypes is [] ? ObjectBuilder.NoConstructor : "Give it a subtype of the same name in [JsonDerivedType].";
            throw Misfit(slot, $"no {plan.Shape!.Type.Name} can be made for the stored {stored.GetType().Name}. {remedy}");
        }

        var arguments = Array.ConvertAll(construction.Parameters, parameter => parameter.Default);
        foreach (var pair in mapping.All.Where(pair => pair.Source.Parameter is not null && IsLoadable(pair)))
        {
            var parameter = pair.Source.Parameter!;
            var part = LoadPair(pair, stored, new(parameter.Default, MayReplace: true));
            arguments[parameter.Position] = part.Value;
            parts[pair.Source.Index] = part;
        }

        return construction.Create(arguments);
    }

    private Loaded? LoadMember(Pair pair, object stored, ref object owner)
    {
        var (slot, member) = (pair.Source, pair.Source.Member!);
        var initial = member.CanGet && slot.TryGet(owner, out var value) ? value : null;
        var canBeFilled = slot.Plan.Kind is PlanKind.Object or PlanKind.List or PlanKind.Dictionary && slot.CanTake(owner, initial);
        if (!member.CanSet && (!canBeFilled || slot.DeclaredType.IsValueType))
            return null;

        var part = LoadPair(pair, stored, new(initial, MayReplace: member.CanSet));
        if (member.CanSet)
            member.SetBoxed(ref owner, part.Value);
        return part;
    }

    private Loaded LoadPair(Pair pair, object owner, Current current)
    {
        if (pair.Link is not { } link)
            return Load(pair.Source, pair.Read(owner), pair.Target!.DeclaredType, current);

        var ids = pair.Read(owner);
        var part = link.List is null
            ? Load(pair.Source, ids, link.KeyType, current)
            : LoadRows(pair.Source, [.. (List<object>?)ids ?? []], link.KeyType, current);
        return part with { Stored = link.Reference.GetBoxed(owner) };
    }

    // New rows are saved to the stored type, so it is noted even though there is no list.
    private Loaded LoadNoRows(Slot slot, Type rowType, Current current) => current.Value is null
        ? new(slot, null, null) { Mapping = Mapping.OfRows(slot.Plan.Row!, rowType), RowType = rowType }
        : LoadRows(slot, [], rowType, current);

    private Loaded LoadRows(Slot slot, List<object?> stored, Type rowType, Current current)
    {
        var (shape, row) = ((ListShape)slot.Plan.Shape!, slot.Plan.Row!);
        var mapping = Mapping.OfRows(row, rowType);
        var parts = StoredRows.InOrder(stored, mapping?.Position).ConvertAll(each => Load(row, each, rowType, Current.Nothing));
        object?[] rows = [.. parts.Select(part => part.Value)];

        var isRefilled = current.Value is not null && shape.TryRefill(current.Value, rows);
        if (!isRefilled && !shape.CanCreate)
            throw Misfit(slot, "its type cannot be created. Use a List<T>, or give it a mutable list to fill.");

        var list = isRefilled ? current.Value : shape.Create(rows);
        return new(slot, list, null) { Parts = [.. parts], Mapping = mapping, RowType = rowType };
    }

    private Loaded LoadEntries(Slot slot, object stored, DictionaryContainer dictionary, Current current)
    {
        var shape = (DictionaryShape)slot.Plan.Shape!;
        var (keySlot, valueSlot) = (slot.Plan.Row!.Plan.Members[0], slot.Plan.Row.Plan.Members[1]);
        var existing = current.Value is not null && shape.IsMutable(current.Value) ? current.Value : null;
        if (existing is null && !shape.CanCreate)
            throw Misfit(slot, "its type cannot be created. Use a Dictionary<TKey, TValue>, or give it a mutable one to fill.");

        var started = shape.Start(existing);
        var parts = new List<Loaded>();
        foreach (var (storedKey, storedValue) in dictionary.Shape.Entries(stored))
        {
            var key = Convert(keySlot, storedKey).Value!;
            var part = Load(valueSlot, storedValue, dictionary.Shape.ValueType, Current.Nothing);
            if (!shape.TryAdd(started, key, part.Value))
                throw Misfit(slot, "two stored keys are one to it. Give it the stored dictionary's comparer.");
            parts.Add(part with { Key = DictionaryEntries.KeyText(slot.Plan, key) });
        }

        return new(slot, existing ?? shape.Finish(started), stored) { Parts = [.. parts], RowType = dictionary.Shape.ValueType };
    }
}
