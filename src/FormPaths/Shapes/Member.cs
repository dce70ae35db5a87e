using System.Reflection;
using System.Runtime.CompilerServices;
using PolyType.Abstractions;

namespace FormPaths;

/// <summary>A public property or field of an object.</summary>
internal abstract class Member(ObjectShape owner, string name, Type declaredType, AttributeList attributes)
{
    private bool? _hasPlainSetter;

    public ObjectShape Owner { get; } = owner;

    public string Name { get; } = name;

    public Type DeclaredType { get; } = declaredType;

    public AttributeList Attributes { get; } = attributes;

    public Shape Shape => field ??= Owner.Cache.Get(DeclaredType);

    public MemberInfo? Info { get; init; }

    public bool IsField { get; init; }

    /// <summary>Its place as reflection lists properties, a subclass's first. MVC sets them in that order.</summary>
    public int Rank { get; set; }

    /// <summary>It overrides or hides a settable property with a getter alone, so to MVC it is read-only.</summary>
    public bool HidesSetter { get; set; }

    /// <summary>A reference that nullable annotations promise is not null.</summary>
    public bool IsNonNullable { get; init; }

    /// <summary>The constructor's parameter that fills it, if any.</summary>
    public Parameter? Parameter => Owner.Construction?.Parameters.FirstOrDefault(parameter => parameter.Member == this);

    public bool IsInitOnly => Info is PropertyInfo { SetMethod: { } setter } && setter.ReturnParameter.GetRequiredCustomModifiers().Contains(typeof(IsExternalInit));

    /// <summary>Whether setting it stores the value and does nothing else.</summary>
    public bool HasPlainSetter => _hasPlainSetter ??= Info is not PropertyInfo { SetMethod: { } setter } || setter.IsDefined(typeof(CompilerGeneratedAttribute));

    public abstract bool CanGet { get; }

    /// <summary>True for a public <c>set</c> or <c>init</c>.</summary>
    public abstract bool CanSet { get; }

    public abstract object? GetBoxed(object owner);

    /// <summary>Skips the cast, which costs as much as the read. The caller has checked that the owner is of <see cref="Owner"/>'s type.</summary>
    public abstract object? GetUnchecked(object owner);

    /// <summary>Takes the owner by reference, because setting a member of a boxed struct makes a new box.</summary>
    public abstract void SetBoxed(ref object owner, object? value);

    /// <summary>Whether another member is of the same type and holds an equal value.</summary>
    public abstract bool HasEqualValue(object owner, Member other, object otherOwner);

    public override string ToString() => $"{Owner.Type.Name}.{Name}";
}

internal abstract class Member<T>(ObjectShape owner, string name, AttributeList attributes) : Member(owner, name, typeof(T), attributes)
{
    public abstract T Get(object owner);

    public abstract void Set(ref object owner, T value);

    public sealed override object? GetBoxed(object owner) => Get(owner);

    public sealed override void SetBoxed(ref object owner, object? value) => Set(ref owner, value is null ? default! : (T)value);

    // Equals overlooks a DateTimeOffset's offset and a Uri's fragment.
    public sealed override bool HasEqualValue(object owner, Member other, object otherOwner) =>
        typeof(T) != typeof(DateTimeOffset) && typeof(T) != typeof(DateTimeOffset?) && typeof(T) != typeof(Uri)
        && other is Member<T> twin && EqualityComparer<T>.Default.Equals(Get(owner), twin.Get(otherOwner));
}

internal sealed class Member<TOwner, T>(ObjectShape owner, string name, AttributeList attributes, Getter<TOwner, T>? getter, Setter<TOwner, T>? setter)
    : Member<T>(owner, name, attributes)
{
    public override bool CanGet => getter is not null;

    public override bool CanSet => setter is not null;

    public override T Get(object owner)
    {
        var typed = (TOwner)owner;
        return getter!(ref typed);
    }

    public override object? GetUnchecked(object owner) => typeof(TOwner).IsValueType ? Get(owner) : getter!(ref Unsafe.As<object, TOwner>(ref owner));

    public override void Set(ref object owner, T value)
    {
        var typed = (TOwner)owner;
        setter!(ref typed, value);
        if (typeof(TOwner).IsValueType)
            owner = typed!;
    }
}
