using System.Diagnostics.CodeAnalysis;
using System.Text.Json;
using System.Text.Json.Serialization;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.ModelBinding;
using Microsoft.Extensions.DependencyInjection;
using static System.Diagnostics.CodeAnalysis.DynamicallyAccessedMemberTypes;

namespace FormPaths.AspNetCore;

/// <summary>Keeps what the trimmer cannot see is needed.</summary>
internal static partial class NativeAot
{
    // The core reads these by name, since it has no reference to ASP.NET.
    [DynamicDependency(PublicProperties, typeof(BindAttribute)), DynamicDependency(PublicProperties, typeof(BindingBehaviorAttribute))]
    [DynamicDependency(PublicProperties, typeof(ModelMetadataTypeAttribute)), DynamicDependency(PublicProperties, typeof(IModelNameProvider))]
    [DynamicDependency(PublicProperties, typeof(IBinderTypeProviderMetadata)), DynamicDependency(PublicProperties, typeof(IBindingSourceMetadata))]
    [DynamicDependency(nameof(BindingSource.Id), typeof(BindingSource))]
    public static void AddTo(IServiceCollection services)
    {
        if (!JsonSerializer.IsReflectionEnabledByDefault)
            services.PostConfigure<Microsoft.AspNetCore.Http.Json.JsonOptions>(json => json.SerializerOptions.TypeInfoResolverChain.Add(Problems.Default));
    }

    [JsonSerializable(typeof(ProblemDetails)), JsonSerializable(typeof(HttpValidationProblemDetails))]
    private sealed partial class Problems : JsonSerializerContext;
}
