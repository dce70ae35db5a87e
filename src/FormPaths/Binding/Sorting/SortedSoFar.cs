namespace FormPaths;

/// <summary>What the form's other fields say, for a segment whose meaning depends on them.</summary>
internal sealed class SortedSoFar(FormTree tree)
{
    private Dictionary<int, HashSet<string>>? _markers;
    private bool? _hasBracketedName;

    /// <summary>Whether every field has been seen, so that nothing can be put off.</summary>
    public bool IsComplete { get; set; }

    /// <summary>Whether some name is plainly that of a list with no prefix.</summary>
    public bool HasBracketedName => _hasBracketedName ??=
        Enumerable.Range(0, tree.Fields.Count).Any(each => tree.Fields[tree.Fields.Subject(each)] is [] or [(byte)'[', ..]);

    /// <summary>Whether a list's markers name a key. Ask once <see cref="IsComplete"/>.</summary>
    public bool IsMarked(int list, ReadOnlySpan<byte> key)
    {
        if (list == FormTree.None || !tree[list].HasValue)
            return false;

        _markers ??= [];
        if (!_markers.TryGetValue(list, out var keys))
            _markers[list] = keys = new(tree.Values(list), StringComparer.OrdinalIgnoreCase);
        return keys.Contains(key.ToText());
    }
}
