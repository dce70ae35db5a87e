using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using PolyType;

namespace FormPaths;

/// <summary>What differs in an application that was trimmed or compiled ahead of time.</summary>
internal static class Trimming
{
    public const string Category = "Trimming";

    /// <summary>The trimmer makes this false, since reflection would see a type without the members that it removed.</summary>
    [FeatureGuard(typeof(RequiresUnreferencedCodeAttribute)), FeatureGuard(typeof(RequiresDynamicCodeAttribute))]
#pragma warning disable IL4000 // Nothing at run time tells that an application was trimmed.
    public static bool CanReflect => RuntimeFeature.IsDynamicCodeSupported;
#pragma warning restore IL4000
}

/// <summary>The types that FormPaths makes itself, which no model need mention.</summary>
[GenerateShapeFor<Dictionary<string, object>>, GenerateShapeFor<List<object>>]
[GenerateShapeFor<bool>, GenerateShapeFor<int>, GenerateShapeFor<long>, GenerateShapeFor<decimal>, GenerateShapeFor<double>]
internal sealed partial class OwnShapes;
