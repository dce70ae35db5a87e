using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Filters;

namespace FormPaths.AspNetCore;

/// <summary>Decides who reads an action's form, after <c>[RequestFormLimits]</c> and before antiforgery.</summary>
internal sealed class FormAuthorizationFilter : IAuthorizationFilter, IOrderedFilter
{
    public int Order => 950;

    public void OnAuthorization(AuthorizationFilterContext context)
    {
        var http = context.HttpContext;
        if (!FormBody.MayBeForm(http.Request.ContentType))
            return;

        var mvc = MvcHost.Of(http.RequestServices);
        var posted = PostedForm.Of(http, mvc.Host);
        posted.Use = mvc.FormOf(context.ActionDescriptor).Use;

        // That attribute installs the framework's reader with every default. What it set on purpose is in the endpoint's settings.
        if (posted.Use != FormUse.None && context.FindEffectivePolicy<IRequestFormLimitsPolicy>() is not null)
            posted.Reclaim();
    }
}
