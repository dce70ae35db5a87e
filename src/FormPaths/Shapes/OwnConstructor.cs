using System.Diagnostics.CodeAnalysis;
using System.Reflection;

namespace FormPaths;

/// <summary>
/// A collection class's parameterless constructor. PolyType prefers one that takes a comparer or capacity, which skips whatever
/// the other sets up.
/// </summary>
internal static class OwnConstructor
{
    /// <summary>Null unless the type has one and can be filled as a <typeparamref name="TFilled"/>.</summary>
    [UnconditionalSuppressMessage(Trimming.Category, "IL2090", Justification = "If it was trimmed, PolyType's choice is used.")]
    public static Func<object>? Of<T, TFilled>()
    {
        var canBeFilled = typeof(T) is { IsClass: true, IsAbstract: false } && typeof(T).IsAssignableTo(typeof(TFilled));
        return canBeFilled && typeof(T).GetConstructor(Type.EmptyTypes) is { } constructor ? ConstructorInvoker.Create(constructor).Invoke : null;
    }
}
