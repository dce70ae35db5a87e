using Microsoft.AspNetCore.Mvc.ModelBinding;
using Microsoft.Extensions.DependencyInjection;

namespace FormPaths.AspNetCore;

/// <summary>Lets a provider say which binder it has for a type, without the cost of making the binders for the type's parts.</summary>
internal sealed class BinderProbe(ModelMetadata metadata, IModelMetadataProvider provider, IServiceProvider services) : ModelBinderProviderContext
{
    public override BindingInfo BindingInfo { get; } = InfoOf(metadata);

    public override ModelMetadata Metadata => metadata;

    public override IModelMetadataProvider MetadataProvider => provider;

    public override IServiceProvider Services => services;

    public override IModelBinder CreateBinder(ModelMetadata metadata) => new Deferred(metadata, services);

    public override IModelBinder CreateBinder(ModelMetadata metadata, BindingInfo bindingInfo) => CreateBinder(metadata);

    private static BindingInfo InfoOf(ModelMetadata metadata)
    {
        var info = new BindingInfo();
        info.TryApplyBindingInfo(metadata);
        return info;
    }

    // A provider may keep what it is given, so it works.
    private sealed class Deferred(ModelMetadata metadata, IServiceProvider services) : IModelBinder
    {
        public Task BindModelAsync(ModelBindingContext bindingContext) => services.GetRequiredService<IModelBinderFactory>()
            .CreateBinder(new() { Metadata = metadata, CacheToken = metadata })
            .BindModelAsync(bindingContext);
    }
}
