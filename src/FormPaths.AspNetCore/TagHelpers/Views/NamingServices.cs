using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc.ViewFeatures;
using Microsoft.Extensions.DependencyInjection;

namespace FormPaths.AspNetCore;

/// <summary>
/// For a generator that the application registers after <c>AddFormPaths</c>. Tag helpers and <c>Html</c> are made from the
/// request's services, so for the rest of such a request these give them that generator, wrapped.
/// </summary>
internal sealed class NamingServices(IServiceProvider inner, NamingHtmlGenerator generator) : IKeyedServiceProvider
{
    public static void Ensure(HttpContext context)
    {
        if (context.RequestServices.GetService<IHtmlGenerator>() is { } own and not NamingHtmlGenerator)
            context.RequestServices = new NamingServices(context.RequestServices, new(own));
    }

    public object? GetService(Type serviceType)
    {
        if (serviceType == typeof(IHtmlGenerator))
            return generator;

        var service = inner.GetService(serviceType);
        var isStockHelper = service is HtmlHelper && service.GetType().Assembly == typeof(HtmlHelper).Assembly;
        return isStockHelper ? ActivatorUtilities.CreateInstance(this, service!.GetType()) : service;
    }

    public object? GetKeyedService(Type serviceType, object? serviceKey) => inner.GetKeyedService(serviceType, serviceKey);

    public object GetRequiredKeyedService(Type serviceType, object? serviceKey) => inner.GetRequiredKeyedService(serviceType, serviceKey);
}
