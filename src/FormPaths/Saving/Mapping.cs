using System.Collections.Concurrent;
using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using System.ComponentModel.DataAnnotations.Schema;

namespace FormPaths;

internal enum LinkRole
{
    Copied,
    Id,

    /// <summary>A concurrency token.</summary>
    Compared,
}

/// <summary>A member of the view model, and the target's member of that name if it has one.</summary>
internal sealed record Link(Slot Source, Member? Target, LinkRole Role)
{
    /// <summary>A password has no place in a log.</summary>
    public bool IsSecret { get; } =
        Source.Attributes.All<DataTypeAttribute>().Any(type => type.DataType == DataType.Password) || Source.Attributes.Find<PasswordPropertyTextAttribute>() is { Password: true };

    /// <summary>Most members of most rows are unchanged, which this sees without boxing. False decides nothing.</summary>
    public bool IsPlainlyEqual(object source, object target) =>
        Source.Plan.Kind == PlanKind.Leaf && Source.Member is { CanGet: true } member && member.HasEqualValue(source, Target!, target);
}

/// <summary>How one type of view model lines up with one type of target. Attributes count on either side.</summary>
internal sealed class Mapping
{
    private static readonly ConcurrentDictionary<(Plan, ObjectContainer), Mapping> Cache = new();

    private Mapping(Plan source, ObjectContainer target)
    {
        Target = target;
        var pairs = source.Members.Where(slot => !slot.OwnAttributes.Has<NotMappedAttribute>()).Select(slot => (Slot: slot, Member: target.Find(slot.Name, PathOptions.Default))).ToList();
        static bool Has<T>((Slot Slot, Member? Member) pair)
            where T : class => pair.Slot.OwnAttributes.Has<T>() || pair.Member?.Attributes.Has<T>() == true;

        var hasKeys = pairs.Exists(Has<KeyAttribute>);
        bool IsId((Slot Slot, Member? Member) pair) => hasKeys ? Has<KeyAttribute>(pair) : pair.Slot.Name.Equals("Id", StringComparison.OrdinalIgnoreCase);

        Position = Array.Find(target.Shape.Members, member => member.Attributes.Has<RowPositionAttribute>()) ?? pairs.Find(Has<RowPositionAttribute>).Member;
        Links =
        [
            .. from pair in pairs
               where pair.Slot.Binds && (pair.Member is null || pair.Member != Position)
               select new Link(pair.Slot, pair.Member, IsId(pair) ? LinkRole.Id : Has<ConcurrencyCheckAttribute>(pair) || Has<TimestampAttribute>(pair) ? LinkRole.Compared : LinkRole.Copied),
        ];
        Ids = Array.FindAll(Links, link => link is { Role: LinkRole.Id, Target: not null });
        UnboundId = pairs.Find(pair => IsId(pair) && pair is { Slot.Binds: false, Member: not null }).Slot;
    }

    public ObjectContainer Target { get; }

    public Link[] Links { get; }

    public Link[] Ids { get; }

    /// <summary>An id that both sides have, but that no form can fill.</summary>
    public Slot? UnboundId { get; }

    /// <summary>The target's member that receives a row's position.</summary>
    public Member? Position { get; }

    /// <summary>Null if the target is no object.</summary>
    public static Mapping? Of(Plan source, Type target) =>
        Container.OfType(Nullable.GetUnderlyingType(target) ?? target) is ObjectContainer members ? Cache.GetOrAdd((source, members), static key => new(key.Item1, key.Item2)) : null;
}
