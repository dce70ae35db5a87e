using System.Collections;
using System.Globalization;
using System.Text;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Mvc.RazorPages;

namespace FormPaths.AspNetCore;

/// <summary>A value being rendered, with the names that go with it.</summary>
/// <param name="Slot">Where it sits.</param>
/// <param name="Value">Null if it, or something above it, is null. A dictionary's row is a pair of objects.</param>
/// <param name="Key">Its name in ModelState, from which its id is made too.</param>
/// <param name="Name">The name that it is posted under.</param>
internal sealed record Place(Slot Slot, object? Value, string Key, string Name)
{
    /// <summary>The plan of its runtime type.</summary>
    public Plan Plan => Value is null ? Slot.Plan : Slot.Planner.ForValue(Slot.Plan, Value);

    /// <summary>The object that has it as a member.</summary>
    public Place? Owner { get; private init; }

    /// <summary>Its key in a dictionary or in JSON, which is all the label it has.</summary>
    public string? EntryName { get; private init; }

    /// <summary>Whether one of MVC's binders reads it, which knows nothing of the naming policy.</summary>
    private bool IsForeign { get; init; }

    public Place Member(Slot member)
    {
        // A page's simple properties are bound by MVC itself.
        var isForeign = IsForeign || Slot.PostedPlan.Kind == PlanKind.Delegated || (Value is PageModel && member.PostedPlan.Kind < PlanKind.Object);
        var name = isForeign && !member.PostedName.Equals(member.KeyName, StringComparison.OrdinalIgnoreCase) ? member.KeyName : member.PostedName;
        object? value = null;
        if (Value is KeyValuePair<object?, object?> pair)
            value = member.Index == 0 ? pair.Key : pair.Value;
        else if (member.Member?.Owner.Type.IsInstanceOfType(Value) == true)
            member.TryGet(Value!, out value);
        return new(member, value, PathText.Join(Key, member.KeyName), PathText.Join(Name, name)) { IsForeign = isForeign, Owner = this };
    }

    public Place Row(string key, object? value) => new(Plan.Row!, value, $"{Key}[{key}]", $"{Name}[{key}]") { IsForeign = IsForeign };

    /// <summary>The value under a key of a dictionary or of a JSON object.</summary>
    public Place Entry(string key, object? value) => Plan.Kind == PlanKind.Json
        ? new(Plan.Row!, value, Location.EntryKey(Key, key), FormWriter.JsonName(Name, key)) { EntryName = key }
        : new(Plan.Row!.Plan.Members[1], value, Location.EntryKey(Key, key), Name + PathText.Bracket(key)) { EntryName = key, IsForeign = IsForeign };

    /// <summary>The rows of a list or of a JSON array.</summary>
    public IEnumerable<object?> Rows() =>
        Value is null ? [] : Plan.Shape is ListShape list ? list.Rows(Value).Cast<object?>() : (Value as JsonArray)?.Cast<object?>() ?? [];

    /// <summary>One step down, or null if the type has no such place.</summary>
    /// <param name="text">A member's name in any spelling, a position or a key.</param>
    /// <param name="mayBePosition">False where digits are a property of JSON.</param>
    public Place? Step(string text, bool mayBePosition = true)
    {
        var isPosition = PathSegment.TryReadIndex(text, out var position) && mayBePosition;
        return Plan switch
        {
            ObjectPlan plan => (plan.FindMember(text) ?? FindInSubtypes(plan, text)) is { Member.CanGet: true } member ? Member(member) : null,
            { Kind: PlanKind.Entry } entry => entry.FindMember(text) is { } half ? Member(half) : null,
            { Kind: PlanKind.List } when isPosition => Row(text, Value is IList list ? (position < list.Count ? list[position] : null) : Rows().ElementAtOrDefault(position)),
            { Kind: PlanKind.Dictionary } => Entry(text, Lookup(text)),
            { Kind: PlanKind.Json } when isPosition && Value is not JsonObject => Row(text, (Value as JsonArray)?.ElementAtOrDefault(position)),
            { Kind: PlanKind.Json } => Entry(text, (Value as JsonObject)?[text]),
            _ => null,
        };
    }

    private Slot? FindInSubtypes(ObjectPlan plan, string name) =>
        plan.Subtypes.Select(subtype => Slot.Planner.For(subtype.Shape).FindMember(name)).FirstOrDefault(member => member is not null);

    private object? Lookup(string key) =>
        Value is not null && Plan.Row!.Plan.Members[0].Plan is LeafPlan leaf
        && leaf.Converter.TryReadBoxed(Encoding.UTF8.GetBytes(key), CultureInfo.InvariantCulture, out var typed)
        && ((DictionaryShape)Plan.Shape!).TryGet(Value, typed!, out var value)
            ? value
            : null;
}
