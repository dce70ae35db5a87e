using System.Text.Json;
using System.Text.Json.Nodes;

namespace FormPaths;

internal sealed class JsonObjectContainer : Container
{
    public static JsonObjectContainer Instance { get; } = new();

    public override bool TryGet(object container, PathSegment segment, PathOptions options, out object? value)
    {
        var isFound = ((JsonObject)container).TryGetPropertyValue(segment.Name, out var node);
        value = node;
        return isFound;
    }

    public override IEnumerable<(PathSegment Segment, object? Value)> Children(object container, PathOptions options) =>
        ((JsonObject)container).Select(property => (new PathSegment(property.Key), (object?)property.Value));

    public override PathSegment Spell(object container, PathSegment segment, PathOptions options) =>
        ((JsonObject)container).IndexOf(segment.Name) is var at and >= 0 ? ((JsonObject)container).GetAt(at).Key : segment.Name;

    public override Type TypeAt(PathSegment segment, Journal journal) => typeof(JsonNode);

    public override object Put(object container, PathSegment segment, object? value, Journal journal)
    {
        var (json, name) = ((JsonObject)container, segment.Name);
        journal.OnRollBack(json.TryGetPropertyValue(name, out var old) ? () => json[name] = old : () => json.Remove(name));
        json[name] = (JsonNode?)value;
        return json;
    }

    public override object Remove(object container, PathSegment segment, Journal journal)
    {
        var json = (JsonObject)container;
        var at = json.IndexOf(segment.Name);
        var (name, old) = json.GetAt(at);
        json.RemoveAt(at);
        journal.OnRollBack(() => json.Insert(at, name, old));
        return json;
    }

    public override object Clone(object container, Journal journal) => JsonValues.Clone((JsonNode)container, journal.Path, journal.Options)!;
}

internal sealed class JsonArrayContainer : RowContainer
{
    public static JsonArrayContainer Instance { get; } = new();

    public override Type RowType => typeof(JsonNode);

    public override IEnumerable<object?> Rows(object list) => (JsonArray)list;

    public override bool TryGet(object container, PathSegment segment, PathOptions options, out object? value)
    {
        var isFound = segment.TryGetPosition(out var position) && position < ((JsonArray)container).Count;
        value = isFound ? ((JsonArray)container)[position] : null;
        return isFound;
    }

    public override object Put(object container, PathSegment segment, object? value, Journal journal)
    {
        var (json, count) = ((JsonArray)container, ((JsonArray)container).Count);
        segment.TryGetPosition(out var position);
        journal.Pad(position - count);
        var old = position < count ? json[position] : null;
        journal.OnRollBack(position < count ? () => json[position] = old : () => json.RemoveRange(count, json.Count - count));
        while (json.Count <= position)
            json.Add(null);
        json[position] = (JsonNode?)value;
        return json;
    }

    public override object Remove(object container, PathSegment segment, Journal journal)
    {
        segment.TryGetPosition(out var position);
        var (json, old) = ((JsonArray)container, ((JsonArray)container)[position]);
        json.RemoveAt(position);
        journal.OnRollBack(() => json.Insert(position, old));
        return json;
    }

    public override object Refill(object list, List<object?> rows, Journal journal)
    {
        var (json, old) = ((JsonArray)list, Rows(list).ToList());
        journal.OnRollBack(() => Fill(json, old));
        Fill(json, rows);
        return json;
    }

    public override object Clone(object container, Journal journal) => JsonValues.Clone((JsonNode)container, journal.Path, journal.Options)!;

    private static void Fill(JsonArray json, List<object?> rows)
    {
        json.Clear();
        rows.ForEach(row => json.Add((JsonNode?)row));
    }
}

/// <summary>A <see cref="JsonElement"/> that is an object or an array. It can only be read.</summary>
internal sealed class JsonElementContainer(bool isList) : Container
{
    private static readonly JsonElementContainer Properties = new(isList: false), Rows = new(isList: true);

    public override bool IsList => isList;

    public static JsonElementContainer? Of(JsonElement element) => element.ValueKind switch
    {
        JsonValueKind.Object => Properties,
        JsonValueKind.Array => Rows,
        _ => null,
    };

    public override bool TryGet(object container, PathSegment segment, PathOptions options, out object? value)
    {
        var element = (JsonElement)container;
        value = null;
        if (isList && segment.TryGetPosition(out var position) && position < element.GetArrayLength())
            value = element[position];
        else if (!isList && element.TryGetProperty(segment.Name, out var child))
            value = child;

        return value is not null;
    }

    public override IEnumerable<(PathSegment Segment, object? Value)> Children(object container, PathOptions options) => isList
        ? ((JsonElement)container).EnumerateArray().Select((row, position) => (new PathSegment(position), (object?)row))
        : ((JsonElement)container).EnumerateObject().Select(property => (new PathSegment(property.Name), (object?)property.Value));

    public override Type TypeAt(PathSegment segment, Journal journal) => throw ReadOnly(journal);

    public override object Put(object container, PathSegment segment, object? value, Journal journal) => throw ReadOnly(journal);

    public override object Remove(object container, PathSegment segment, Journal journal) => throw ReadOnly(journal);

    public override object Clone(object container, Journal journal) => throw ReadOnly(journal);

    private static PathException ReadOnly(Journal journal) => journal.Fail("a JsonElement can only be read. Parse it as a JsonNode to change it.");
}
