using System.Diagnostics.CodeAnalysis;
using System.Reflection;

namespace FormPaths;

/// <summary>The attributes of a type or member. ASP.NET's are found by name, so they hold without a reference to it.</summary>
internal sealed class AttributeList(IEnumerable<object> attributes)
{
    private readonly object[] _attributes = [.. attributes];

    public static AttributeList OfType(Type type)
    {
        var own = new AttributeList(type.GetCustomAttributes(inherit: true));
        return own.MetadataType is { } buddy && buddy != type ? own.Concat(buddy) : own;
    }

    /// <summary>The class that <c>[ModelMetadataType]</c> names, which lends its attributes.</summary>
    public Type? MetadataType => Read<Type>("Microsoft.AspNetCore.Mvc.ModelMetadataTypeAttribute", "MetadataType");

    public AttributeList Concat(ICustomAttributeProvider? more) =>
        more is null ? this : new(_attributes.Concat(more.GetCustomAttributes(inherit: true)));

    public AttributeList Concat(AttributeList more) => new(_attributes.Concat(more._attributes));

    public IEnumerable<T> All<T>() => _attributes.OfType<T>();

    public T? Find<T>()
        where T : class => All<T>().FirstOrDefault();

    public bool Has<T>()
        where T : class => Find<T>() is not null;

    /// <summary>Whether an attribute has the class or interface of this full name.</summary>
    public bool Has(string typeName) => _attributes.Any(attribute => As(attribute, typeName) is not null);

    /// <summary>The first value of a property among the attributes that have the class or interface of this full name.</summary>
    public T? Read<T>(string typeName, string property)
        where T : class =>
        _attributes.Select(attribute => As(attribute, typeName) is { } type ? Property(type, property).GetValue(attribute) : null).OfType<T>().FirstOrDefault();

    [UnconditionalSuppressMessage(Trimming.Category, "IL2070", Justification = "AddFormPaths keeps these properties. Without it this throws, so that [BindNever] is never overlooked.")]
    private static PropertyInfo Property(Type type, string name) =>
        type.GetProperty(name) ?? throw new InvalidOperationException($"{type}.{name} was trimmed. Call AddFormPaths(), which keeps it.");

    [UnconditionalSuppressMessage(Trimming.Category, "IL2075", Justification = "AddFormPaths keeps these interfaces.")]
    private static Type? As(object attribute, string typeName)
    {
        for (var type = attribute.GetType(); type is not null; type = type.BaseType)
        {
            if (type.FullName == typeName)
                return type;
        }

        return attribute.GetType().GetInterfaces().FirstOrDefault(type => type.FullName == typeName);
    }
}
