using Microsoft.AspNetCore.Mvc.ModelBinding;

namespace FormPaths.AspNetCore;

/// <summary>Asks the application's own binder providers about a member, in the order that MVC would.</summary>
internal sealed class CustomBinders(ModelMetadata metadata, MvcHost mvc) : ModelBinderProviderContext
{
    public override BindingInfo BindingInfo { get; } = InfoOf(metadata);

    public override ModelMetadata Metadata => metadata;

    public override IModelMetadataProvider MetadataProvider => mvc.Metadata;

    public override IServiceProvider Services => mvc.Services;

    /// <summary>Whether the first provider with a binder for it is one of the application's.</summary>
    public static bool Claim(ModelMetadata metadata, MvcHost mvc)
    {
        var context = new CustomBinders(metadata, mvc);
        var upToLastCustom = mvc.Options.ModelBinderProviders.Reverse().SkipWhile(MvcHost.IsStock).Reverse();
        return upToLastCustom.FirstOrDefault(provider => provider.GetBinder(context) is not null) is { } first && !MvcHost.IsStock(first);
    }

    public static IModelBinder For(ModelMetadata metadata, MvcHost mvc) => mvc.Binders.CreateBinder(new() { Metadata = metadata, CacheToken = metadata });

    public override IModelBinder CreateBinder(ModelMetadata metadata) => CreateBinder(metadata, InfoOf(metadata));

    // Only whether a provider answers matters here, so the binders for its parts can wait.
    public override IModelBinder CreateBinder(ModelMetadata metadata, BindingInfo bindingInfo) => new Deferred(metadata, mvc);

    private static BindingInfo InfoOf(ModelMetadata metadata)
    {
        var info = new BindingInfo();
        info.TryApplyBindingInfo(metadata);
        return info;
    }

    private sealed class Deferred(ModelMetadata metadata, MvcHost mvc) : IModelBinder
    {
        public Task BindModelAsync(ModelBindingContext bindingContext) => For(metadata, mvc).BindModelAsync(bindingContext);
    }
}
