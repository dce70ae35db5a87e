using System.Globalization;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace FormPaths;

/// <summary>Lays posted JSON, whose leaves are all text, over stored JSON. Neither is changed.</summary>
internal sealed class JsonMerger(FormTree tree)
{
    public JsonNode? Merge(JsonNode? posted, JsonNode? stored, int node)
    {
        if (ReadsAs(posted, stored, node))
            return stored?.DeepClone();

        if (posted is JsonArray rows)
        {
            // With no ids, nothing says which stored row a posted one was. It lends its leaves' types, and none of its data.
            var list = new JsonArray();
            foreach (var row in rows)
                list.Add(Merge(row, (stored as JsonArray)?.ElementAtOrDefault(list.Count), FormTree.None));
            return list;
        }

        if (posted is not JsonObject properties)
            return posted is null ? null : Typed(FormWriter.JsonText(posted), stored?.GetValueKind()) ?? posted.DeepClone();

        var merged = KeepsOthers(node) && stored is JsonObject ? (JsonObject)stored.DeepClone() : [];
        foreach (var (name, value) in properties)
            merged[name] = Merge(value, (stored as JsonObject)?[name], Property(node, name));
        return merged;
    }

    private static JsonValue? Typed(string? text, JsonValueKind? kind) => kind switch
    {
        JsonValueKind.Number when decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
            && number.ToString(CultureInfo.InvariantCulture) == text => JsonValue.Create(number),
        JsonValueKind.True or JsonValueKind.False when SwitchConverter.Read(Encoding.UTF8.GetBytes(text ?? "")) is { } answer =>
            JsonValue.Create(answer),
        _ => null,
    };

    private static string? TextOf(JsonNode? leaf) => leaf is null ? null : FormWriter.JsonText(leaf);

    public bool ReadsAs(JsonNode? posted, JsonNode? stored, int node) => (posted, stored) switch
    {
        (JsonArray rows, JsonArray old) => rows.Count == old.Count && RowsReadAs(rows, old, node),
        (JsonObject properties, JsonObject old) => (KeepsOthers(node) || properties.Count == old.Count) && AllReadAs(properties, old, node),
        (null or JsonValue, JsonValue) => StoredValues.AreSame(TextOf(stored), TextOf(posted)),
        _ => posted is null && stored is null,
    };

    private bool RowsReadAs(JsonArray rows, JsonArray old, int node) =>
        rows.Index().All(row => ReadsAs(row.Item, old[row.Index], tree.RowOf(node, row.Index)));

    private bool AllReadAs(JsonObject properties, JsonObject old, int node) =>
        properties.All(each => old.TryGetPropertyValue(each.Key, out var value) && ReadsAs(each.Value, value, Property(node, each.Key)));

    private bool KeepsOthers(int node) => node != FormTree.None && !tree[node].Is(NodeFlags.Declared);

    private int Property(int node, string name) => node == FormTree.None ? node : tree.FindRow(node, Encoding.UTF8.GetBytes(name));
}
