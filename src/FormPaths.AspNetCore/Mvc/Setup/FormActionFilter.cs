using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Core.Infrastructure;
using Microsoft.AspNetCore.Mvc.Filters;
using Microsoft.AspNetCore.Mvc.ModelBinding;

namespace FormPaths.AspNetCore;

/// <summary>Gives an action value providers that FormPaths can read directly, and answers for it when its form is refused.</summary>
internal sealed class FormActionFilter : IResourceFilter, IExceptionFilter, IAlwaysRunResultFilter, IOrderedFilter
{
    /// <summary>Innermost, to see what other filters did to the providers, and to see a refusal before their error pages do.</summary>
    public int Order => int.MaxValue;

    public void OnResourceExecuting(ResourceExecutingContext context)
    {
        var factories = context.ValueProviderFactories;
        if (context.HttpContext.Request.QueryString.HasValue && IndexOf<QueryStringValueProviderFactory>(factories) is var query and >= 0)
            factories[query] = QueryFieldsProvider.Factory;

        // An action that streams its body removes the form's factory, and then nothing here may read it either.
        if (context.HttpContext.Features.Get<PostedForm>() is not { } posted)
            return;

        if (posted.Use != FormUse.None && IndexOf<FormValueProviderFactory>(factories) is var form and >= 0)
        {
            factories[form] = new PostedFormProviderFactory(posted, readsJQueryNames: IndexOf<JQueryFormValueProviderFactory>(factories) >= 0);
            factories.RemoveType<JQueryFormValueProviderFactory>();
            factories.RemoveType<FormFileValueProviderFactory>();
        }
    }

    public void OnException(ExceptionContext context)
    {
        if (context.Exception is FormRefusedException refused)
            (context.Result, context.ExceptionHandled) = (new RefusalResult(refused.Refusal), true);
    }

    // A form that could not be read has no token either, and antiforgery's bare 400 would hide the cause.
    public void OnResultExecuting(ResultExecutingContext context)
    {
        var posted = context.HttpContext.Features.Get<PostedForm>();
        posted?.IsTokenBeingChecked = false;
        if (context.Result is IAntiforgeryValidationFailedResult && posted?.Refusal is { } refusal)
            context.Result = new RefusalResult(refusal);

        if (context.ModelState.ErrorCount > 0)
            QuietErrors.OfUntouchedFields(context.ModelState);
    }

    public void OnResourceExecuted(ResourceExecutedContext context)
    {
    }

    public void OnResultExecuted(ResultExecutedContext context)
    {
    }

    private static int IndexOf<TFactory>(IList<IValueProviderFactory> factories)
    {
        for (var index = 0; index < factories.Count; index++)
        {
            if (factories[index].GetType() == typeof(TFactory))
                return index;
        }

        return -1;
    }

    private sealed class RefusalResult(Refusal refusal) : IActionResult
    {
        public Task ExecuteResultAsync(ActionContext context) =>
            refusal.Answer(FormHost.Of(context.HttpContext.RequestServices).Logger).ExecuteAsync(context.HttpContext);
    }
}
