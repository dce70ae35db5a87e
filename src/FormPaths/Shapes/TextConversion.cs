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
        var isPlainEnum = type.IsEnum && !type.IsDefined(typeof(TypeConverterAttribute), false);
        if (type.IsPrimitive || BuiltIn.Contains(type) || isPlainEnum)
            return new();

        if (FindConverter(type) is { } converter && converter.CanConvertFrom(typeof(string)))
            return new(converter);

        var method = FindTryParse(type, typeof(string), typeof(IFormatProvider), type.MakeByRefType())
            ?? FindTryParse(type, typeof(string), type.MakeByRefType());
        if (method is null && !Trimming.CanReflect && IsParsable(type))
            throw new InvalidOperationException($"{type}.TryParse was trimmed. Put [DynamicDependency(nameof(TryParse))] on the type's constructor.");
        return method is null ? null : new(TryParse: method);
    }

    /// <summary>The converter that the application gave a built-in or nullable type through <see cref="TypeDescriptor"/>, if MVC would use it.</summary>
    public static TextConversion? Registered(Type type)
    {
        var code = Type.GetTypeCode(Nullable.GetUnderlyingType(type) ?? type);
        var hasOwnBinderInMvc = code is TypeCode.String or TypeCode.DateTime or TypeCode.Single or TypeCode.Double or TypeCode.Decimal;
        if (hasOwnBinderInMvc || FindConverter(type) is not { } converter)
            return null;

        var isStock = converter.GetType().Assembly == typeof(TypeConverter).Assembly;
        return !isStock && converter.CanConvertFrom(typeof(string)) ? new(converter) : null;
    }

    private static TypeConverter? FindConverter(Type type)
    {
        if (Trimming.CanReflect)
            return TypeDescriptor.GetConverter(type) is var found && found.GetType() == typeof(ReferenceConverter) ? null : found;

        // The attribute keeps its converter's constructors, which TypeDescriptor cannot promise.
        var declared = type.GetCustomAttribute<TypeConverterAttribute>();
        var converter = declared is null ? null : Type.GetType(declared.ConverterTypeName);
        return (TypeConverter?)(converter?.GetConstructor([typeof(Type)])?.Invoke([type]) ?? converter?.GetConstructor([])?.Invoke([]));
    }

    [UnconditionalSuppressMessage(Trimming.Category, "IL2070", Justification = "The interface is kept, since this names it.")]
    private static bool IsParsable(Type type) => !type.IsInterface && type.GetInterfaces().Any(face => IsParsableAs(face, type));

    private static bool IsParsableAs(Type face, Type type) =>
        face.IsGenericType && face.GetGenericTypeDefinition() == typeof(IParsable<>) && face.GenericTypeArguments[0] == type;

    // An explicit implementation of IParsable<T> is private and carries the interface's name.
    [UnconditionalSuppressMessage(Trimming.Category, "IL2070", Justification = "Find throws if the method is gone.")]
    private static MethodInfo? FindTryParse(Type type, params Type[] parameters) =>
        type.GetMethods(BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.FlattenHierarchy).FirstOrDefault(method =>
            (method.IsPublic ? method.Name == "TryParse" : method.Name.EndsWith(">.TryParse", StringComparison.Ordinal))
            && method is { IsAbstract: false, IsGenericMethod: false }
            && method.ReturnType == typeof(bool)
            && method.GetParameters().Select(parameter => parameter.ParameterType).SequenceEqual(parameters));
}
