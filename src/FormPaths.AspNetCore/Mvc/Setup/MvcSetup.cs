using Microsoft.AspNetCore.Mvc;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Options;

namespace FormPaths.AspNetCore;

/// <summary>Hooks FormPaths into MVC, after the application's own configuration so that its binders come first.</summary>
internal sealed class MvcSetup : IPostConfigureOptions<MvcOptions>, IPostConfigureOptions<ApiBehaviorOptions>
{
    public static void AddTo(IServiceCollection services)
    {
        // These are factories because what they need exists only if the application adds MVC.
        services.AddSingleton(provider => new MvcHost(provider));
        services.AddSingleton<IFormUseSource>(provider => new ActionForms(provider));
        services.AddSingleton(MvcMessages.Wording);
        services.AddSingleton<IPostConfigureOptions<MvcOptions>, MvcSetup>();
        services.AddSingleton<IPostConfigureOptions<ApiBehaviorOptions>, MvcSetup>();
    }

    public void PostConfigure(string? name, MvcOptions options)
    {
        new BinderProviders(options.ModelBinderProviders).AddOurs();
        options.ModelMetadataDetailsProviders.Add(new FormMetadataProvider());
        options.ModelValidatorProviders.Add(new GuardedValidatorProvider());
        options.Filters.Add(new FormAuthorizationFilter());
        options.Filters.Add(new AfterAntiforgeryFilter());
        options.Filters.Add(new FormActionFilter());
        options.Filters.Add(new BoundFormsFilter());
    }

    public void PostConfigure(string? name, ApiBehaviorOptions options)
    {
        if (options.InvalidModelStateResponseFactory is { } respond)
            options.InvalidModelStateResponseFactory = context => respond(PostedErrors.In(context));
    }
}
