using System.Text.Json;
using System.Text.Json.Nodes;

namespace FormPaths;

/// <summary>Denormalizes a model into the fields that a form would post for it.</summary>
/// <param name="planner">Supplies the names.</param>
/// <param name="leavesOut">Members that must not be written although they bind.</param>
internal sealed class FormWriter(Planner planner, Func<Slot, bool>? leavesOut = null)
{
    private readonly List<KeyValuePair<string, string>> _fields = [];
    private readonly HashSet<object> _open = new(ReferenceEqualityComparer.Instance);

    public List<KeyValuePair<string, string>> Write(Slot root, object? model, string prefix)
    {
        Write(root, model, prefix, PathScanner.Count(prefix.AsSpan(), 0, out _));
        return _fields;
    }

    private void Write(Slot slot, object? value, string name, int depth)
    {
        var plan = slot.PostedPlan.Kind == PlanKind.Delegated ? slot.Plan : slot.PostedPlan;
        var hasNoText = plan.Kind is PlanKind.File or PlanKind.Unbindable || plan.Row?.Plan.Kind is PlanKind.File or PlanKind.Unbindable;
        var isNullContainer = value is null && plan.Kind is not (PlanKind.Leaf or PlanKind.Json);
        if (hasNoText || isNullContainer)
            return;
        if (depth > planner.Limits.Depth.Value)
            throw new InvalidOperationException($"The model is too deep for a form at '{name}'. Raise MaxDepth, or mark the member [BindNever].");

        if (value is null)
        {
            Add(name, "");
        }
        else if (plan is LeafPlan { Converter: var converter })
        {
            Add(name, converter.Write(value));
            if (converter.NeedsInvariant)
                Add(ReservedNames.Invariant, name);
        }
        else if (_open.Add(value))
        {
            WriteContainer(slot, value, name, depth + 1);
            _open.Remove(value);
        }
        else
        {
            throw new InvalidOperationException($"The model contains itself at '{name}'. Mark {slot} [BindNever].");
        }
    }

    private void WriteContainer(Slot slot, object value, string name, int depth)
    {
        switch (slot.Plan, value)
        {
            case (ObjectPlan plan, _):
                WriteObject(plan, slot.Filter, value, name, depth);
                break;
            case ({ Shape: ListShape list } plan, _):
                WriteRows(plan.Row!, list.Rows(value).Cast<object?>(), name, depth, slot.KeepsHoles);
                break;
            case ({ Shape: DictionaryShape dictionary } plan, _):
                WriteEntries(plan, dictionary.Entries(value), name, depth);
                break;
            case (var plan, JsonArray array):
                WriteRows(plan.Row!, array, name, depth, keepsHoles: false);
                break;
            case (var plan, JsonObject properties):
                if (slot.DeclaredType == typeof(JsonObject))
                    Add(ReservedNames.List, name);
                foreach (var (key, child) in properties)
                    Write(plan.Row!, child, JsonName(name, key), depth);
                break;
            case (_, JsonNode leaf):
                Add(name, JsonText(leaf));
                break;
        }
    }

    /// <summary>A JSON leaf as a field holds it. A date or the like is a string only once it is written out.</summary>
    public static string JsonText(JsonNode leaf)
    {
        if (leaf.GetValueKind() != JsonValueKind.String)
            return leaf.ToJsonString();

        return leaf.AsValue().TryGetValue<string>(out var text) ? text : (string)JsonNode.Parse(leaf.ToJsonString())!;
    }

    /// <summary>Quotes a key that would otherwise read as a row, a marker or one of the form's own fields.</summary>
    public static string JsonName(string parent, string key)
    {
        var mayBeReserved = key.Equals(ReservedNames.Marker, StringComparison.OrdinalIgnoreCase) || (parent is "" && key is ['_', ..]);
        return PathText.NeedsQuotes(key) || mayBeReserved ? parent + PathText.Quote(key) : PathText.Join(parent, key);
    }

    private void WriteObject(ObjectPlan plan, Func<Slot, bool>? filter, object value, string name, int depth)
    {
        var members = plan.Members;
        if (plan.SubtypeOf(value) is { } subtype)
        {
            Add(PathText.Join(name, ReservedNames.Type), subtype.Name);
            members = planner.For(subtype.Shape).Members;
        }

        var formMembers = members.Where(member => member is { Binds: true, IsFromElsewhere: false });
        foreach (var member in formMembers.Where(member => filter?.Invoke(member) != false && leavesOut?.Invoke(member) != true))
        {
            if (member.TryGet(value, out var child) && member.CanTake(value, child))
                Write(member, child, PathText.Join(name, member.PostedName), depth);
        }
    }

    private void WriteRows(Slot row, IEnumerable<object?> rows, string name, int depth, bool keepsHoles)
    {
        Add(ReservedNames.List, name);
        var (count, needsMarkers) = (0, false);
        foreach (var value in rows)
        {
            var before = _fields.Count;
            Write(row, value, PathText.Join(name, count++), depth);
            needsMarkers |= _fields.Count == before && !keepsHoles;
        }

        // Only a marker can speak for a row that has no fields, and then every row needs one.
        for (var position = 0; needsMarkers && position < count; position++)
            Add(PathText.Join(name, ReservedNames.Marker), position.ToString(System.Globalization.CultureInfo.InvariantCulture));
    }

    private void WriteEntries(Plan plan, IEnumerable<KeyValuePair<object, object?>> entries, string name, int depth)
    {
        Add(ReservedNames.List, name);
        var (keySlot, valueSlot) = (plan.Row!.Plan.Members[0], plan.Row.Plan.Members[1]);
        var position = 0;
        foreach (var (key, value) in entries)
        {
            if (keySlot.Plan.Kind == PlanKind.Leaf)
            {
                Write(valueSlot, value, name + PathText.Bracket(DictionaryEntries.KeyText(plan, key)), depth);
                continue;
            }

            var pair = PathText.Join(name, position++);
            Write(keySlot, key, PathText.Join(pair, keySlot.PostedName), depth + 1);
            Write(valueSlot, value, PathText.Join(pair, valueSlot.PostedName), depth + 1);
        }
    }

    private void Add(string name, string value) => _fields.Add(new(name, value));
}
