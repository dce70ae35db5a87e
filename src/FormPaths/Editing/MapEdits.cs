using System.Text.Json.Nodes;

namespace FormPaths;

/// <summary>A flat map as edits, with the conventions that <see cref="Normalizer"/> reads in it.</summary>
internal static class MapEdits
{
    public static object? Apply(PathEditor editor, object? root, KeyValuePair<string, object?>[] map)
    {
        var options = editor.Options;
        var entries = map.Select(entry => (Path: ((FormPath)entry.Key).Under(options), entry.Value, Target: FlatMap.ReferenceIn(entry.Value, options)));

        // A subtype decides which members there are, and a reference needs what it leads to.
        foreach (var (path, value, target) in entries.OrderBy(entry => entry.Target is not null).ThenBy(entry => TypeRank(entry.Path)))
        {
            if (target is not null)
                root = SetReference(editor, root, path, target);
            else if (path.Steps is [.., { Name: ReservedNames.Type }])
                root = SetSubtype(editor, root, path, value);
            else
                root = editor.Apply(root, path, SetValue(FlatMap.Unescape(value, options)));
        }

        return root;
    }

    /// <summary>Makes the owner of a <c>$type</c> an object of that subtype. In a dictionary or JSON it is a key like any other.</summary>
    public static object? SetSubtype(PathEditor editor, object? root, FormPath path, object? name)
    {
        var isKey = true;
        var edit = new Edit((_, spot) =>
        {
            var declared = spot.Type == typeof(object) && spot.Value is not null ? spot.Value.GetType() : spot.Type;
            if (Shape.Of(declared) is not ObjectShape shape)
                return PathEditor.Same;

            isKey = false;
            var subtype = ObjectCoercion.SubtypeOf(shape, name, spot.Path);
            var isThere = spot.Value is not null && (shape.Subtypes is [] || spot.Value.GetType() == subtype.Type);
            if (isThere)
                return PathEditor.Same;

            editor.Values.Remove(spot);
            return editor.Values.Create(spot with { Type = subtype.Type }, ReservedNames.Type);
        });

        var owner = FormPath.Create(path.Steps.AsSpan(..^1));
        root = editor.Apply(root, owner, edit with { PassesOverReadOnly = true });
        return isKey ? editor.Apply(root, path, SetValue(name)) : root;
    }

    private static int TypeRank(FormPath path) => path.Steps is [.., { Name: ReservedNames.Type }] ? path.Steps.Length : int.MaxValue;

    private static Edit SetValue(object? value) => new((editor, spot) =>
    {
        // What is there is emptied rather than replaced, since it may have no setter.
        var existing = Container.Of(spot.Value);
        if (FlatMap.IsEmptyContainer(value, out var isList) && existing is RowContainer or DictionaryContainer && isList == existing.IsList)
            return editor.Empty(spot);

        return editor.Values.Fit(spot, editor.Values.Copy(value, spot.Path), restores: true);
    })
    { PassesOverReadOnly = true };

    private static object? SetReference(PathEditor editor, object? root, FormPath path, FormPath target)
    {
        FlatMap.RequireCycle(path, target, editor.Options);

        // In a copy, the first round clones the containers on the way, and the second points at the clone.
        for (var round = 0; round < 2; round++)
        {
            PathReader.TryGet(root, target, editor.Options, out var container);
            if (Container.Of(container) is null || container is JsonNode)
                throw new PathException(path, $"the reference to '{target}' leads to no container that can be referred to.");

            var edit = new Edit((_, spot) => ReferenceEquals(spot.Value, container) ? PathEditor.Same : Refer(editor, spot, container!, target));
            root = editor.Apply(root, path, edit with { PassesOverReadOnly = true });
        }

        return root;
    }

    private static object Refer(PathEditor editor, Spot spot, object container, FormPath target)
    {
        editor.Values.Remove(spot);
        if (new Veto(editor.Options).RefusesPartOf(container, target))
            throw new PathException(spot.Path, $"this would be another way to a part of '{target}' that Allow refuses.");

        return spot.Type.IsInstanceOfType(container) ? container : throw Coercion.Mismatch(spot.Type, container, spot.Path);
    }
}
