using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Filters;

namespace FormPaths.AspNetCore;

/// <summary>Settles ModelState's errors once all of a handler's parameters are bound and validated.</summary>
internal sealed class BoundFormsFilter : IActionFilter, IPageFilter, IOrderedFilter
{
    /// <summary>Before any filter that looks at ModelState.</summary>
    public int Order => -3500;

    public void OnActionExecuting(ActionExecutingContext context) => Settle(context);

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
        if (context.ModelState.ErrorCount == 0 || context.HttpContext.Features.Get<BoundForms>() is not { } forms)
            return;

        if (forms.HasCommand)
            Quiet(context, forms);
        foreach (var form in forms.All.OfType<MvcBoundForm>())
        {
            form.NoteErrorsOfPost();
            form.Ledger.Close();
            form.LeaveRoom();
        }
    }

    // After a command, nobody has submitted the handler's other parameters yet, so MVC's errors about them are taken back.
    private static void Quiet(ActionContext context, BoundForms forms)
    {
        var errors = forms.All.SelectMany(form => form.Tree.Errors.All);
        var kept = errors.Select(error => error.Location.Key).ToHashSet(StringComparer.OrdinalIgnoreCase);
        foreach (var (key, entry) in context.ModelState.Where(entry => entry.Value!.Errors.Count > 0 && !kept.Contains(entry.Key)).ToList())
        {
            var (raw, attempted) = (entry!.RawValue, entry.AttemptedValue);
            context.ModelState.Remove(key);
            context.ModelState.SetModelValue(key, raw, attempted);
            context.ModelState.MarkFieldSkipped(key);
        }
    }
}
