using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using PolyType.Abstractions;

namespace FormPaths;

/// <summary>Lists an object's members as MVC sees them, which is not always as PolyType does.</summary>
internal sealed class MemberReader<TOwner>(ObjectShape owner) : TypeShapeVisitor
{
    [UnconditionalSuppressMessage(Trimming.Category, "IL2090", Justification = "A property that was trimmed has no shape either, and its name is reported as unbound.")]
    public Member[] Read(IObjectTypeShape<TOwner>? source)
    {
        var members = Described(source);
        var properties = typeof(TOwner).GetProperties(BindingFlags.Public | BindingFlags.Instance);

        // [DataContract], [IgnoreDataMember] and [PropertyShape] hide properties from PolyType, but not from a form.
        foreach (var property in properties)
        {
            if (IsData(property) && source?.IsTupleType != true && !members.Exists(member => member.Name == property.Name))
                members.Add(ReadHidden(property));
        }

        foreach (var member in members)
        {
            member.Rank = Array.FindIndex(properties, property => property.Name == member.Name);
            member.HidesSetter = member is { CanSet: true, Rank: >= 0 } && properties[member.Rank].SetMethod is null;
        }

        return [.. members];
    }

    public override object? VisitProperty<TDeclaring, T>(IPropertyShape<TDeclaring, T> propertyShape, object? state = null)
    {
        var property = (IPropertyShape<TOwner, T>)propertyShape;
        var info = property.MemberInfo;
        var name = property.DeclaringType.IsTupleType ? property.Name : info?.Name ?? property.Name;
        var getter = property.IsGetterPublic ? property.GetGetter() : null;
        var setter = property.IsSetterPublic ? property.GetSetter() : ReflectSetter<T>(info as PropertyInfo);
        return new Member<TOwner, T>(owner, name, Attributes(name, info), getter, setter)
        {
            Info = info,
            IsField = property.IsField,
            IsNonNullable = !typeof(T).IsValueType && property.IsGetterNonNullable,
        };
    }

    private List<Member> Described(IObjectTypeShape<TOwner>? source)
    {
        try
        {
            var properties = (source?.Properties ?? []).Where(property => property.IsGetterPublic || property.IsSetterPublic);
            return [.. properties.Select(property => (Member)property.Accept(this)!)];
        }
        catch (Exception refusal) when (Trimming.CanReflect && refusal is not OutOfMemoryException)
        {
            // PolyType refuses what a serializer could not handle, such as two [DataMember]s of one name.
            return [];
        }
    }

    private Member<TOwner, T> Reflect<T>(PropertyInfo property) =>
        new(owner, property.Name, Attributes(property.Name, property), ReflectGetter<T>(property), ReflectSetter<T>(property))
        {
            Info = property,
            IsNonNullable = !typeof(T).IsValueType && new NullabilityInfoContext().Create(property).ReadState == NullabilityState.NotNull,
        };

    private static bool IsData(PropertyInfo property) =>
        property is { GetMethod.IsPublic: true, PropertyType: { IsByRef: false, IsByRefLike: false, IsPointer: false, IsFunctionPointer: false } }
        && property.GetIndexParameters().Length == 0;

    private static Getter<TOwner, T> ReflectGetter<T>(PropertyInfo property)
    {
        if (typeof(TOwner).IsValueType)
            return property.GetMethod!.CreateDelegate<Getter<TOwner, T>>();

        var get = property.GetMethod!.CreateDelegate<Func<TOwner, T>>();
        return (ref target) => get(target);
    }

    // PolyType gives an init member no setter.
    private static Setter<TOwner, T>? ReflectSetter<T>(PropertyInfo? property)
    {
        if (property?.SetMethod is not { IsPublic: true } method)
            return null;
        if (typeof(TOwner).IsValueType)
            return method.CreateDelegate<Setter<TOwner, T>>();

        var set = method.CreateDelegate<Action<TOwner, T>>();
        return (ref target, value) => set(target, value);
    }

    private Member ReadHidden(PropertyInfo property)
    {
        if (!Trimming.CanReflect)
            throw new InvalidOperationException($"{typeof(TOwner)}.{property.Name} is missing from the generated shape. Add PolyType's [PropertyShape] to it.");

        var reflect = new Func<PropertyInfo, Member>(Reflect<object>).Method.GetGenericMethodDefinition();
        return (Member)reflect.MakeGenericMethod(property.PropertyType).Invoke(this, [property])!;
    }

    // MemberInfo.GetCustomAttributes ignores what an overridden property declares; this overload does not.
    private AttributeList Attributes(string name, MemberInfo? info) =>
        new AttributeList(info is null ? [] : Attribute.GetCustomAttributes(info, inherit: true)).Concat(Lender(name));

    private PropertyInfo? Lender(string name) => owner.Attributes.MetadataType is not { } buddy ? null
        : Trimming.CanReflect ? buddy.GetProperty(name)
        : throw new InvalidOperationException(
            $"{typeof(TOwner)} has [ModelMetadataType], which does not survive trimming. Move the attributes onto its own members.");
}
