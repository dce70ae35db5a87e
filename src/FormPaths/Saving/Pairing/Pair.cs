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
}

/// <summary>A member of the view model, and the target's member of that name if it has one.</summary>
internal sealed class Pair(Slot source, Member? target, PairRole role)
{
    private readonly Lazy<MovableList?> _movable = new(() => target is null ? null : MovableList.Of(source, target));

    public Slot Source { get; } = source;

    public Member? Target { get; } = target;

    public PairRole Role { get; } = role;

    /// <summary>A password has no place in a log.</summary>
    public bool IsSecret { get; } =
        source.Attributes.All<DataTypeAttribute>().Any(type => type.DataType == DataType.Password)
        || source.Attributes.Find<PasswordPropertyTextAttribute>() is { Password: true };

    /// <summary>Whether both sides have it, and rows may lie in or under it.</summary>
    public bool LeadsFurther => Target is not null && Source.Plan.Kind is PlanKind.Object or PlanKind.List or PlanKind.Dictionary;

    /// <summary>Null unless it is a list whose rows can change their parent.</summary>
    public MovableList? Movable => _movable.Value;

    /// <summary>Most members of most rows are unchanged, which this sees without boxing. False decides nothing.</summary>
    public bool IsPlainlyEqual(object model, object stored) =>
        Source.Plan.Kind == PlanKind.Leaf && Source.Member is { CanGet: true } member && member.HasEqualValue(model, Target!, stored);
}
