using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;

namespace FormPaths.AspNetCore;

/// <summary>Puts a <see cref="PostedForm"/> on every form request before any middleware, such as antiforgery, can read it.</summary>
internal sealed class FormStartupFilter(FormHost host) : IStartupFilter
{
    public Action<IApplicationBuilder> Configure(Action<IApplicationBuilder> next) => app =>
    {
        app.Use(inner => context =>
        {
            if (FormBody.MayBeForm(context.Request.ContentType))
                PostedForm.Of(context, host);
            return inner(context);
        });
        next(app);
    };
}
