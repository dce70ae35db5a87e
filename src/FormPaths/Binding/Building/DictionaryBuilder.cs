using System.Globalization;

namespace FormPaths;

/// <summary>Makes or refills the dictionary of one node.</summary>
internal readonly struct DictionaryBuilder(ModelBuilder builder, int node)
{
    private const string Remedy = "Give it a setter and a type that can be created, or a mutable dictionary to fill.";

    private readonly FormTree _tree = builder.Tree;
    private readonly DictionaryShape _shape = (DictionaryShape)builder.Tree[node].Plan.Shape!;

    private Slot KeySlot => _tree[node].Plan.Row!.Plan.Members[0];

    private Slot ValueSlot => _tree[node].Plan.Row!.Plan.Members[1];

    public bool TryBuild(Current current, out object? value)
    {
        value = null;
        var existing = current.Value is not null && _shape.IsMutable(current.Value) ? current.Value : null;
        if (existing is null && !current.MayReplace)
            return builder.PassOver(node, Remedy);
        if (existing is null && !_shape.CanCreate)
            return builder.CannotBind(node, Remedy);

        var entries = new List<Entry>(_tree[node].RowCount);
        foreach (var entry in _tree.Children(node))
        {
            var key = ReadKey(entry);
            if (TryBuildValue(entry, hasKey: key is not null, out var entryValue) && key is not null)
                entries.Add(new(entry, key, entryValue));
        }

        try
        {
            value = Store(existing, entries);
            return true;
        }
        catch (Exception refusal) when (ModelBuilder.IsRefusal(refusal))
        {
            return builder.Refuse(node, refusal);
        }
    }

    private bool IsPair(int entry) => _tree[entry].Is(NodeFlags.Pair);

    private object? ReadKey(int entry)
    {
        if (!IsPair(entry))
            return ReadKeyInName(entry);

        object? key = null;
        var half = _tree.Child(entry, KeySlot.Index);
        var hasFailed = half != FormTree.None && !builder.TryBuild(half, Current.Nothing, out key);
        if (key is null && !hasFailed)
            ReportMissing(entry, KeySlot);
        return key;
    }

    // A key is part of a name, which no person typed, so it is invariant.
    private object? ReadKeyInName(int entry)
    {
        var text = _tree[entry].Is(NodeFlags.Column) ? [] : _tree.Key(entry);
        var converter = _tree[entry].Is(NodeFlags.Column) ? null : (KeySlot.Plan as LeafPlan)?.Converter;
        var isReadable = converter is not null && (converter.Kind == LeafKind.Text || !text.IsBlank());
        if (isReadable && converter!.TryReadBoxed(text, CultureInfo.InvariantCulture, out var key) && key is not null)
            return key;

        _tree.Errors.Add(node, _tree.Messages.InvalidKey(text.ToText()));
        return null;
    }

    /// <returns>False if a pair has no value. One that failed keeps its place.</returns>
    private bool TryBuildValue(int entry, bool hasKey, out object? value)
    {
        value = null;
        var half = _tree.Child(entry, ValueSlot.Index);
        if (half == FormTree.None)
        {
            if (hasKey && IsPair(entry))
                ReportMissing(entry, ValueSlot);
            return !IsPair(entry);
        }

        // A row whose key is blank or taken is not in the dictionary, but is shown again from its value.
        if (builder.TryBuild(half, Current.Nothing, out value) && IsPair(entry))
            _tree.Hold(half, value);
        return true;
    }

    private void ReportMissing(int entry, Slot half) =>
        _tree.Errors.Add(_tree.EnsureMember(entry, half), _tree.Messages.KeyOrValueMissing(half));

    private object Store(object? existing, List<Entry> entries)
    {
        var started = _shape.Start(existing);
        foreach (var (entry, key, value) in entries)
        {
            if (_shape.TryAdd(started, key, value))
                _tree.Hold(entry, key);
            else
                _tree.Errors.Add(node, _tree.Messages.RepeatedKey(IsPair(entry) ? key.ToString()! : _tree.Key(entry).ToText()));
        }

        return _shape.Finish(started);
    }

    private readonly record struct Entry(int Node, object Key, object? Value);
}
