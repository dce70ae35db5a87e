namespace FormPaths;

/// <summary>A deep merge, as one edit for each leaf and list of the source.</summary>
internal sealed class Merging(PathEditor editor)
{
    private readonly Trail _trail = new(editor.Options);

    public object? Apply(object? root, FormPath path, object? source)
    {
        if (source == Patch.Delete)
            return editor.Apply(root, path, Edit.Remove);
        if (Container.Of(source) is not { IsList: false } container)
            return editor.Apply(root, path, Edit.Set(source, alwaysCopies: true));

        var children = container.Children(source!, editor.Options).Where(child => container.Stores(source!, child.Segment, editor.Options)).ToList();
        root = editor.Apply(root, path, new((_, spot) => MakeRoom(spot, isSourceEmpty: children.Count == 0)));

        _trail.Enter(source!, path);
        foreach (var (segment, value) in children.OrderBy(child => child.Segment != ReservedNames.Type))
        {
            var isSubtype = segment == ReservedNames.Type && JsonValues.Unwrap(value) is string or int;
            root = isSubtype ? MapEdits.SetSubtype(editor, root, path.Append(segment), value) : Apply(root, path.Append(segment), value);
        }

        _trail.Leave(source!);
        return root;
    }

    // An object replaces a list or a leaf, and is merged into anything else. A null is made by the first edit under it.
    private object? MakeRoom(Spot spot, bool isSourceEmpty)
    {
        var takesMembers = Container.Of(spot.Value) is { IsList: false } || (spot.Value is null && !isSourceEmpty);
        return takesMembers ? PathEditor.Same : editor.Values.Fit(spot, new Dictionary<string, object?>());
    }
}
