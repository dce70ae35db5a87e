using System.Globalization;

namespace FormPaths.AspNetCore;

/// <summary>How posted text was read, without which it cannot be shown again to the same effect.</summary>
/// <param name="Culture">The culture that it was read in.</param>
/// <param name="Tree">The form that it came in, if FormPaths bound it.</param>
/// <param name="Node">Its node there.</param>
internal readonly record struct TextOrigin(CultureInfo Culture, FormTree? Tree = null, int Node = FormTree.None)
{
    /// <summary>Whether it came from a companion, and so is a value and not something that the visitor wrote.</summary>
    public bool IsExact => Tree is not null && Tree.Fields[Tree[Node].FirstValue].IsExact;

    /// <summary>Whether this is still the text that was posted.</summary>
    public bool Gave(string text) => Tree!.Fields.Value(Tree[Node].FirstValue).Spells(text) || Tree.Values(Node).Contains(text);

    /// <summary>The <c>__Exact</c> that came with it, by a pass over the form.</summary>
    public (string[] Shown, string[] Exact)? FindCompanion()
    {
        if (Tree is not { Fields: var fields } || fields.AllText.IndexOf("__Exact"u8) < 0)
            return null;

        var name = fields.Name(Tree[Node].FirstValue);
        for (var field = 0; field < fields.Count; field++)
        {
            var isIts = ReservedNames.Find(fields.Name(field)) == Reserved.Exact && fields[fields.Subject(field)].SequenceEqual(name);
            if (isIts && CompanionText.TryReadExact(fields.Value(field).ToText(), out var shown, out var exact, out _))
                return (shown, exact);
        }

        return null;
    }

    /// <summary>Adds those of a form's leaves whose text a culture bears on, under their keys.</summary>
    public static void Collect(FormTree tree, Dictionary<string, TextOrigin> origins) =>
        Collect(tree, 0, tree.Setup.Prefix.KeyName, origins);

    private static void Collect(FormTree tree, int node, string key, Dictionary<string, TextOrigin> origins)
    {
        for (int at = 0, count = tree.ChildCount(node); at < count; at++)
        {
            var child = tree.Child(node, at);
            if (child == FormTree.None || tree[child].Plan is LeafPlan { Converter.Kind: LeafKind.Text or LeafKind.Switch })
                continue;

            // The values of a repeated name are kept under their list's key.
            var childKey = tree[child].Is(NodeFlags.Keyless) ? key : Location.ChildKey(tree, child, key);
            if (tree[child] is { Plan.Kind: PlanKind.Leaf or PlanKind.Delegated, HasValue: true })
                origins[childKey] = new(tree.Culture(child, tree[child].FirstValue), tree, child);
            else
                Collect(tree, child, childKey, origins);
        }
    }
}
