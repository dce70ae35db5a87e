using System.ComponentModel;
using System.ComponentModel.DataAnnotations;

namespace FormPaths;

internal enum PairRole
{
    Copied,

    /// <summary>A <c>[Key]</c> or <c>Id</c>, which is never written.</summary>
    Id,

    /// <summary>A concurrency token.</summary>
    Compared,

    /// <summary>It receives its row's position, whatever was posted.</summary>
    Position,
}

/// <summary>A member of the view model, and the target's member of that name if it has one.</summary>
internal sealed class Pair(Slot source, Member? target, PairRole role, Link? link = null)
{
    private readonly Lazy<MovableList?> _movable = new(() => target is null || link is not null ? null : MovableList.Of(source, target));

    public Slot Source { get; } = source;

    public Member? Target { get; } = target;

    public PairRole Role { get; } = role;

    /// <summary>Null unless the view model has ids where the target has records.</summary>
    public Link? Link { get; } = link;

    /// <summary>A password has no place in a log.</summary>
    public bool IsSecret { get; } = IsPassword(source);

    /// <summary>Whether both sides have it, and rows may lie in or under it.</summary>
    public bool LeadsFurther =>
        Target is not null && Link is null && Source.Plan.Kind is PlanKind.Object or PlanKind.List or PlanKind.Dictionary;

    /// <summary>Null unless it is a list whose rows can change their parent.</summary>
    public MovableList? Movable => _movable.Value;

    public static bool IsPassword(Slot slot) =>
        slot.Attributes.All<DataTypeAttribute>().Any(type => type.DataType == DataType.Password)
        || slot.Attributes.Find<PasswordPropertyTextAttribute>() is { Password: true };

    /// <summary>The target's value as the view model sees it, which for a link is its ids.</summary>
    public object? Read(object stored) => Link is null ? Target!.GetBoxed(stored) : Link.Read(stored);

    /// <summary>Most members of most rows are unchanged, which this sees without boxing. False decides nothing.</summary>
    public bool IsPlainlyEqual(object model, object stored) =>
        Source is { Plan.Kind: PlanKind.Leaf, Member: { CanGet: true } member } && member.HasEqualValue(model, Target!, stored);
}
