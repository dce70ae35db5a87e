using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text.Json.Serialization;

namespace FormPaths;

/// <summary>What the toolkit knows of a member beyond its shape.</summary>
internal sealed class MemberView(Member member)
{
    private bool? _leadsBack;
    private bool? _mayBeLazy;

    public Member Member => member;

    public string? JsonName { get; } = member.Attributes.Find<JsonPropertyNameAttribute>()?.Name;

    public bool IsJsonIgnored { get; } = member.Attributes.Find<JsonIgnoreAttribute>() is { Condition: JsonIgnoreCondition.Always };

    public FieldInfo? Field { get; } = TypeFields.Behind(member.Owner.Type, member.Name);

    /// <summary>Nothing shows that it holds a value of its own.</summary>
    public bool IsComputed => Field is null && !member.CanSet && !IsParameter;

    private bool IsParameter { get; } = member.Parameter is not null;

    private bool LeadsBack => _leadsBack ??= Reaches(member.Shape, member.Owner, []);

    /// <summary>Its getter has code of its own, which may fill its field.</summary>
    public bool MayBeLazy => _mayBeLazy ??= Field is not null && member.Shape is not LeafShape && HasOwnGetter;

    private bool HasOwnGetter => member.Info is PropertyInfo { GetMethod: { } getter } && !getter.IsDefined(typeof(CompilerGeneratedAttribute));

    /// <summary>False if the getter throws.</summary>
    public bool TryRead(object owner, out object? value)
    {
        try
        {
            value = member.GetBoxed(owner);
            return true;
        }
        catch (Exception failure) when (failure is not OutOfMemoryException)
        {
            value = null;
            return false;
        }
    }

    /// <summary>False for a computed member that has no value now, or that makes up new objects without end.</summary>
    public bool TryList(object owner, out object? value)
    {
        if (!IsComputed)
        {
            value = member.GetBoxed(owner);
            return true;
        }

        if (!TryRead(owner, out value))
            return false;

        var mayGoOn = LeadsBack || value?.GetType() == member.Owner.Type;
        return !mayGoOn || IsStable(owner, value);
    }

    /// <summary>The container that the getter gives each time, wherever it is stored. Null if it gives none, or a new one.</summary>
    public object? LiveContainerOf(object owner) =>
        TryList(owner, out var value) && Container.Of(value) is not null && ReferenceEquals(value, member.GetBoxed(owner)) ? value : null;

    /// <summary>Whether a member without a setter is filled in place. Only without its field is an object taken to be its own.</summary>
    public bool CanBeFilled(object owner) => LiveContainerOf(owner) is { } live && Container.Of(live) switch
    {
        ListContainer list => list.Shape.IsMutable(live),
        DictionaryContainer dictionary => dictionary.Shape.IsMutable(live),
        _ => !Trimming.CanReflect,
    };

    private static bool Reaches(Shape shape, ObjectShape owner, HashSet<Shape> seen) => seen.Add(shape) && shape switch
    {
        ObjectShape type when owner.Type.IsAssignableTo(type.Type) => true,
        ObjectShape type => type.Members.Any(each => each.CanGet && new MemberView(each).IsComputed && Reaches(each.Shape, owner, seen)),
        ListShape list => Reaches(list.Row, owner, seen),
        _ => false,
    };

    // A view that is made anew, such as AsReadOnly's, still has the same rows.
    private bool IsStable(object owner, object? value) =>
        TryRead(owner, out var again) && (ReferenceEquals(value, again) || BackingFields.HaveSameRows(value, again));
}
