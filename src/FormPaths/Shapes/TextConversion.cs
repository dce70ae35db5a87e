using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;
using System.Numerics;
using System.Reflection;

namespace FormPaths;

/// <summary>Why a type counts as a leaf: it is built in, or has a converter, or has a <c>TryParse</c>. MVC asks in that order.</summary>
internal sealed record TextConversion(TypeConverter? Converter = null, MethodInfo? TryParse = null)
{
    private static readonly HashSet<Type> BuiltIn =
    [
        typeof(string), typeof(decimal), typeof(Half), typeof(Int128), typeof(UInt128), typeof(BigInteger), typeof(Guid), typeof(Uri),
        typeof(Version), typeof(DateTime), typeof(DateTimeOffset), typeof(DateOnly), typeof(TimeOnly), typeof(TimeSpan), typeof(byte[]),
    ];

    public static TextConversion? Find(Type type)
    {
        if (type.IsPrimitive || BuiltIn.Contains(type) || (type.IsEnum && !type.IsDefined(typeof(TypeConverterAttribute), false)))
            return new();

        if (FindConverter(type) is { } converter && converter.CanConvertFrom(typeof(string)))
            return new(converter);

        var method = FindTryParse(type, typeof(string), typeof(IFormatProvider), type.MakeByRefType())
            ?? FindTryParse(type, typeof(string), type.MakeByRefType());
        if (method is null && !Trimming.CanReflect && IsParsable(type))
            throw new InvalidOperationException($"{type}.TryParse was trimmed. Put [DynamicDependency(nameof(TryParse))] on the type's constructor.");
        return method is null ? null : new(TryParse: method);
    }

    private static TypeConverter? FindConverter(Type type)
    {
        var declared = type.GetCustomAttribute<TypeConverterAttribute>();
        if (Trimming.CanReflect)
            return type.IsInterface && declared is null ? null : TypeDescriptor.GetConverter(type);

        // The attribute keeps its converter's constructors, which TypeDescriptor cannot promise.
        var converter = declared is null ? null : Type.GetType(declared.ConverterTypeName);
        return (TypeConverter?)(converter?.GetConstructor([typeof(Type)])?.Invoke([type]) ?? converter?.GetConstructor([])?.Invoke([]));
    }

    [UnconditionalSuppressMessage(Trimming.Category, "IL2070", Justification = "The interface is kept, since this names it.")]
    private static bool IsParsable(Type type) =>
        !type.IsInterface && type.GetInterfaces().Any(face => face.IsGenericType && face.GetGenericTypeDefinition() == typeof(IParsable<>) && face.GenericTypeArguments[0] == type);

    // An explicit implementation of IParsable<T> is private and carries the interface's name.
    [UnconditionalSuppressMessage(Trimming.Category, "IL2070", Justification = "Find throws if the method is gone.")]
    private static MethodInfo? FindTryParse(Type type, params Type[] parameters) =>
        type.GetMethods(BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.FlattenHierarchy).FirstOrDefault(method =>
            (method.IsPublic ? method.Name == "TryParse" : method.Name.EndsWith(">.TryParse", StringComparison.Ordinal))
            && method is { IsAbstract: false, IsGenericMethod: false }
            && method.ReturnType == typeof(bool)
            && method.GetParameters().Select(parameter => parameter.ParameterType).SequenceEqual(parameters));
}
