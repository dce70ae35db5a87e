using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace FormPaths.Expressions;

/// <summary>Turns what a formula gave into something that can be kept.</summary>
internal static class Results
{
    /// <summary>A formula's text is plain text, which whoever shows it encodes.</summary>
    public static JsonSerializerOptions Unescaped { get; } = new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    /// <summary>A leaf as it is, and a container as JSON that nobody else holds.</summary>
    public static object? Freeze(object? value, ExpressionOptions options)
    {
        if (value is Missing)
            return value;

        var size = 0L;
        Measure(value, options, ref size, depth: 0);
        return Container.Of(value) is null ? JsonValues.Unwrap(value) : ToJson(value, options);
    }

    public static JsonNode? ToJson(object? value, ExpressionOptions options) =>
        (JsonNode?)new Coercion(options.Paths).To(typeof(JsonNode), value, FormPath.Root);

    /// <summary>Adds up values and characters, and stops as soon as there are too many.</summary>
    public static void Measure(object? value, ExpressionOptions options, ref long size, int depth)
    {
        var container = Container.Of(value);
        options.CheckSize(size += container is null && JsonValues.Unwrap(value) is string text ? Math.Max(1, text.Length) : 1);
        if (depth > options.Paths.MaxDepth)
            throw new ExpressionException($"The result contains itself, or is deeper than MaxDepth, which is {options.Paths.MaxDepth}.") { IsFatal = true };

        foreach (var (_, child) in container?.Children(value!, options.Paths) ?? [])
            Measure(child, options, ref size, depth + 1);
    }
}
