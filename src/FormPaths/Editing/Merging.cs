namespace FormPaths;

/// <summary>A deep merge, as one edit for each leaf and list of the source.</summary>
internal static class Merging
{
    public static object? Apply(PathEditor editor, object? root, FormPath path, object? source, Trail trail)
    {
        if (source == Patch.Delete)
            return editor.Apply(root, path, Edit.Remove);
        if (Container.Of(source) is not { IsList: false } container)
            return editor.Apply(root, path, Edit.Set(source, alwaysCopies: true));

        // An object replaces a list or a leaf, and is merged into anything else. A null is made by the first edit under it.
        var isEmpty = !container.Children(source!, editor.Options).Any();
        root = editor.Apply(root, path, new((_, spot) => Container.Of(spot.Value) is { IsList: false } || (spot.Value is null && !isEmpty)
            ? PathEditor.Same
            : editor.Fit(spot, new Dictionary<string, object?>())));

        trail.Enter(source!, path);
        foreach (var (segment, value) in container.Children(source!, editor.Options).Where(child => container.Stores(source!, child.Segment, editor.Options)).ToList())
            root = Apply(editor, root, path.Append(segment), value, trail);
        trail.Leave(source!);
        return root;
    }
}
