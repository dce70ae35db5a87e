using System.Collections.Concurrent;
using System.ComponentModel.DataAnnotations;
using System.ComponentModel.DataAnnotations.Schema;

namespace FormPaths;

/// <summary>How one type of view model lines up with one type of target. Attributes count on either side.</summary>
internal sealed class Mapping
{
    private static readonly ConcurrentDictionary<(Plan, ObjectContainer), Mapping> Cache = new();

    private readonly Pair?[] _bySlot;

    private Mapping(Plan source, ObjectContainer target)
    {
        Target = target;
        var candidates = source.Members
            .Where(slot => !slot.OwnAttributes.Has<NotMappedAttribute>())
            .Select(slot => Candidate.Of(slot, target))
            .ToList();
        var ids = candidates.FindAll(each => each.Link is null && each.Has<KeyAttribute>());
        if (ids is [])
            ids = candidates.FindAll(each => each.Link is null && KeyConventions.IsId(each.Slot.Name));

        Position = Array.Find(target.Shape.Members, member => member.Attributes.Has<RowPositionAttribute>())
            ?? candidates.Find(each => each.Has<RowPositionAttribute>())?.Member;
        All = [.. candidates.Select(each => new Pair(each.Slot, each.Member, RoleOf(each, ids), each.Link))];
        Pairs = Array.FindAll(All, pair => pair.Source.Binds && pair.Role != PairRole.Position);
        Ids = Array.FindAll(Pairs, pair => pair is { Role: PairRole.Id, Target: not null });
        UnboundId = ids.Find(each => each is { Slot.Binds: false, Member: not null })?.Slot;
        Key = Ids is [] ? KeyConventions.Find(target.Shape, Pairs, Position) : new RowKey(Ids, isStrict: true, isWhole: true);
        _bySlot = Array.ConvertAll(source.Members, slot => Array.Find(All, pair => pair.Source == slot));
    }

    public ObjectContainer Target { get; }

    /// <summary>Every member that is not <c>[NotMapped]</c>.</summary>
    public Pair[] All { get; }

    /// <summary>Those that a post can change or be checked by.</summary>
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

    /// <summary>The mappings of an object, a list or a dictionary, and of all that the view model has under it.</summary>
    public static IEnumerable<Mapping> AllUnder(Plan source, Type target)
    {
        var seen = new HashSet<(Plan, Type)>();
        var pending = new Stack<(Plan Plan, Type Type)>([(source, target)]);
        while (pending.TryPop(out var next))
        {
            if (!seen.Add(next))
                continue;

            var mapping = next.Plan.Kind == PlanKind.Object ? Of(next.Plan, next.Type) : null;
            if (mapping is not null)
                yield return mapping;
            foreach (var inner in Inside(next.Plan, next.Type, mapping))
                pending.Push(inner);
        }
    }

    /// <summary>Null for a member that is <c>[NotMapped]</c>.</summary>
    public Pair? PairOf(Slot member) => _bySlot[member.Index];

    public bool Identifies(Pair pair) => pair.Role == PairRole.Id || Key?.HasPart(pair) == true;

    private static IEnumerable<(Plan, Type)> Inside(Plan source, Type target, Mapping? mapping) => (source, Container.OfType(target)) switch
    {
        ({ Kind: PlanKind.List }, ListContainer list) => [(source.Row!.Plan, list.RowType)],
        ({ Kind: PlanKind.Dictionary }, DictionaryContainer entries) => [(source.Row!.Plan.Members[1].Plan, entries.Shape.ValueType)],
        (ObjectPlan plan, ObjectContainer) => mapping!.Pairs
            .Where(pair => pair.LeadsFurther)
            .Select(pair => (pair.Source.Plan, pair.Target!.DeclaredType))
            .Concat(SubtypesOf(plan, target)),
        _ => [],
    };

    private static IEnumerable<(Plan, Type)> SubtypesOf(ObjectPlan source, Type target) =>
        from subtype in source.Subtypes
        let stored = ObjectShape.DeclaredSubtypes(target).FirstOrDefault(each => each.Name == subtype.Name).Type
        select (source.Planner.For(subtype.Shape), stored ?? target);

    private PairRole RoleOf(Candidate candidate, List<Candidate> ids)
    {
        if (candidate.Member is not null && candidate.Member == Position)
            return PairRole.Position;
        if (ids.Contains(candidate))
            return PairRole.Id;
        return candidate.Has<ConcurrencyCheckAttribute>() || candidate.Has<TimestampAttribute>() ? PairRole.Compared : PairRole.Copied;
    }

    private sealed record Candidate(Slot Slot, Member? Member, Link? Link)
    {
        public static Candidate Of(Slot slot, ObjectContainer target)
        {
            var link = slot.OwnAttributes.Find<LinksAttribute>() is { } links ? new Link(slot, links.Member, target) : null;
            return new(slot, link?.Reference ?? target.FindOwn(slot.Name), link);
        }

        public bool Has<T>()
            where T : class => Slot.OwnAttributes.Has<T>() || Member?.Attributes.Has<T>() == true;
    }
}
