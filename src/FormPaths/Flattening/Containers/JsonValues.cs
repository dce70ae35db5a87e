using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace FormPaths;

/// <summary>Moves leaves between JSON and plain values, with no serializer, so that it works under Native AOT.</summary>
internal static class JsonValues
{
    private static readonly JsonDocumentOptions AnyDepth = new() { MaxDepth = int.MaxValue };

    /// <summary>A JSON leaf as a string, number or boolean. Anything else is returned as it is.</summary>
    public static object? Unwrap(object? value) => value switch
    {
        JsonValue leaf => leaf.GetValue<object>() is var inner and not JsonElement ? inner : Unwrap(leaf.GetValue<JsonElement>()),
        JsonElement { ValueKind: JsonValueKind.String } element => element.GetString(),
        JsonElement { ValueKind: JsonValueKind.True or JsonValueKind.False } element => element.GetBoolean(),
        JsonElement { ValueKind: JsonValueKind.Null or JsonValueKind.Undefined } => null,
        JsonElement { ValueKind: JsonValueKind.Number } element => Number(element),
        _ => value,
    };

    /// <summary>Null if the value is no leaf.</summary>
    public static JsonValue? Wrap(object leaf) => leaf switch
    {
        JsonValue node => (JsonValue)node.DeepClone(),
        JsonElement element => JsonValue.Create(element.Clone()),
        string text => JsonValue.Create(text),
        bool answer => JsonValue.Create(answer),
        int number => JsonValue.Create(number),
        long number => JsonValue.Create(number),
        decimal number => JsonValue.Create(number),
        double number => JsonValue.Create(number),
        _ => Shape.Of(leaf.GetType()) is LeafShape shape ? WrapText(leaf, LeafConverters.For(shape)) : null,
    };

    private static JsonValue? WrapText(object leaf, LeafConverter converter) => converter.Kind == LeafKind.Number
        ? JsonValue.Create(JsonElement.Parse(converter.Write(leaf)))
        : JsonValue.Create(converter.Write(leaf));

    /// <summary>Unlike <see cref="JsonNode.DeepClone"/>, this stops at a depth instead of overflowing the stack.</summary>
    public static JsonNode? Clone(JsonNode? node, FormPath path, PathOptions options, int depth = 0) => node switch
    {
        JsonObject or JsonArray when path.Steps.Length + depth > options.MaxDepth => throw PathException.TooDeep(path, options),
        JsonObject json => new JsonObject(json.Select(property => KeyValuePair.Create(property.Key, Clone(property.Value, path, options, depth + 1))), json.Options),
        JsonArray json => new JsonArray(json.Options ?? default, [.. json.Select(row => Clone(row, path, options, depth + 1))]),
        _ => node?.DeepClone(),
    };

    public static JsonNode? ToNode(JsonElement element) => element.ValueKind switch
    {
        JsonValueKind.Object => JsonObject.Create(element),
        JsonValueKind.Array => JsonArray.Create(element),
        JsonValueKind.Undefined => null,
        _ => JsonValue.Create(element),
    };

    public static JsonElement ToElement(JsonNode? node) => JsonElement.Parse(node?.ToJsonString() ?? "null", AnyDepth);

    // The narrowest type that loses nothing. A number that none can hold stays an element.
    private static object Number(JsonElement element)
    {
        if (element.TryGetInt32(out var small))
            return small;
        if (element.TryGetInt64(out var large))
            return large;

        var text = element.GetRawText();
        if (text.AsSpan().ContainsAny('e', 'E'))
            return element.TryGetDouble(out var real) && double.IsFinite(real) ? real : element;

        return element.TryGetDecimal(out var exact) && Digits(exact.ToString(CultureInfo.InvariantCulture)) == Digits(text) ? exact : element;
    }

    private static string Digits(string number) => (number.Contains('.') ? number.TrimEnd('0').TrimEnd('.') : number).TrimStart('-');
}
