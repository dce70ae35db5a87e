using System.Collections.Concurrent;
using System.ComponentModel.DataAnnotations;
using System.ComponentModel.DataAnnotations.Schema;

namespace FormPaths;

/// <summary>How one type of view model lines up with one type of target. Attributes count on either side.</summary>
internal sealed class Mapping
{
    private static readonly ConcurrentDictionary<(Plan, ObjectContainer), Mapping> Cache = new();

    private Mapping(Plan source, ObjectContainer target)
    {
        Target = target;
        var candidates = source.Members
            .Where(slot => !slot.OwnAttributes.Has<NotMappedAttribute>())
            .Select(slot => new Candidate(slot, target.Find(slot.Name, PathOptions.Default)))
            .ToList();
        var ids = candidates.FindAll(each => each.Has<KeyAttribute>());
        if (ids is [])
            ids = candidates.FindAll(each => KeyConventions.IsId(each.Slot.Name));

        Position = Array.Find(target.Shape.Members, member => member.Attributes.Has<RowPositionAttribute>())
            ?? candidates.Find(each => each.Has<RowPositionAttribute>())?.Member;
        Pairs =
        [
            .. from each in candidates
               where each.Slot.Binds && (each.Member is null || each.Member != Position)
               select new Pair(each.Slot, each.Member, ids.Contains(each) ? PairRole.Id : each.RoleUnlessId),
        ];
        Ids = Array.FindAll(Pairs, pair => pair is { Role: PairRole.Id, Target: not null });
        UnboundId = ids.Find(each => each is { Slot.Binds: false, Member: not null })?.Slot;
        Key = Ids is [] ? KeyConventions.Find(target.Shape, Pairs, Position) : new RowKey(Ids, isStrict: true, isWhole: true);
    }

    public ObjectContainer Target { get; }

    public Pair[] Pairs { get; }

    /// <summary>The <c>[Key]</c> members, or else <c>Id</c>.</summary>
    public Pair[] Ids { get; }

    /// <summary>An id that both sides have, but that no form can fill.</summary>
    public Slot? UnboundId { get; }

    /// <summary>What matches rows: <see cref="Ids"/>, or else a key by EF Core's conventions.</summary>
    public RowKey? Key { get; }

    /// <summary>The target's member that receives a row's position.</summary>
    public Member? Position { get; }

    /// <summary>Null if the target is no object.</summary>
    public static Mapping? Of(Plan source, Type target) =>
        Container.OfType(Nullable.GetUnderlyingType(target) ?? target) is ObjectContainer members
            ? Cache.GetOrAdd((source, members), static key => new(key.Item1, key.Item2))
            : null;

    /// <summary>For a list's rows. Null if they are no objects.</summary>
    public static Mapping? OfRows(Slot row, Type rowType) => row.Plan.Kind == PlanKind.Object ? Of(row.Plan, rowType) : null;

    /// <summary>For a stored object that no posted one stands against, so that its own subtype picks the view model's.</summary>
    public static Mapping OfStored(Slot slot, object stored, out Subtype? subtype)
    {
        subtype = FlatMap.SubtypeName(stored) is { } name ? ((ObjectPlan)slot.Plan).FindSubtype(name) : null;
        return Of(subtype is null ? slot.Plan : slot.Planner.For(subtype.Shape), stored.GetType())!;
    }

    private sealed record Candidate(Slot Slot, Member? Member)
    {
        public PairRole RoleUnlessId => Has<ConcurrencyCheckAttribute>() || Has<TimestampAttribute>() ? PairRole.Compared : PairRole.Copied;

        public bool Has<T>()
            where T : class => Slot.OwnAttributes.Has<T>() || Member?.Attributes.Has<T>() == true;
    }
}
