namespace FormPaths.Browser.Tests;

/// <summary>Answers with nothing for FormPaths' scripts, to a browser that has a certain cookie.</summary>
public sealed class EmptyScripts : IStartupFilter
{
    public const string Cookie = "no-scripts";

    public Action<IApplicationBuilder> Configure(Action<IApplicationBuilder> next) => app =>
    {
        app.Use((context, inner) =>
        {
            var isScript = context.Request.Path.StartsWithSegments("/_content") && Path.GetExtension(context.Request.Path) == ".js";
            if (!isScript || !context.Request.Cookies.ContainsKey(Cookie))
                return inner(context);

            (context.Response.ContentType, context.Response.Headers.CacheControl) = ("text/javascript", "no-store");
            return Task.CompletedTask;
        });
        next(app);
    };
}
