namespace FormPaths;

/// <summary>A form's errors, up to <c>MaxErrors</c>.</summary>
internal sealed class ErrorList(FormTree tree)
{
    private List<(Location Location, string Message)>? _errors;

    public bool Any => _errors is not null;

    /// <summary>Drops new errors, while a command's model is built from text that nobody meant to submit yet.</summary>
    public bool IsMuted { get; set; }

    public bool IsFull => IsMuted || _errors?.Count >= tree.Planner.Options.MaxErrors;

    public IReadOnlyList<(Location Location, string Message)> All => _errors ?? [];

    /// <summary>Marks the node even when the list is full, because later steps must still pass it by.</summary>
    public void Add(int node, string message)
    {
        // Values of a repeated name come from one control, so their errors belong to the list.
        if (tree[node].Is(NodeFlags.Keyless))
            node = tree[node].Parent;

        Mark(node);
        if (!IsFull)
            Add(Location.Of(tree, node), message);
    }

    public void Mark(int node)
    {
        tree[node].Flags |= NodeFlags.Invalid;
        for (var above = tree[node].Parent; above != FormTree.None; above = tree[above].Parent)
            tree[above].Flags |= NodeFlags.HoldsError;
    }

    public void Add(Location location, string message)
    {
        if (!IsFull)
            (_errors ??= []).Add((location, message));
    }

    /// <summary>Errors of a removed row go, but the form stays invalid: they may have kept other rules from running.</summary>
    public void Follow(RowMove move) => _errors = _errors?
        .Select(error => (Location: move.Follow(error.Location)!, error.Message))
        .Where(error => error.Location is not null)
        .ToList();

    public FormError[] ToArray() => _errors is null ? [] : [.. _errors.Select(error => error.Location.ToError(error.Message))];
}
