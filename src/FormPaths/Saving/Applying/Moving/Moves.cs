namespace FormPaths;

/// <summary>A stored row that its list gives up, and the posted row that takes it.</summary>
internal sealed class Move(object row, Source taker)
{
    private Pass? _takenIn;

    public object Row { get; } = row;

    public int TakerNode => taker.Node;

    public bool IsTakenBy(Source posted) => posted.Node == taker.Node;

    /// <returns>False for a second taker.</returns>
    public bool TryTake(Source posted, Pass pass)
    {
        if (_takenIn == pass || !IsTakenBy(posted))
            return false;

        _takenIn = pass;
        return true;
    }
}

/// <summary>Something that the post removes, described before a new parent has edited or numbered any row of it.</summary>
/// <param name="Snapshot">Its value.</param>
/// <param name="Position">Its <c>[RowPosition]</c>, if any.</param>
/// <param name="Leavers">A snapshot of each row that moves out of it, by its path within.</param>
internal sealed record Loss(object? Snapshot, object? Position, List<(FormPath Path, object? Row)> Leavers);

/// <summary>The rows that change their parent in one post.</summary>
internal sealed class Moves
{
    private readonly Dictionary<RowAddress, Move> _moves = [];
    private readonly Dictionary<object, Loss> _losses = new(Identity.Instance);
    private readonly List<(object Parent, Held List)> _abandoned = [];
    private ILookup<int, Move>? _byTaker;

    public Move? Find(MovableList list, object id) => _moves.GetValueOrDefault(list.AddressOf(id));

    /// <summary>The move that a posted row makes, if any. For after the survey, when all are known.</summary>
    public Move? TakenBy(int node) =>
        node == FormTree.None ? null : (_byTaker ??= _moves.Values.ToLookup(move => move.TakerNode))[node].FirstOrDefault();

    /// <summary>Null unless it is a row that moves, or holds one.</summary>
    public Loss? LossOf(object? dropped) => dropped is null ? null : _losses.GetValueOrDefault(dropped);

    public bool TryAdd(RowAddress address, Move move) => _moves.TryAdd(address, move);

    public void AddLoss(object dropped, Loss loss) => _losses.TryAdd(dropped, loss);

    /// <summary>Notes a removed parent's list that rows move out of.</summary>
    public void AddAbandoned(object parent, Held list) => _abandoned.Add((parent, list));

    /// <summary>No posted list stands against a removed parent's, and EF Core would delete the rows that are still in it.</summary>
    public void LeaveRemovedParents(Journal journal)
    {
        foreach (var (parent, held) in _abandoned)
        {
            var list = (ListContainer)Container.Of(held.Value)!;
            var member = held.Pair!.Target!;
            var staying = list.Rows(held.Value!).Where(row => !IsMoved(held.Pair.Movable!, row)).ToList();
            var result = list.Refill(held.Value!, staying, journal);

            // An immutable parent may be shared with other places, so it stays as it is.
            var isInPlace = ReferenceEquals(result, member.GetBoxed(parent));
            if (!isInPlace && member is { CanSet: true, IsInitOnly: false })
                ((ObjectContainer)Container.Of(parent)!).Put(parent, member, result, journal);
        }
    }

    private bool IsMoved(MovableList list, object? row) =>
        row is not null && list.AddressOfStored(row) is { } address && _moves.ContainsKey(address);
}
