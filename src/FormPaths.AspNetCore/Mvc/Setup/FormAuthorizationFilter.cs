using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Filters;

namespace FormPaths.AspNetCore;

/// <summary>Decides who reads an action's form, after <c>[RequestFormLimits]</c> and before antiforgery.</summary>
internal sealed class FormAuthorizationFilter : IAuthorizationFilter, IOrderedFilter
{
    // MVC's antiforgery filters have the order 1000.
    public int Order => 999;

    public void OnAuthorization(AuthorizationFilterContext context)
    {
        var http = context.HttpContext;
        if (!FormBody.MayBeForm(http.Request.ContentType))
            return;

        var mvc = MvcHost.Of(http.RequestServices);
        var action = mvc.FormOf(context.ActionDescriptor);
        var posted = PostedForm.Of(http, mvc.Host);
        posted.Use = action.Use;
        posted.IsTokenBeingChecked = true;

        // That attribute installs the framework's reader with every default. A policy of the application's own keeps its reader.
        if (action.OwnSettings is not { } settings || context.FindEffectivePolicy<IRequestFormLimitsPolicy>() is not { } policy)
            return;
        if (action.Use == FormUse.None || !MvcHost.IsStock(policy))
            return;

        posted.Settings = settings;
        posted.Reclaim();
    }
}

/// <summary>Notes that antiforgery has had its turn, so that whoever reads the form now wants its values.</summary>
internal sealed class AfterAntiforgeryFilter : IAuthorizationFilter, IOrderedFilter
{
    public int Order => 1001;

    public void OnAuthorization(AuthorizationFilterContext context) =>
        context.HttpContext.Features.Get<PostedForm>()?.IsTokenBeingChecked = false;
}
