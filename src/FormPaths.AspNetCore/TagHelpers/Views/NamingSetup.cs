using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Filters;
using Microsoft.AspNetCore.Mvc.RazorPages;
using Microsoft.AspNetCore.Mvc.ViewFeatures;
using Microsoft.Extensions.DependencyInjection;

namespace FormPaths.AspNetCore;

/// <summary>Puts <see cref="NamingHtmlGenerator"/> around the application's generator, whenever that is registered.</summary>
internal sealed class NamingSetup : IAlwaysRunResultFilter
{
    public static void AddTo(IServiceCollection services)
    {
        services.PostConfigure<MvcOptions>(mvc => mvc.Filters.Add(new NamingSetup()));

        // Registering one where there is none yet would keep out any that is added only if absent. That is wrapped view by view.
        if (services.LastOrDefault(service => service.ServiceType == typeof(IHtmlGenerator) && !service.IsKeyedService) is not { } known)
            return;

        object Inner(IServiceProvider provider) => known.ImplementationInstance
            ?? known.ImplementationFactory?.Invoke(provider)
            ?? ActivatorUtilities.CreateInstance(provider, known.ImplementationType!);

        services.Add(new(typeof(IHtmlGenerator), provider => new NamingHtmlGenerator((IHtmlGenerator)Inner(provider)), known.Lifetime));
    }

    public void OnResultExecuting(ResultExecutingContext context)
    {
        if (context.Result is ViewResult or PartialViewResult or PageResult or ViewComponentResult)
            NamingServices.Ensure(context.HttpContext);
    }

    public void OnResultExecuted(ResultExecutedContext context)
    {
    }
}
