using System.Collections.Concurrent;
using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.CompilerServices;

namespace FormPaths;

/// <summary>A field, and whether it holds an event's subscribers.</summary>
internal readonly record struct TypeField(FieldInfo Info, bool IsEvent);

/// <summary>All the state of an object, private and inherited too, which a copy must have and a shape does not show.</summary>
internal static class TypeFields
{
    private const BindingFlags Own = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;

    private static readonly Reloadable<ConcurrentDictionary<Type, TypeField[]>> ByType = new(() => new());

    /// <summary>In a trimmed application, some may be missing.</summary>
    public static TypeField[] Of(Type type) => ByType.Value.GetOrAdd(type, static key => [.. Read(key)]);

    /// <summary>The field that the compiler made for a member, or that has its name as <c>_rows</c> has that of <c>Rows</c>.</summary>
    public static FieldInfo? Behind(Type owner, string member)
    {
        string[] names = [$"<{member}>k__BackingField", $"<{member}>i__Field", member, $"_{member}", $"m_{member}", $"<{member}>P"];
        var fields = Array.ConvertAll(Of(owner), field => field.Info);
        return Find(StringComparison.Ordinal) ?? Find(StringComparison.OrdinalIgnoreCase);

        FieldInfo? Find(StringComparison comparison) => Array.Find(fields, field => names.Any(name => name.Equals(field.Name, comparison)));
    }

    [UnsafeAccessor(UnsafeAccessorKind.Method, Name = nameof(MemberwiseClone))]
    public static extern object CloneOf(object original);

    [UnconditionalSuppressMessage(Trimming.Category, "IL2070", Justification = "Callers check what a missing field would have hidden.")]
    [UnconditionalSuppressMessage(Trimming.Category, "IL2075", Justification = "Callers check what a missing field would have hidden.")]
    private static IEnumerable<TypeField> Read(Type owner)
    {
        for (var type = owner; type is not null; type = type.BaseType)
        {
            // An event with accessors of its own keeps its subscribers in a field of any name.
            var handlers = Array.ConvertAll(type.GetEvents(Own), each => each.EventHandlerType);
            foreach (var field in type.GetFields(Own))
                yield return new(field, field is { IsPublic: false, Name: not ['<', ..] } && handlers.Contains(field.FieldType));
        }
    }
}
