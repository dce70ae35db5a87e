namespace FormPaths;

/// <summary>Finds the fields under a prefix without a pass over all of them, for callers that bind row after row.</summary>
internal sealed class NameIndex
{
    private readonly string[] _subjects;
    private readonly int[] _indexes;

    public NameIndex(FieldList fields)
    {
        _indexes = [.. Enumerable.Range(0, fields.Count)];
        _subjects = [.. _indexes.Select(index => fields[fields.Subject(index)].ToText())];
        Array.Sort(_subjects, _indexes, StringComparer.OrdinalIgnoreCase);
    }

    /// <summary>In posted order.</summary>
    public List<int> StartingWith(string prefix)
    {
        var at = Array.BinarySearch(_subjects, prefix, StringComparer.OrdinalIgnoreCase);
        at = at < 0 ? ~at : at;
        while (at > 0 && _subjects[at - 1].Equals(prefix, StringComparison.OrdinalIgnoreCase))
            at--;

        var found = new List<int>();
        for (; at < _subjects.Length && _subjects[at].StartsWith(prefix, StringComparison.OrdinalIgnoreCase); at++)
            found.Add(_indexes[at]);
        found.Sort();
        return found;
    }
}
