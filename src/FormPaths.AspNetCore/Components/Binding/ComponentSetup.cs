using System.Diagnostics.CodeAnalysis;
using Microsoft.AspNetCore.Components.Endpoints;
using Microsoft.AspNetCore.Components.Forms.Mapping;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;

namespace FormPaths.AspNetCore;

/// <summary>Puts FormPaths around the framework's mapper and its invoker of pages, whether those were added before or come after.</summary>
internal sealed class ComponentSetup(IServiceProvider services) : IFormUseSource
{
    private const string Reflects = "Razor components need reflection.";

    [RequiresUnreferencedCode(Reflects)]
    public static void AddTo(IServiceCollection services)
    {
        // The framework adds its own only where there are none, and their types are internal.
        var stock = new Lazy<IServiceCollection>(() => new ServiceCollection().AddRazorComponents().Services);
        services.AddWebEncoders();
        services.AddScoped<ComponentPost>();
        services.AddSingleton<ComponentBinder>();
        services.AddSingleton<IFormUseSource, ComponentSetup>();
        Wrap<IFormValueMapper>(services, stock, (provider, inner) => new ComponentMapper(inner, provider));
        Wrap<IRazorComponentEndpointInvoker>(services, stock, (_, inner) => new ComponentInvoker(inner));
    }

    public FormUse UseOf(Endpoint endpoint)
    {
        if (endpoint.Metadata.GetMetadata<ComponentTypeMetadata>() is null)
            return FormUse.None;
        return FormHost.Of(services).Options.BindByDefault ? FormUse.Declared : FormUse.Possible;
    }

    private static void Wrap<T>(IServiceCollection services, Lazy<IServiceCollection> stock, Func<IServiceProvider, T, T> wrap)
        where T : class
    {
        var earlier = Find<T>(services);
        services.AddScoped(provider => wrap(provider, Create<T>(earlier ?? Find<T>(stock.Value)!, provider)));
    }

    private static ServiceDescriptor? Find<T>(IServiceCollection services) =>
        services.LastOrDefault(service => service.ServiceType == typeof(T) && !service.IsKeyedService);

    private static T Create<T>(ServiceDescriptor service, IServiceProvider provider) => (T)(service.ImplementationInstance
        ?? service.ImplementationFactory?.Invoke(provider)
        ?? ActivatorUtilities.CreateInstance(provider, service.ImplementationType!));
}
