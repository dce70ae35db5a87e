using System.Diagnostics.CodeAnalysis;
using System.Reflection.Emit;
using PolyType;
using PolyType.ReflectionProvider;

namespace FormPaths;

/// <summary>PolyType's provider for types that have no generated shape.</summary>
[RequiresUnreferencedCode(Reason), RequiresDynamicCode(Reason)]
internal static class Reflection
{
    public const string Reason = "Check Trimming.CanReflect first.";

    private static ReflectionTypeShapeProvider _provider = ReflectionTypeShapeProvider.Default;

    /// <summary>Null for a type that PolyType refuses, such as <see cref="Delegate"/> or one whose <c>[KnownType]</c> names a method.</summary>
    public static ITypeShape? TryDescribe(Type type)
    {
        try
        {
            return _provider.GetTypeShape(type);
        }
        catch (Exception refusal) when (refusal is not OutOfMemoryException)
        {
            return null;
        }
    }

    // PolyType keeps one provider per set of assemblies and cannot empty it, so only another set gives a new one.
    public static void StartAnew()
    {
        var empty = AssemblyBuilder.DefineDynamicAssembly(new($"FormPaths.Reload{HotReload.Count}"), AssemblyBuilderAccess.Run);
        _provider = ReflectionTypeShapeProvider.Create(new() { TypeShapeExtensionAssemblies = [empty] });
    }
}
