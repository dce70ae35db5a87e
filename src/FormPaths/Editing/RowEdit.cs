namespace FormPaths;

/// <summary>A list's rows while an edit changes them. Each knows where it was, since Allow may care.</summary>
internal sealed class RowEdit(PathEditor editor, FormPath path, object list, RowContainer container)
{
    private const int New = -1;

    private readonly List<(object? Value, int From)> _rows = [.. container.Rows(list).Select((row, position) => (row, position))];
    private readonly List<(object? Value, int From)> _removed = [];

    public int Count => _rows.Count;

    public bool IsChanged => _removed.Count > 0 || _rows.Index().Any(row => row.Item.From != row.Index);

    public List<object?> Values => _rows.ConvertAll(row => row.Value);

    public void Reverse() => _rows.Reverse();

    /// <summary>A row that Allow refuses is not shown to the predicate, and stays.</summary>
    public void Keep(Func<object?, bool> keep) => RemoveWhere(row =>
        !Veto.Refuses(editor.Options, path.Append(row.From), row.Value, list) && !keep(JsonValues.Unwrap(row.Value)));

    public void RemoveAt(IReadOnlySet<int> positions) => RemoveWhere(row => positions.Contains(row.From));

    /// <param name="start">Negative to count from the end.</param>
    /// <param name="count">How many rows go.</param>
    /// <param name="added">What takes their place.</param>
    /// <param name="owners">The containers that those come from.</param>
    public void Splice(int start, int count, object?[] added, object[]? owners = null)
    {
        var first = Math.Clamp(start < 0 ? Count + start : start, 0, Count);
        var length = Math.Min(count, Count - first);
        _removed.AddRange(_rows.GetRange(first, length));
        _rows.RemoveRange(first, length);
        _rows.InsertRange(first, [.. added.Select((row, offset) => (Fit(row, path.Append(first + offset), owners), New))]);
    }

    public void RequireAllowed()
    {
        if (editor.Values.Veto is not { } veto)
            return;

        foreach (var (value, from) in _removed)
        {
            veto.RequireAllowed(path.Append(from), value, list);
            veto.RequireMayGo(value, path.Append(from));
        }

        foreach (var (position, (value, from)) in _rows.Index())
        {
            if (from == New)
                veto.RequireAllowed(path.Append(position), value, list);
            else if (from != position)
                veto.RequireMayMove(list, value, path.Append(from), path.Append(position));
        }
    }

    private void RemoveWhere(Func<(object? Value, int From), bool> goes)
    {
        var sorted = _rows.ToLookup(goes);
        _removed.AddRange(sorted[true]);
        _rows.Clear();
        _rows.AddRange(sorted[false]);
    }

    private object? Fit(object? row, FormPath at, object[]? owners) =>
        editor.Values.Fit(new(at, container.RowType, null, Exists: false), editor.Values.Copy(row, at, owners));
}
