using System.Text.Json.Nodes;

namespace FormPaths;

/// <summary>Makes JSON from the part of a tree that has no schema. Every leaf is text, since a form says nothing of types.</summary>
internal readonly struct JsonBuilder(FormTree tree)
{
    /// <param name="node">A node whose slot is some kind of <see cref="JsonNode"/>.</param>
    /// <param name="existing">JSON to fill in place, if any.</param>
    /// <param name="value">The result.</param>
    public bool TryBuild(int node, object? existing, out object? value)
    {
        var declared = tree[node].Slot.DeclaredType;
        value = Build(node, existing) ?? (node == 0 || tree[node].Is(NodeFlags.Declared | NodeFlags.Marked) ? Empty(declared, node) : null);
        if (value is null || declared.IsInstanceOfType(value))
            return true;

        tree.Errors.Add(node, tree.Messages.Conflict);
        value = node == 0 ? Empty(declared, node) : null;
        return node == 0;
    }

    private static JsonNode? Empty(Type declared, int node)
    {
        if (declared == typeof(JsonArray))
            return new JsonArray();

        var isUntypedRoot = node == FormTree.Root && declared == typeof(JsonNode);
        return declared == typeof(JsonObject) || isUntypedRoot ? new JsonObject() : null;
    }

    private JsonNode? Build(int node, object? existing)
    {
        var isList = tree[node].Is(NodeFlags.JsonList);
        if (tree[node].HasValue && (isList ? tree[node].RowCount > 0 || !tree[node].Is(NodeFlags.Declared) : tree[node].RowCount > 0))
            tree.Errors.Add(node, tree.Messages.Conflict);

        if (tree[node] is { HasValue: true, RowCount: 0 })
            return BuildLeaf(node, isList || tree[node].Slot.DeclaredType == typeof(JsonArray));

        if (isList)
        {
            var array = existing as JsonArray ?? [];
            array.Clear();
            foreach (var row in tree.Children(node))
            {
                var built = Build(row, null);
                tree[row].Built = built;
                array.Add(built);
            }

            return array;
        }

        if (tree[node].RowCount == 0 && existing is null)
            return null;

        var properties = existing as JsonObject ?? [];
        properties.Clear();
        foreach (var property in tree.Children(node))
        {
            if (!properties.TryAdd(tree.Key(property).ToText(), Build(property, null)))
                tree.Errors.Add(node, tree.Messages.RepeatedKey(tree.Key(property).ToText()));
        }

        return properties;
    }

    // With no type to say that only one value fits, several make a list, so that none is lost.
    private JsonNode? BuildLeaf(int node, bool isList)
    {
        if (!new LeafReader(tree).IsText(node))
            return null;

        // A ticked checkbox and its companion are one answer.
        if (!isList && tree.Values(node) is ["true", "false"])
            return "true";

        var values = tree.Values(node).ConvertAll(text => string.IsNullOrWhiteSpace(text) ? null : (JsonNode)JsonValue.Create(text));
        return values is [var only] && !isList ? only : new JsonArray([.. values]);
    }
}
