using System.Text.Json;
using System.Text.Json.Nodes;

namespace FormPaths;

/// <summary>Copies every container, keeping its type, and shares the leaves.</summary>
/// <param name="options">Supplies the depth.</param>
/// <param name="dropsNullRows">Leaves null rows out of lists.</param>
internal sealed class Copier(PathOptions options, bool dropsNullRows = false)
{
    private readonly Journal _journal = new(options);
    private readonly Trail _trail = new(options);

    public object? Copy(object? value, FormPath path)
    {
        if (value is JsonNode node)
            return dropsNullRows ? Compact(JsonValues.Clone(node, path, options)) : JsonValues.Clone(node, path, options);
        if (value is byte[] bytes)
            return bytes.Clone();
        if (value is JsonElement || Container.Of(value) is not { } container)
            return value;

        _trail.Enter(value!, path);
        var children = container.Children(value!, options)
            .Where(child => container.IsList ? !dropsNullRows || child.Value is not null : IsMutable(child.Value) && container.Stores(value!, child.Segment, options))
            .Select(child => (child.Segment, Value: Copy(child.Value, path.Append(child.Segment))))
            .ToList();
        _trail.Leave(value!);

        _journal.Path = path;
        var copy = container.Clone(value!, _journal);
        return container is RowContainer list
            ? list.Refill(copy, children.ConvertAll(child => child.Value), _journal)
            : children.Aggregate(copy, (owner, child) => container.PutCopy(owner, child.Segment, child.Value, _journal));
    }

    private static bool IsMutable(object? value) => value is JsonNode or byte[] || Container.Of(value) is not null;

    private static JsonNode? Compact(JsonNode? json)
    {
        (json as JsonArray)?.RemoveAll(row => row is null);
        foreach (var child in json as JsonArray ?? (json as JsonObject)?.Select(property => property.Value) ?? [])
            Compact(child);
        return json;
    }
}
