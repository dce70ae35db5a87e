using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Filters;

namespace FormPaths.AspNetCore;

/// <summary>Settles ModelState's errors once all of a handler's parameters are bound and validated.</summary>
internal sealed class BoundFormsFilter : IActionFilter, IPageFilter, IOrderedFilter
{
    /// <summary>Before any filter that looks at ModelState.</summary>
    public int Order => -3500;

    public void OnActionExecuting(ActionExecutingContext context)
    {
        Settle(context);
        if (context.Controller is ControllerBase controller)
            CommandHold.WatchUnreadForm(controller);
    }

    public void OnPageHandlerExecuting(PageHandlerExecutingContext context) => Settle(context);

    public void OnActionExecuted(ActionExecutedContext context)
    {
    }

    public void OnPageHandlerSelected(PageHandlerSelectedContext context)
    {
    }

    public void OnPageHandlerExecuted(PageHandlerExecutedContext context)
    {
    }

    private static void Settle(ActionContext context)
    {
        var forms = context.HttpContext.Features.Get<BoundForms>();
        if (CommandHold.IsPosted(context.HttpContext, forms))
        {
            if (forms?.RunsRulesForCommand != true)
                QuietErrors.OfOtherParameters(context.ModelState, forms);
            CommandHold.Apply(context);
        }

        ReportLostFiles(context);
        if (context.ModelState.ErrorCount == 0 || forms is null)
            return;

        foreach (var form in forms.All.OfType<MvcBoundForm>())
        {
            form.NoteErrorsOfPost();
            form.Ledger.Close();
            form.LeaveRoom();
        }
    }

    // MVC's own binder for a file knows nothing of a token that could not be redeemed.
    private static void ReportLostFiles(ActionContext context)
    {
        if (context.HttpContext.Features.Get<UploadRestorer>() is not { Lost.Count: > 0 } restorer)
            return;

        var mvc = MvcHost.Of(context.HttpContext.RequestServices);
        foreach (var (name, hasNewFile) in restorer.Lost)
        {
            var type = mvc.FormOf(context.ActionDescriptor).TypeLeftToMvc(name);
            var isReplaced = hasNewFile && type == typeof(IFormFile);
            if (type is not null && !isReplaced)
                context.ModelState.TryAddModelError(name, mvc.Planner.Messages.FileLost);
        }
    }
}
