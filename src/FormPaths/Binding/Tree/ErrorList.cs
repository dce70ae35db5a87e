namespace FormPaths;

/// <summary>
/// A form's errors, up to <c>MaxErrors</c>. Those past it wait, since withdrawing the others must not leave the form valid.
/// </summary>
internal sealed class ErrorList(FormTree tree)
{
    private List<TreeError>? _errors;
    private List<TreeError>? _waiting;
    private List<string>? _carried;
    private List<(int Node, string Message)>? _waitingNodes;

    public bool Any => _errors is not null;

    /// <summary>Drops new errors, while a command's model is built from text that nobody meant to submit yet.</summary>
    public bool IsMuted { get; set; }

    public bool IsFull => IsMuted || _errors?.Count >= Most;

    public IReadOnlyList<TreeError> All => _errors ?? [];

    /// <summary>What a lock refused in an earlier live request of the same page.</summary>
    public IReadOnlyList<string> Carried => _carried ?? [];

    private int Most => tree.Planner.Options.MaxErrors;

    /// <summary>Marks the node even when the list is full, because later steps must still pass it by.</summary>
    /// <param name="node">The place.</param>
    /// <param name="message">It may be left empty while the list is full.</param>
    public void Add(int node, string message)
    {
        node = PlaceOf(node);
        Mark(node);
        if (!IsFull)
            Add(Location.Of(tree, node), message, ErrorKind.Input);
        else if (!IsMuted)
            (_waitingNodes ??= []).Add((node, message));
    }

    /// <summary>Values of a repeated name come from one control, so their errors belong to the list.</summary>
    public int PlaceOf(int node) => tree[node].Is(NodeFlags.Keyless) ? tree[node].Parent : node;

    public void Mark(int node)
    {
        tree[node].Flags |= NodeFlags.Invalid;
        MarkAbove(node);
    }

    public void MarkAbove(int node)
    {
        for (var above = tree[node].Parent; above != FormTree.None; above = tree[above].Parent)
            tree[above].Flags |= NodeFlags.HoldsError;
    }

    public void Add(Location location, string message, ErrorKind kind)
    {
        if (!IsFull)
            (_errors ??= []).Add(new(location, message, kind));
        else if (MayWait(kind))
            (_waiting ??= []).Add(new(location, message, kind));
    }

    public void Carry(string refusal)
    {
        if (IsFull || string.IsNullOrWhiteSpace(refusal))
            return;

        (_carried ??= []).Add(refusal);
        Add(Location.Of(tree, FormTree.Root), refusal, ErrorKind.Lasting);
    }

    /// <summary>Errors of a removed row go, but the form stays invalid: they may have kept other rules from running.</summary>
    public void Follow(RowMove move)
    {
        Follow(_errors, move);
        Follow(_waiting, move);
    }

    /// <summary>Takes back what was said of the text at a place and under it.</summary>
    public void Withdraw(FormPath path)
    {
        _errors?.RemoveAll(error => error.IsInputUnder(path));
        _waiting?.RemoveAll(error => error.IsInputUnder(path));
    }

    /// <summary>Takes back some messages on one node.</summary>
    public void Withdraw(IReadOnlySet<(int Node, string Message)> messages)
    {
        _errors?.RemoveAll(error => error.Kind == ErrorKind.Input && messages.Contains((error.Location.Node, error.Message)));
        _waitingNodes?.RemoveAll(messages.Contains);
    }

    /// <summary>Forgets what validation found, and gives the room to errors that were waiting.</summary>
    public void Recount()
    {
        _errors?.RemoveAll(error => error.Kind == ErrorKind.Rule);
        if (_errors is [])
            _errors = null;

        var (waiting, nodes) = (_waiting ?? [], _waitingNodes ?? []);
        (_waiting, _waitingNodes) = (null, null);
        MarkAnew();
        foreach (var (node, message) in nodes.Where(each => IsStillInvalid(each.Node)))
            Add(node, message is "" && !IsFull ? Unreadable(node) : message);
        waiting.ForEach(error => Add(error.Location, error.Message, error.Kind));
    }

    public FormError[] ToArray() => [.. All.Select(error => error.Location.ToError(error.Message))];

    private static void Follow(List<TreeError>? errors, RowMove move)
    {
        errors?.RemoveAll(error => move.Follow(error.Location) is null);
        errors?.ForEach(error => error.Location = move.Follow(error.Location)!);
    }

    // One lasting error is enough to keep the form invalid, so there is always room for a first.
    private bool MayWait(ErrorKind kind)
    {
        if (IsMuted || kind == ErrorKind.Rule)
            return false;
        if (_waiting is null || _waiting.Count < Most)
            return true;

        return kind == ErrorKind.Lasting && _waiting[^1].Kind != kind;
    }

    private bool IsStillInvalid(int node) => tree[node].Is(NodeFlags.Invalid) && tree.IsInModel(node);

    private string Unreadable(int node) =>
        tree[node].Leaf is null ? tree.Messages.Refused : tree.Messages.Invalid(tree[node].Slot, string.Join(',', tree.Values(node)));

    public void MarkAnew()
    {
        for (var node = 0; node < tree.Count; node++)
            tree[node].Flags &= ~NodeFlags.HoldsError;
        for (var node = 0; node < tree.Count; node++)
        {
            if (IsStillInvalid(node))
                MarkAbove(node);
        }
    }
}
