using System.Collections;
using System.Text.Json.Nodes;

namespace FormPaths.AspNetCore;

/// <summary>A value being rendered, with the names that go with it.</summary>
/// <param name="Slot">Where it sits.</param>
/// <param name="Value">Null if it, or something above it, is null.</param>
/// <param name="Key">Its name in ModelState, from which its id is made too.</param>
/// <param name="Name">The name that it is posted under.</param>
internal sealed record Place(Slot Slot, object? Value, string Key, string Name)
{
    /// <summary>The plan of its runtime type.</summary>
    public Plan Plan => Value is null ? Slot.Plan : Slot.Planner.ForValue(Slot.Plan, Value);

    /// <summary>Whether one of MVC's binders reads it, which knows nothing of the naming policy.</summary>
    public bool IsForeign { get; init; }

    public Place Member(Slot member)
    {
        // A page's simple properties are bound by MVC itself.
        var isForeign = IsForeign || Slot.PostedPlan.Kind == PlanKind.Delegated
            || (Value is Microsoft.AspNetCore.Mvc.RazorPages.PageModel && member.PostedPlan.Kind < PlanKind.Object);
        var name = isForeign && !member.PostedName.Equals(member.KeyName, StringComparison.OrdinalIgnoreCase) ? member.KeyName : member.PostedName;
        var value = Value is not null && member.Member!.Owner.Type.IsInstanceOfType(Value) ? member.Member.GetBoxed(Value) : null;
        return new(member, value, PathText.Join(Key, member.KeyName), PathText.Join(Name, name)) { IsForeign = isForeign };
    }

    public Place Row(string key, object? value) => new(Plan.Row!, value, $"{Key}[{key}]", $"{Name}[{key}]") { IsForeign = IsForeign };

    /// <summary>The value under a key of a dictionary or of a JSON object.</summary>
    public Place Entry(string key, object? value) => Plan.Kind == PlanKind.Json
        ? new(Plan.Row!, value, Location.EntryKey(Key, key), FormWriter.JsonName(Name, key))
        : new(Plan.Row!.Plan.Members[1], value, Location.EntryKey(Key, key), Name + PathText.Bracket(key)) { IsForeign = IsForeign };

    /// <summary>The rows of a list or of a JSON array.</summary>
    public IEnumerable<object?> Rows() =>
        Value is null ? [] : Plan.Shape is ListShape list ? list.Rows(Value).Cast<object?>() : (Value as JsonArray)?.Cast<object?>() ?? [];

    /// <summary>One step down, or null if the type has no such place.</summary>
    /// <param name="text">A member's name in any spelling, a position or a key.</param>
    /// <param name="isQuoted">Makes digits a property of JSON rather than a position.</param>
    public Place? Step(string text, bool isQuoted)
    {
        var isPosition = PathSegment.TryReadIndex(text, out var position) && !isQuoted;
        return Plan switch
        {
            ObjectPlan plan => (plan.FindMember(text) ?? FindInSubtypes(plan, text)) is { Member.CanGet: true } member ? Member(member) : null,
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
        && leaf.Converter.TryReadBoxed(System.Text.Encoding.UTF8.GetBytes(key), System.Globalization.CultureInfo.InvariantCulture, out var typed)
        && ((DictionaryShape)Plan.Shape!).TryGet(Value, typed!, out var value)
            ? value
            : null;
}
