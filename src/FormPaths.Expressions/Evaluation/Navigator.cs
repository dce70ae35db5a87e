namespace FormPaths.Expressions;

/// <summary>Takes single steps through data, keeping each value's path and asking <c>Allow</c> on the way.</summary>
internal sealed class Navigator(DataReader reader, ExpressionOptions options)
{
    public async ValueTask<Found?> ByKeyAsync(Found at, object? key)
    {
        var child = (key, key is not null && IsList(at) ? Arithmetic.ToPosition(key) : null) switch
        {
            (null, _) => null,
            (_, >= 0 and var position) => Child(at, position),
            (_, { } fromEnd) => Children(at).ElementAtOrDefault(^-fromEnd),
            _ => Child(at, SegmentOf(key)),
        };
        return child is null ? null : await EnterAsync(at, child).ConfigureAwait(false);
    }

    public Found? Slice(Found at, int? first, int? last)
    {
        if (!IsList(at) || first is null || last is null)
            return null;

        var rows = Children(at);
        var start = Math.Max(0, first < 0 ? rows.Count + first.Value : first.Value);
        var end = Math.Min(rows.Count - 1, last < 0 ? rows.Count + last.Value : last.Value);
        options.CheckSize((long)end - start + 1);
        return at with { Value = new Rows(start <= end ? rows[start..(end + 1)] : []) };
    }

    public Found? Derived(Found at, PathSegment name, object? value)
    {
        var found = new Found(at.Path.Append(name), value);
        return value is not Missing && IsAllowed(at, found) ? found : null;
    }

    public Found? Child(Found at, PathSegment segment)
    {
        if (at.Value is Rows range)
            return segment.TryGetPosition(out var position) ? range.All.ElementAtOrDefault(position) : null;

        var child = reader.Child(at.Value, ref segment);
        return child is Missing ? null : new(at.Path.Append(segment), child);
    }

    public List<Found> Children(Found at) =>
        (at.Value as Rows)?.All ?? [.. reader.Children(at.Value).Select(child => new Found(at.Path.Append(child.Segment), child.Value))];

    public bool IsList(Found at) => at.Value is Rows || reader.IsList(at.Value);

    public bool IsAllowed(Found? at, Found child) => options.Paths.Allow is null
        || !Veto.Refuses(options.Paths, child.Path, reader.Peek(child.Value), at?.Value is Rows ? null : reader.Peek(at?.Value));

    public async ValueTask<Found?> EnterAsync(Found? at, Found child)
    {
        if (!IsAllowed(at, child))
            return null;

        var value = await reader.ResolveAsync(child.Value).ConfigureAwait(false);
        return value is Missing ? null : child with { Value = value };
    }

    public ValueTask<object?> ExportAsync(Found found) =>
        found.Value is Rows range ? ExportAllAsync(range.All, needEntering: true) : reader.ExportAsync(found.Value, found.Path);

    public async ValueTask<object?> ExportAllAsync(List<Found> rows, bool needEntering)
    {
        var values = new List<object?>();
        foreach (var row in rows)
        {
            if ((needEntering ? await EnterAsync(null, row).ConfigureAwait(false) : row) is { } entered)
                values.Add(await ExportAsync(entered).ConfigureAwait(false));
        }

        return values;
    }

    public static PathSegment SegmentOf(object key) => key switch
    {
        string name => name,
        bool answer => answer ? "true" : "false",
        _ => Arithmetic.ToPosition(key) is >= 0 and < int.MaxValue and var position ? position : PathSegment.ForKey(key),
    };
}

internal sealed record Found(FormPath Path, object? Value);

/// <summary>A range. Its rows keep their own paths, and are not resolved until they are entered.</summary>
internal sealed record Rows(List<Found> All);
