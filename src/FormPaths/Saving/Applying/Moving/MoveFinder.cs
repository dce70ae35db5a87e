namespace FormPaths;

/// <summary>Decides which rows change their parent, before anything is written, so that giver and taker may come in any order.</summary>
/// <remarks>
/// It goes down the target. A row that is dropped and claimed moves, and its own lists give up only what their posted ones leave out.
/// A row that is dropped and not claimed is gone, and gives up all that it holds. So each stored row is decided once, after its parent.
/// </remarks>
internal sealed class MoveFinder(Applier surveyor, Claims claims, StoredIndex stored)
{
    private readonly Moves _moves = new();
    private readonly List<(FormPath Path, Held Row)> _leavers = [];

    public static Moves Find(FormTree tree, Source root, object target, Action<int, Pair, object>? witness = null)
    {
        var dropped = new List<Held>();
        var surveyor = new Applier(new(tree, Pass.Survey) { Dropped = dropped, Witness = witness, OverlooksMisfits = true });
        surveyor.Apply(root, target.GetType(), target);
        if (dropped is [])
            return new();

        // Surveying a row that moves adds to the list.
        var finder = new MoveFinder(surveyor, new(tree, root, target.GetType()), new(new(root.Slot, target)));
        for (var at = 0; at < dropped.Count; at++)
            finder.Drop(dropped[at]);
        return finder._moves;
    }

    private void Drop(Held dropped)
    {
        _leavers.Clear();
        Release(dropped, FormPath.Root);
        if (_leavers is [])
            return;

        var within =
            from leaver in _leavers
            where leaver.Path != FormPath.Root
            select (leaver.Path, Snapshot.Of(leaver.Row.Slot, leaver.Row.Value));
        var position = dropped.Home?.Position?.GetBoxed(dropped.Value!);
        _moves.AddLoss(dropped.Value!, new(Snapshot.Of(dropped.Slot, dropped.Value), position, [.. within]));
    }

    private void Release(Held value, FormPath path)
    {
        foreach (var (place, held) in value.Objects(path))
        {
            if (TryMove(held))
                _leavers.Add((place, held));
            else if (stored.Release(held))
                ReleaseMembers(held, place);
        }
    }

    private void ReleaseMembers(Held removed, FormPath path)
    {
        foreach (var member in removed.Members())
        {
            var leavers = _leavers.Count;
            Release(member, path.Append([member.Slot.PostedName]));
            if (_leavers.Count > leavers && member.Pair!.Movable is not null)
                _moves.AddAbandoned(removed.Value!, member);
        }
    }

    private bool TryMove(Held row)
    {
        if (row.Home is not { } home || home.AddressOfStored(row.Value!) is not { } address)
            return false;
        if (!stored.IsUnique(address) || !claims.TryFind(address, out var taker))
            return false;
        if (!taker.TargetType(home.RowType).IsInstanceOfType(row.Value))
            return false;

        if (_moves.TryAdd(address, new(row.Value!, taker)))
            surveyor.Apply(taker, home.RowType, row.Value);
        return true;
    }
}
