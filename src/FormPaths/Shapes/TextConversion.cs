using System.ComponentModel;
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

        if (!type.IsInterface || type.IsDefined(typeof(TypeConverterAttribute), false))
        {
            var converter = TypeDescriptor.GetConverter(type);
            if (converter.CanConvertFrom(typeof(string)))
                return new(converter);
        }

        var method = FindTryParse(type, typeof(string), typeof(IFormatProvider), type.MakeByRefType())
            ?? FindTryParse(type, typeof(string), type.MakeByRefType());
        return method is null ? null : new(TryParse: method);
    }

    // An explicit implementation of IParsable<T> is private and carries the interface's name.
    private static MethodInfo? FindTryParse(Type type, params Type[] parameters) =>
        type.GetMethods(BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.FlattenHierarchy).FirstOrDefault(method =>
            (method.IsPublic ? method.Name == "TryParse" : method.Name.EndsWith(">.TryParse", StringComparison.Ordinal))
            && method is { IsAbstract: false, IsGenericMethod: false }
            && method.ReturnType == typeof(bool)
            && method.GetParameters().Select(parameter => parameter.ParameterType).SequenceEqual(parameters));
}
