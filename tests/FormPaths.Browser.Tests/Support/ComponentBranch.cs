using SampleWeb;

namespace FormPaths.Browser.Tests;

/// <summary>Serves this project's components from the sample, under <c>/components</c>.</summary>
public sealed class ComponentBranch : IStartupFilter
{
    public Action<IApplicationBuilder> Configure(Action<IApplicationBuilder> next) => app =>
    {
        app.MapWhen(context => context.Request.Path.StartsWithSegments("/components"), branch => branch
            .UseDeveloperExceptionPage()
            .UseRequestLocalization([.. Texts.Cultures])
            .UseRouting()
            .UseAntiforgery()
            .UseEndpoints(endpoints => endpoints.MapRazorComponents<App>()));
        next(app);
    };
}
