using System.Globalization;
using Microsoft.AspNetCore.Antiforgery;
using Microsoft.AspNetCore.Components.Endpoints;
using Microsoft.AspNetCore.Diagnostics;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;

namespace FormPaths.AspNetCore;

/// <summary>Does before a page is rendered what the framework's mapper cannot wait for, and answers for a form that is refused.</summary>
internal sealed class ComponentInvoker(IRazorComponentEndpointInvoker inner) : IRazorComponentEndpointInvoker
{
    public Task Render(HttpContext context)
    {
        // An error page is rendered for the failed request, but binds nothing of it.
        var isPost = HttpMethods.IsPost(context.Request.Method) && context.Features.Get<IExceptionHandlerFeature>() is null;
        return isPost && FormBody.IsForm(context.Request.ContentType) ? RenderPostAsync(context) : inner.Render(context);
    }

    private static async Task<Refusal?> PrepareAsync(HttpContext context, FormHost host)
    {
        // A form that could not be read has no token either, and antiforgery's bare 400 would hide the cause.
        var posted = PostedForm.Of(context, host);
        if (posted.Refusal is not null || context.Features.Get<IAntiforgeryValidationFeature>() is { IsValid: false })
            return posted.Refusal;
        if (await posted.ReadFieldsAsync() is not { } fields)
            return posted.Refusal;

        var mark = fields.ValuesOf(FormMark.Field)?[0];
        var markedType = mark is null ? null : FormMark.Read(context.RequestServices, fields.ValuesOf(ComponentPost.HandlerField)?[0], mark);
        var isMarked = mark is not null;
        if (isMarked && markedType is null)
            return Refusal.Forgery;
        if (!isMarked && !host.Options.BindByDefault)
            return posted.IsPastFrameworkLimit ? Refusal.From(posted.FrameworkLimitError()) : null;

        posted.Use = FormUse.Declared;
        ExactValues.Settle(fields, isMarked ? PageCulture.Of(fields) : CultureInfo.InvariantCulture);
        await UploadRestorer.RestoreAsync(context, fields);
        context.RequestServices.GetRequiredService<ComponentPost>().Start(context, fields, markedType);
        return null;
    }

    private async Task RenderPostAsync(HttpContext context)
    {
        var host = FormHost.Of(context.RequestServices);
        Refusal? refusal;
        try
        {
            refusal = await PrepareAsync(context, host);
            if (refusal is null)
                await inner.Render(context);
        }
        catch (FormLimitException limit) when (!context.Response.HasStarted)
        {
            refusal = Refusal.From(limit);
        }

        if (refusal is not null)
            await refusal.Answer(host.Logger).ExecuteAsync(context);
    }
}
