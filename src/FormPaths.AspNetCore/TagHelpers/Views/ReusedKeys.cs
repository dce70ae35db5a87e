using System.Text;
using Microsoft.AspNetCore.Mvc.ViewFeatures;

namespace FormPaths.AspNetCore;

/// <summary>For a view from before FormPaths that renders rows under the keys that were posted, while ModelState has them by position.</summary>
/// <param name="view">The view's data.</param>
/// <param name="name">The full name that it renders.</param>
/// <param name="keysEnd">From here on the name comes from a lambda, in which an index is a position.</param>
internal readonly struct ReusedKeys(ViewDataDictionary view, string name, int keysEnd)
{
    /// <summary>The ModelState key that has the name's text and errors. Null if that is the name itself.</summary>
    public string? FindKey()
    {
        if (view.ModelState.Count == 0 || !name.AsSpan(0, keysEnd).Contains('['))
            return null;

        foreach (var form in MvcBoundForm.Of(view.ModelState))
        {
            if (PlaceFinder.IsUnder(name.ToUpperInvariant(), form.Tree.Setup.Prefix.KeyName.ToUpperInvariant()) && KeyIn(form.KeptTree) is { } key)
                return key;
        }

        return null;
    }

    private string? KeyIn(FormTree tree)
    {
        var at = tree.Setup.Prefix.KeyName.Length;
        var (key, node) = (name[..at], FormTree.Root);
        while (at < keysEnd && node != FormTree.None && PathScanner.Next(name.AsSpan(), at) is { IsMalformed: false } token)
        {
            var (owner, text) = (node, PathText.Content(name, token));
            node = tree[owner].Plan.Row is null ? MemberOf(tree, owner, text) : RowOf(tree, owner, text);
            var isByPosition = node != FormTree.None && (tree[owner].Plan.Kind == PlanKind.List || tree[node].Is(NodeFlags.Pair));
            key = isByPosition ? PathText.Join(key, tree[node].Position) : key + name[at..token.End];
            at = token.End;
        }

        key += name[at..];
        return key == name ? null : key;
    }

    private static int MemberOf(FormTree tree, int owner, string text)
    {
        // The value of labels[en] has no segment of its own.
        if (tree[owner].Plan.Kind == PlanKind.Entry && !tree[owner].Is(NodeFlags.Pair))
            owner = tree.Child(owner, 1);
        return owner != FormTree.None && tree[owner].Plan.FindMember(text) is { } member ? tree.Child(owner, member.Index) : FormTree.None;
    }

    // A number can be one row's key and another's position. The view's own model decides, and else MVC's reading does.
    private int RowOf(FormTree tree, int list, string text)
    {
        var byKey = tree.FindRow(list, Encoding.UTF8.GetBytes(text));
        var byPosition = PathSegment.TryReadIndex(text, out var position) ? tree.RowOf(list, position) : FormTree.None;
        if (byKey == FormTree.None || tree[byKey].Position < 0)
            return byPosition;
        if (byPosition == FormTree.None || IsShown(tree[byKey].Built))
            return byKey;

        var wasBoundByKeyInMvc = tree[byKey].Is(NodeFlags.Marked);
        return wasBoundByKeyInMvc && !IsShown(tree[byPosition].Built) ? byKey : byPosition;
    }

    private bool IsShown(object? row)
    {
        for (var explorer = view.ModelExplorer; explorer is not null && row is not null; explorer = explorer.Container)
        {
            if (ReferenceEquals(explorer.Model, row))
                return true;
        }

        return false;
    }
}
