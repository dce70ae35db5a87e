using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc.ViewFeatures;
using Microsoft.Extensions.DependencyInjection;

namespace FormPaths.AspNetCore;

/// <summary>
/// A generator that the application registers after <c>AddFormPaths</c> takes the place of the wrapper. Tag helpers are made
/// from the request's services, so for the rest of such a request these give them that generator, wrapped.
/// </summary>
internal sealed class NamingServices(IServiceProvider inner, NamingHtmlGenerator generator) : IKeyedServiceProvider
{
    public static void Ensure(HttpContext context)
    {
        if (context.RequestServices.GetRequiredService<IHtmlGenerator>() is not NamingHtmlGenerator and var own)
            context.RequestServices = new NamingServices(context.RequestServices, new(own));
    }

    public object? GetService(Type serviceType) => serviceType == typeof(IHtmlGenerator) ? generator : inner.GetService(serviceType);

    public object? GetKeyedService(Type serviceType, object? serviceKey) => inner.GetKeyedService(serviceType, serviceKey);

    public object GetRequiredKeyedService(Type serviceType, object? serviceKey) => inner.GetRequiredKeyedService(serviceType, serviceKey);
}
