using System.Runtime.InteropServices;

namespace FormPaths;

/// <summary>Counts, over all of the target that the view model has, the rows of each id and the places that hold each object.</summary>
internal sealed class StoredIndex
{
    private readonly Dictionary<RowAddress, int> _rowCounts = [];
    private readonly Dictionary<object, Holders> _holders = new(Identity.Instance);

    public StoredIndex(Held root)
    {
        // The limit ends a chain that a getter makes up as it is read. No form reaches past it.
        List<Held> level = [root];
        for (var depth = 0; level.Count > 0 && depth <= root.Slot.Planner.Limits.Depth.Value; depth++)
            level = [.. level.SelectMany(value => value.Objects(FormPath.Root)).SelectMany(each => Count(each.Object))];
    }

    public bool IsUnique(RowAddress address) => _rowCounts.GetValueOrDefault(address) == 1;

    /// <summary>Takes an object out of one place.</summary>
    /// <returns>Whether that removes it from the target.</returns>
    public bool Release(Held held)
    {
        if (!_holders.TryGetValue(held.Value!, out var holders))
            return false;

        // A member that points at a row, as a child does at its parent, neither keeps that row nor removes it.
        if (held.IsMember)
            return !holders.IsRow && --holders.Members == 0;
        return --holders.Lists == 0;
    }

    /// <returns>The object's members that are still to be counted.</returns>
    private IEnumerable<Held> Count(Held held)
    {
        if (held.Home?.AddressOfStored(held.Value!) is { } address)
            CollectionsMarshal.GetValueRefOrAddDefault(_rowCounts, address, out _)++;

        var holders = CollectionsMarshal.GetValueRefOrAddDefault(_holders, held.Value!, out _) ??= new();
        holders.IsRow |= !held.IsMember;
        if (held.IsMember)
            holders.Members++;
        else
            holders.Lists++;

        // An object may be reached again, under a view model that has other members.
        return held.Members().Where(member => holders.Walked.Add(member.Pair!.Target!));
    }

    private sealed class Holders
    {
        public bool IsRow { get; set; }

        public int Lists { get; set; }

        public int Members { get; set; }

        public HashSet<Member> Walked => field ??= [];
    }
}
