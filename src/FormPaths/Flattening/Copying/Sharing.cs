using System.Collections.Concurrent;
using System.Diagnostics.CodeAnalysis;
using System.Linq.Expressions;
using System.Reflection;
using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace FormPaths;

/// <summary>Tells the values that a copy need not or cannot have its own of.</summary>
internal static class Sharing
{
    private static readonly HashSet<Type> Values =
    [
        typeof(string), typeof(decimal), typeof(Guid), typeof(DateTime), typeof(DateTimeOffset), typeof(DateOnly), typeof(TimeOnly),
        typeof(TimeSpan), typeof(object), typeof(JsonElement), typeof(CancellationToken), typeof(System.Numerics.BigInteger),
    ];

    // These do not change, or are known by their identity.
    private static readonly Type[] Fixtures =
    [
        typeof(Uri), typeof(Version), typeof(MemberInfo), typeof(ParameterInfo), typeof(Assembly), typeof(Module), typeof(Task),
        typeof(Exception), typeof(JsonDocument), typeof(JsonSerializerOptions), typeof(IServiceProvider), typeof(TimeZoneInfo),
        typeof(TimeProvider), typeof(System.Globalization.CultureInfo), typeof(StringComparer), typeof(Encoding), typeof(Regex),
        typeof(XName), typeof(XNamespace), typeof(DBNull), typeof(Lock), typeof(Expression), typeof(FormPath),
    ];

    private static readonly Reloadable<ConcurrentDictionary<Type, bool>> Shared = new(() => new());

    public static bool IsShared(Type type) => type == typeof(string) || type.IsPrimitive || Shared.Value.GetOrAdd(type, Decide);

    /// <summary>Whether it stands for something outside the data, such as a file or a connection.</summary>
    public static bool IsHandle(object value) =>
        value is Stream or Thread or System.Runtime.InteropServices.SafeHandle || (IsDisposable(value) && IsFrameworks(value.GetType()));

    /// <summary>Whether what a private field holds is something that its object uses, rather than a part of it.</summary>
    public static bool IsService(FieldInfo field, object value) =>
        value is not System.Collections.IEnumerable && (field.FieldType.IsInterface || IsDisposable(value));

    public static bool IsFrameworks(Type type) => type.Namespace?.Split('.')[0] is "System" or "Microsoft";

    private static bool IsDisposable(object value) => value is (IDisposable or IAsyncDisposable) and not System.Collections.IEnumerator;

    private static bool Decide(Type type)
    {
        if (IsValue(Nullable.GetUnderlyingType(type) ?? type) || Array.Exists(Fixtures, type.IsAssignableTo) || IsFile(type))
            return true;

        if (type.IsValueType || !IsUnchanging(type))
            return false;

        return HasNamedInstances(type) || TextConversion.Find(type) is not null;
    }

    private static bool IsValue(Type type) => type.IsPrimitive || type.IsEnum || Values.Contains(type);

    private static bool IsUnchanging(Type type) =>
        type is { IsArray: false, IsAbstract: false }
        && Array.TrueForAll(TypeFields.Of(type), field => field.Info.IsInitOnly && HoldsValue(field.Info.FieldType));

    private static bool HoldsValue(Type type) => type != typeof(object) && IsValue(Nullable.GetUnderlyingType(type) ?? type);

    // Such as Status.Open, which a copy must still equal. An init setter would let the toolkit change it in place.
    [UnconditionalSuppressMessage(Trimming.Category, "IL2070", Justification = "Without its fields, it is copied like any object.")]
    private static bool HasNamedInstances(Type type) =>
        Array.Exists(type.GetFields(BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic), field => field.FieldType == type)
        && !Array.Exists(type.GetProperties(), property => property.SetMethod is { IsPublic: true });

    [UnconditionalSuppressMessage(Trimming.Category, "IL2070", Justification = "An application that has files keeps their interface.")]
    private static bool IsFile(Type type) => Array.Exists(type.GetInterfaces(), face => face.FullName == "Microsoft.AspNetCore.Http.IFormFile");
}
