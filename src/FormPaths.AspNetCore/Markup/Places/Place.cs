using System.Collections;
using System.Globalization;
using System.Text.Json.Nodes;

namespace FormPaths.AspNetCore;

/// <summary>A value being rendered, with the names that go with it.</summary>
/// <param name="Slot">Where it sits.</param>
/// <param name="Value">Null if it, or something above it, is null. A dictionary's row is a pair of objects.</param>
/// <param name="Key">The name under which its typed text and errors are kept, from which its id is made too.</param>
/// <param name="Name">The name that it is posted under.</param>
internal sealed record Place(Slot Slot, object? Value, string Key, string Name)
{
    /// <summary>The plan of its runtime type.</summary>
    public Plan Plan => Value is null ? Slot.Plan : Slot.Planner.ForValue(Slot.Plan, Value);

    /// <summary>The object, list or dictionary that holds it.</summary>
    public Place? Parent { get; private init; }

    /// <summary>Its key in a dictionary or in JSON, which is all the label it has.</summary>
    public string? EntryName { get; private init; }

    /// <summary>It is no model but a page, each of whose properties is bound by itself.</summary>
    public bool IsPage { get; init; }

    /// <summary>Its name has a row's position, so on another day that name may be another record's.</summary>
    public bool IsInRow { get; private init; }

    /// <summary>Whether one of the host's binders reads it, which knows nothing of the naming policy.</summary>
    public bool IsForeign { get; private init; }

    /// <summary>Whether a binder of the application's reads it, so that there is no telling what text it takes.</summary>
    public bool HasOwnBinder => Slot.PostedPlan.Kind == PlanKind.Delegated || Parent?.HasOwnBinder == true;

    /// <summary>Null unless the request has locked something.</summary>
    public PlaceLock? Lock { get; init; }

    /// <summary>Whether it is locked and posts nothing, not even the markers of its rows.</summary>
    public bool IsSealed => Lock?.IsSealed == true;

    /// <summary>Whether a post can reach it.</summary>
    public bool Binds => Slot.Binds && Parent?.Admits(Slot) != false;

    public Place Member(Slot member)
    {
        var isPagesLeaf = IsPage && member.PostedPlan.Kind < PlanKind.Object;
        var isForeign = IsForeign || isPagesLeaf || Slot.PostedPlan.Kind == PlanKind.Delegated;
        var keepsOwnName = isForeign && !member.PostedName.Equals(member.KeyName, StringComparison.OrdinalIgnoreCase);
        var name = PathText.Join(Name, keepsOwnName ? member.KeyName : member.PostedName);
        var key = PathText.Join(Key, member.KeyName);
        var value = ValueOf(member);
        var locked = Lock?.Step(this, member, value);
        return new(member, value, key, name) { Parent = this, IsForeign = isForeign, IsInRow = IsInRow, Lock = locked };
    }

    public Place Row(string key, object? value) => new(Plan.Row!, value, $"{Key}[{key}]", $"{Name}[{key}]")
    {
        Parent = this,
        IsForeign = IsForeign,
        IsInRow = true,
        Lock = Lock?.Step(this, Plan.Row!, value),
    };

    /// <summary>The value under a key of a dictionary or of a JSON object.</summary>
    public Place Entry(string key, object? value)
    {
        var isJson = Plan.Kind == PlanKind.Json;
        var slot = isJson ? Plan.Row! : Plan.Row!.Plan.Members[1];
        var name = isJson ? FormWriter.JsonName(Name, key) : Name + PathText.Bracket(key);
        var stateKey = Location.EntryKey(Key, key);
        var locked = Lock?.Step(this, slot, value, key);
        return new(slot, value, stateKey, name) { Parent = this, EntryName = key, IsForeign = IsForeign, IsInRow = IsInRow, Lock = locked };
    }

    /// <summary>The rows of a list or of a JSON array.</summary>
    public IEnumerable<object?> Rows() => (Value, Plan.Shape) switch
    {
        (JsonArray array, _) => array,
        (not null, ListShape list) => list.Rows(Value).Cast<object?>(),
        _ => [],
    };

    /// <summary>One step down, or null if the type has no such place.</summary>
    /// <param name="text">A member's name in any spelling, a position or a key.</param>
    /// <param name="mayBePosition">False where digits are a property of JSON.</param>
    public Place? Step(string text, bool mayBePosition = true)
    {
        if (Plan is ObjectPlan plan)
            return (plan.FindMember(text) ?? FindInSubtypes(plan, text)) is { Member.CanGet: true } member ? Member(member) : null;

        var isPosition = PathSegment.TryReadIndex(text, out var position) && mayBePosition;
        return Plan switch
        {
            { Kind: PlanKind.Entry } entry => entry.FindMember(text) is { } half ? Member(half) : null,
            { Kind: PlanKind.List } when isPosition => Row(text, RowAt(position)),
            { Kind: PlanKind.Dictionary } => Entry(text, Lookup(text)),
            { Kind: PlanKind.Json } when isPosition && Value is not JsonObject => Row(text, RowAt(position)),
            { Kind: PlanKind.Json } => Entry(text, (Value as JsonObject)?[text]),
            _ => null,
        };
    }

    public object? ValueOf(Slot member)
    {
        if (Value is KeyValuePair<object?, object?> pair)
            return member.Index == 0 ? pair.Key : pair.Value;

        var hasMember = member.Member?.Owner.Type.IsInstanceOfType(Value) == true;
        return hasMember && member.TryGet(Value!, out var value) ? value : null;
    }

    private bool Admits(Slot child) => Binds && (child.Member is null || Slot.Filter?.Invoke(child) != false);

    private object? RowAt(int position)
    {
        if (Value is IList list and not ValueType)
            return position < list.Count ? list[position] : null;
        return Rows().ElementAtOrDefault(position);
    }

    private Slot? FindInSubtypes(ObjectPlan plan, string name) =>
        plan.Subtypes.Select(subtype => Slot.Planner.For(subtype.Shape).FindMember(name)).FirstOrDefault(member => member is not null);

    private object? Lookup(string key)
    {
        if (Value is null || Plan.Row!.Plan.Members[0].Plan is not LeafPlan leaf)
            return null;

        var isKey = leaf.Converter.TryRead(key, CultureInfo.InvariantCulture, out var typed) && typed is not null;
        return isKey && ((DictionaryShape)Plan.Shape!).TryGet(Value, typed!, out var value) ? value : null;
    }
}
