using System.Text.Json.Nodes;

namespace FormPaths.Expressions;

/// <summary>One place in a document: an object, a list, a leaf or a formula, with the runs that read it. The document's lock guards it.</summary>
internal sealed class Entry(FormPath path)
{
    private HashSet<Run>? _readers;
    private HashSet<Run>? _witnesses;
    private Dictionary<string, HashSet<Run>>? _seekers;

    public FormPath Path => path;

    public OrderedDictionary<string, Entry>? Children { get; private set; }

    public List<Entry>? Rows { get; private set; }

    public object? Leaf { get; private set; }

    /// <summary>A formula's variants.</summary>
    public List<Formula>? Formulas { get; set; }

    /// <summary>A formula's evaluation, finished or under way.</summary>
    public Run? Run { get; set; }

    public bool IsContainer => Children is not null || Rows is not null;

    public IEnumerable<Entry> All => Rows ?? Children?.Values.AsEnumerable() ?? [];

    /// <summary>Each entry inside this one, parents first.</summary>
    public IEnumerable<Entry> Descendants => All.SelectMany(child => child.Descendants.Prepend(child));

    public Entry? Find(PathSegment segment)
    {
        if (Children is not null)
            return Children.TryGetValue(segment.Name, out var child) ? child : null;

        return segment.TryGetPosition(out var position) && position < Rows?.Count ? Rows[position] : null;
    }

    /// <summary>Notes that a run depends on a formula's result, or on which children a container has.</summary>
    public void AddReader(Run? run)
    {
        if (run is { IsStale: false } && (_readers ??= []).Add(run))
            run.OnStale(() => _readers.Remove(run));
    }

    /// <summary>Notes that a run depends on a child not being there.</summary>
    public void AddSeeker(Run? run, string name)
    {
        if (run is not { IsStale: false })
            return;
        if (!(_seekers ??= []).TryGetValue(name, out var seekers))
            _seekers[name] = seekers = [];
        if (seekers.Add(run))
            run.OnStale(() => _ = seekers.Remove(run) && seekers.Count == 0 && _seekers.Remove(name));
    }

    /// <summary>Notes that a run depends on this staying what it is, whichever children it gains or loses.</summary>
    public void AddWitness(Run? run)
    {
        if (run is { IsStale: false } && (_witnesses ??= []).Add(run))
            run.OnStale(() => _witnesses.Remove(run));
    }

    public void InvalidateReaders() => Invalidate(_readers);

    public Entry Add(PathSegment segment)
    {
        var child = new Entry(path.Append(Rows?.Count ?? new PathSegment(segment.Name)));
        Rows?.Add(child);
        Children?.Add(segment.Name, child);
        InvalidateReaders();
        Invalidate(_seekers?.GetValueOrDefault(child.Path.Steps[^1].Name));
        return child;
    }

    /// <summary>Takes data, and disturbs only what read a part that differs.</summary>
    /// <param name="value">The data.</param>
    /// <param name="merges">Whether objects keep the members that the data lacks.</param>
    public void Assign(JsonNode? value, bool merges = false)
    {
        var leaf = value is JsonObject or JsonArray ? null : JsonValues.Unwrap(value);
        var isOfSameKind = (value is JsonObject, value is JsonArray) == (Children is not null, Rows is not null);
        if (Formulas is not null || !isOfSameKind || !IsSame(Leaf, leaf))
        {
            Discard();
            (Formulas, Leaf) = (null, leaf);
            Children = value is JsonObject ? [] : null;
            Rows = value is JsonArray ? [] : null;
        }

        if (value is JsonObject members)
            AssignMembers(members, merges);
        else if (value is JsonArray rows)
            AssignRows(rows);
    }

    // 1.0 equals 1.00, but they print differently.
    private static bool IsSame(object? one, object? other) => Equals(one, other) && (one as decimal?)?.Scale == (other as decimal?)?.Scale;

    private static void Invalidate(HashSet<Run>? runs)
    {
        foreach (var run in runs?.ToArray() ?? [])
            run.Invalidate();
    }

    private void AssignMembers(JsonObject members, bool merges)
    {
        // From the end, where removing is cheap.
        for (var at = Children!.Count - 1; at >= 0 && !merges; at--)
        {
            if (Children.GetAt(at) is var (name, gone) && !members.ContainsKey(name))
            {
                Children.RemoveAt(at);
                gone.Discard();
                InvalidateReaders();
            }
        }

        foreach (var (name, member) in members)
            (Find(name) ?? Add(name)).Assign(member, merges);

        if (merges || Children.Keys.SequenceEqual(members.Select(member => member.Key)))
            return;

        Children = new(members.Select(member => KeyValuePair.Create(member.Key, Children[member.Key])));
        InvalidateReaders();
    }

    private void AssignRows(JsonArray rows)
    {
        for (; Rows!.Count > rows.Count; Rows.RemoveAt(Rows.Count - 1))
        {
            Rows[^1].Discard();
            InvalidateReaders();
        }

        foreach (var (position, row) in rows.Index())
            (Find(position) ?? Add(position)).Assign(row);
    }

    private void Discard()
    {
        Run?.Invalidate();
        InvalidateReaders();
        Invalidate(_witnesses);
        foreach (var seekers in _seekers?.Values.ToArray() ?? [])
            Invalidate(seekers);
        foreach (var child in All)
            child.Discard();
    }
}
