using System.Runtime.CompilerServices;
using FormPaths;
using FormPaths.AspNetCore;
using Microsoft.AspNetCore.Hosting;

namespace Microsoft.Extensions.DependencyInjection;

/// <summary>Adds FormPaths to an application.</summary>
public static class FormPathsServiceCollectionExtensions
{
    /// <summary>Sets up <see cref="Form{T}"/>, and the model binder and tag helpers if the application also uses MVC or Razor Pages.</summary>
    /// <param name="services">The application's services. It does not matter whether MVC is added before or after.</param>
    /// <param name="configure">Sets options.</param>
    public static IServiceCollection AddFormPaths(this IServiceCollection services, Action<FormPathsOptions>? configure = null)
    {
        ArgumentNullException.ThrowIfNull(services);
        if (configure is not null)
            services.Configure(configure);
        if (services.Any(service => service.ServiceType == typeof(FormHost)))
            return services;

        services.AddOptions().AddLogging().AddAntiforgery();
        services.AddSingleton<FormHost>();
        services.AddSingleton<EndpointBinder>();
        services.AddSingleton<UploadVault>().AddHostedService<UploadSweeper>();
        services.AddSingleton<IFormUseSource, FormEndpoint>();

        // First, so that the form outlasts every other filter's middleware.
        services.Insert(0, ServiceDescriptor.Singleton<IStartupFilter, FormStartupFilter>());
        NativeAot.AddTo(services);

        // MVC does not run under Native AOT, and this lets the compiler leave it out.
        if (RuntimeFeature.IsDynamicCodeSupported)
        {
            MvcSetup.AddTo(services);
            NamingSetup.AddTo(services);
        }

        if (Trimming.CanReflect)
        {
            ComponentSetup.AddTo(services);
            services.AddSingleton<IStartupFilter, WarmUp>();
        }

        return services;
    }
}
