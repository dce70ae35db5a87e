using System.Text;
using Microsoft.AspNetCore.Mvc.Rendering;
using Microsoft.AspNetCore.Mvc.ViewFeatures;

namespace FormPaths.AspNetCore;

/// <summary>For a view from before FormPaths that renders rows under the keys that were posted, while ModelState has them by position.</summary>
/// <param name="view">The view.</param>
/// <param name="name">The full name that it renders.</param>
/// <param name="lambda">The value, if the name's end comes from a lambda.</param>
internal readonly struct ReusedKeys(ViewContext view, string name, ModelExplorer? lambda)
{
    /// <summary>The ModelState key that has the name's text and errors. Null if that is the name itself.</summary>
    public string? FindKey()
    {
        if (!name.Contains('[') || FormsByPrefix.Of(view.HttpContext, view.ViewData.ModelState) is not { } forms)
            return null;

        foreach (var form in forms.Above(name))
        {
            if (KeyIn(form.KeptTree) is { } key)
                return key;
        }

        return null;
    }

    private string? KeyIn(FormTree tree)
    {
        var at = tree.Setup.Prefix.KeyName.Length;
        var (key, node) = (name[..at], FormTree.Root);
        while (at < name.Length && node != FormTree.None && PathScanner.Next(name.AsSpan(), at) is { IsMalformed: false } token)
        {
            node = Step(tree, node, token);
            var isByPosition = node != FormTree.None && HasPosition(tree, node);
            key = isByPosition ? PathText.Join(key, tree[node].Position) : key + name[at..token.End];
            at = token.End;

            // The value of labels[en] has no segment of its own.
            if (node != FormTree.None && tree[node].Plan.Kind == PlanKind.Entry && !isByPosition)
                node = tree.Child(node, 1);
        }

        key += name[at..];
        return key == name ? null : key;
    }

    private static bool HasPosition(FormTree tree, int node) => tree[tree[node].Parent].Plan.Kind == PlanKind.List || tree[node].Is(NodeFlags.Pair);

    private int Step(FormTree tree, int owner, Token token)
    {
        var text = PathText.Content(name, token);
        if (tree[owner].Plan.Row is null)
            return tree[owner].Plan.FindMember(text) is { } member ? tree.Child(owner, member.Index) : FormTree.None;

        var byKey = RowUnder(tree, owner, text);
        var byPosition = PathSegment.TryReadIndex(text, out var position) ? tree.RowOf(owner, position) : FormTree.None;
        if (byPosition == FormTree.None || !HasPosition(tree, byPosition))
            return byKey;
        return byKey != FormTree.None && MeansKey(tree, byKey, byPosition, token.End) ? byKey : byPosition;
    }

    // A GUID may come back in the other case, which MVC overlooks.
    private static int RowUnder(FormTree tree, int list, string key)
    {
        foreach (var spelling in new[] { key, key.ToUpperInvariant(), key.ToLowerInvariant() })
        {
            var row = tree.FindRow(list, Encoding.UTF8.GetBytes(spelling));
            if (row != FormTree.None && tree[row].Position >= 0)
                return row;
        }

        return FormTree.None;
    }

    // A number can be one row's key and another's position. The value that is being shown decides, and else MVC's reading does.
    private bool MeansKey(FormTree tree, int byKey, int byPosition, int end)
    {
        var (keyed, positioned) = (tree[byKey].Built, tree[byPosition].Built);
        var isInLambda = lambda is not null && end > view.ViewData.TemplateInfo.HtmlFieldPrefix.Length;
        if (isInLambda)
            return byKey != byPosition && HoldsShownValue(keyed, end) && !HoldsShownValue(positioned, end);
        return IsViewsModel(keyed) || (tree[byKey].Is(NodeFlags.Marked) && !IsViewsModel(positioned));
    }

    private bool HoldsShownValue(object? row, int end) =>
        FormPath.TryParse(name[end..].TrimStart('.'), out var rest) && Nested.TryGet(row, rest, out var value) && Equals(value, lambda!.Model);

    private bool IsViewsModel(object? row)
    {
        for (var explorer = view.ViewData.ModelExplorer; explorer is not null && row is not null; explorer = explorer.Container)
        {
            if (ReferenceEquals(explorer.Model, row))
                return true;
        }

        return false;
    }
}
