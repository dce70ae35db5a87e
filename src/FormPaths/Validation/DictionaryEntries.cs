using System.Globalization;

namespace FormPaths;

/// <summary>Pairs the values of a bound dictionary with the nodes that they came from.</summary>
internal static class DictionaryEntries
{
    /// <param name="tree">The form.</param>
    /// <param name="node">The dictionary's node, or none if it was not posted.</param>
    /// <param name="plan">The dictionary's plan.</param>
    /// <param name="dictionary">The dictionary.</param>
    public static IEnumerable<(string Key, object? Value, int Node)> Of(FormTree tree, int node, Plan plan, object dictionary)
    {
        var shape = (DictionaryShape)plan.Shape!;
        if (node == FormTree.None)
        {
            foreach (var (key, value) in shape.Entries(dictionary))
                yield return (KeyText(plan, key), value, FormTree.None);
            yield break;
        }

        foreach (var entry in tree.Children(node))
        {
            if (tree.TryGetHeld(entry, out var key) && shape.TryGet(dictionary, key!, out var value))
                yield return (tree.Key(entry).ToText(), value, tree.Child(entry, 1));
        }
    }

    public static string KeyText(Plan dictionary, object key) =>
        dictionary.Row!.Plan.Members[0].Plan is LeafPlan leaf ? leaf.Converter.Write(key) : Convert.ToString(key, CultureInfo.InvariantCulture) ?? "";
}
