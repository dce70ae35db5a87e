using System.Collections.ObjectModel;

namespace FormPaths;

/// <summary>Lists what was typed, by position.</summary>
internal static class TypedText
{
    public static IReadOnlyDictionary<string, string> Collect(FormTree tree)
    {
        var fields = new List<KeyValuePair<string, string>>();
        Collect(Location.Of(tree, 0), fields);

        // Templates spell names in either case. Only a dictionary's keys can differ by case alone.
        var isAmbiguous = fields.DistinctBy(field => field.Key, StringComparer.OrdinalIgnoreCase).Count() < fields.Count;
        var byPath = new OrderedDictionary<string, string>(fields.Count, isAmbiguous ? StringComparer.Ordinal : StringComparer.OrdinalIgnoreCase);
        fields.ForEach(field => byPath.TryAdd(field.Key, field.Value));
        return new ReadOnlyDictionary<string, string>(byPath);
    }

    private static void Collect(Location place, List<KeyValuePair<string, string>> fields)
    {
        var (tree, node) = (place.Tree, place.Tree[place.Node]);
        if (node.Is(NodeFlags.Set) && tree.TryGetHeld(place.Node, out var held) && held is string given)
            fields.Add(new(place.Path.ToString(), given));
        else if (node is { HasValue: true, Plan.Kind: PlanKind.Object })
            fields.Add(new(place.Path.Append(ReservedNames.Type).ToString(), tree.Values(place.Node)[0]));
        else if (node is { HasValue: true, Plan.Kind: PlanKind.Json } && (node.FirstValue != node.LastValue || node.Is(NodeFlags.JsonList)))
            fields.AddRange(tree.Values(place.Node).Select((text, position) => KeyValuePair.Create(place.Path.Append(position).ToString(), text)));
        else if (node is { HasValue: true, Plan.TakesValues: true })
            fields.Add(new(place.Path.ToString(), new LeafReader(tree).Text(place.Node).ToText()));

        foreach (var child in tree.Children(place.Node))
            Collect(place.Child(child), fields);
    }
}
