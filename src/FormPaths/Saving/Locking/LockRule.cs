using System.Text.Json;

namespace FormPaths;

/// <summary>Asks the application's rule about each member and row, from the top down. Under what it locks, it is not asked.</summary>
internal sealed class LockRule(Func<PathMatch, bool> isLocked)
{
    private readonly Dictionary<Slot, string> _names = [];

    public Guard Ask(Loaded root) => WithParts(new(this, root, FormPath.Root, null));

    /// <inheritdoc cref="Guard.AskAboutNew"/>
    public Guard AskAboutNew(Guard place, Plan plan, string? key)
    {
        var (declared, value) = (place.Loaded.Slot, (plan as ObjectPlan)?.CreateDefault());
        if (declared.Plan.Kind == PlanKind.Object)
            return WithParts(new(this, Loaded.Initial(declared, value), place.Path, place.Parent) { IsLocked = place.IsLocked });

        // Every new row stands at the first position that no stored one has.
        var isList = declared.Plan.Kind == PlanKind.List;
        var slot = isList ? declared.Plan.Row! : declared.Plan.Row!.Plan.Members[1];
        var path = place.Path.Append(isList ? place.Parts.Length : PathSegment.Key(key ?? ""));
        var row = WithParts(new(this, Loaded.Initial(slot, value), path, place) { IsLocked = place.IsLocked });
        var locksInsideRow = row.HoldsLock && !place.IsLocked;
        if (isList && locksInsideRow && HasNoIds(place.Loaded))
            throw NoIds(place, row);
        return row;
    }

    private static bool HasNoIds(Loaded list) => !list.IsInitial && list.Mapping?.Key is null;

    private static InvalidOperationException NoIds(Guard list, Guard row)
    {
        while (!row.IsLocked)
            row = Array.Find(row.Parts, part => part.IsLocked || part.HoldsLock)!;

        const string Remedy = "Give the rows an id that binds and is stored, or lock the whole list.";
        return new($"'{row.Path}' cannot be locked: that row of {list.Loaded.Slot} has no id to hold a post to. {Remedy}");
    }

    private static void EnsureIds(Guard list)
    {
        foreach (var row in list.Parts)
        {
            var isUnsaved = row.MustStay && row.Loaded.Stored is { } stored && list.Loaded.Mapping?.Key?.IsUnsetIn(stored) == true;
            var hasLock = row.IsLocked || row.HoldsLock;
            if (isUnsaved || (HasNoIds(list.Loaded) && hasLock))
                throw NoIds(list, row);
        }
    }

    // Only an initial value can lead back to itself, since loading has cut the stored data's cycles.
    private static bool IsOpenAbove(Guard guard)
    {
        for (var above = guard.Parent; above is not null; above = above.Parent)
        {
            if (ReferenceEquals(above.Loaded.Value, guard.Loaded.Value))
                return true;
        }

        return guard.Path.Steps.Length > guard.Loaded.Slot.Planner.Limits.Depth.Value;
    }

    private Guard WithParts(Guard guard)
    {
        var loaded = guard.Loaded;
        if (loaded.Value is null || !loaded.Slot.Binds || guard.Pair?.Link is not null)
            return guard;

        guard.Parts = loaded.Plan.Kind switch
        {
            PlanKind.Object when !IsOpenAbove(guard) => Array.ConvertAll(loaded.Plan.Members, member => AskAboutMember(guard, member)),
            PlanKind.List => [.. (loaded.Parts ?? []).Select((row, position) => AskAbout(guard, row!, position))],
            PlanKind.Dictionary => [.. (loaded.Parts ?? []).Select(entry => AskAbout(guard, entry!, PathSegment.Key(entry!.Key!)))],
            _ => [],
        };

        var hasRows = loaded.Plan.Kind == PlanKind.Dictionary || loaded.Plan.Row?.Plan.Kind == PlanKind.Object;
        guard.HoldsLock = Array.Exists(guard.Parts, part => part.IsLocked || part.HoldsLock);
        guard.HoldsLockedRow = Array.Exists(guard.Parts, part => part.HoldsLockedRow || (hasRows && part.IsLocked));
        if (loaded.Plan.Kind == PlanKind.List && !guard.IsLocked)
            EnsureIds(guard);
        return guard;
    }

    private Guard AskAboutMember(Guard owner, Slot member)
    {
        if (!_names.TryGetValue(member, out var name))
            _names[member] = name = JsonNamingPolicy.CamelCase.ConvertName(member.Name);
        return AskAbout(owner, owner.Loaded.Member(member), name, owner.Loaded.Mapping?.PairOf(member));
    }

    private Guard AskAbout(Guard parent, Loaded part, PathSegment segment, Pair? pair = null)
    {
        var path = parent.Path.Append(segment);
        var locks = parent.IsLocked || isLocked(new(path, JsonValues.Unwrap(part.Stored), parent.Loaded.Stored));

        // A token that took the stored value could never be stale.
        var isToken = pair?.Role == PairRole.Compared && !parent.IsSealed;
        return WithParts(new(this, part, path, parent) { Pair = pair, IsLocked = locks && !isToken });
    }
}
