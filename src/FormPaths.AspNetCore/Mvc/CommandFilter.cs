using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Filters;

namespace FormPaths.AspNetCore;

/// <summary>After a command, takes back the errors that MVC found in the handler's other parameters, which nobody submitted yet.</summary>
internal sealed class CommandFilter : IActionFilter, IPageFilter, IOrderedFilter
{
    /// <summary>Before any filter that looks at ModelState.</summary>
    public int Order => -3500;

    public void OnActionExecuting(ActionExecutingContext context) => Quiet(context);

    public void OnPageHandlerExecuting(PageHandlerExecutingContext context) => Quiet(context);

    public void OnActionExecuted(ActionExecutedContext context)
    {
    }

    public void OnPageHandlerSelected(PageHandlerSelectedContext context)
    {
    }

    public void OnPageHandlerExecuted(PageHandlerExecutedContext context)
    {
    }

    private static void Quiet(ActionContext context)
    {
        if (context.ModelState.ErrorCount == 0 || context.HttpContext.Features.Get<BoundForms>() is not { HasCommand: true } forms)
            return;

        var kept = forms.All.SelectMany(form => form.Tree.Errors.All).Select(error => error.Location.Key).ToHashSet(StringComparer.OrdinalIgnoreCase);
        foreach (var (key, entry) in context.ModelState.Where(entry => entry.Value!.Errors.Count > 0 && !kept.Contains(entry.Key)).ToList())
        {
            var (raw, attempted) = (entry!.RawValue, entry.AttemptedValue);
            context.ModelState.Remove(key);
            context.ModelState.SetModelValue(key, raw, attempted);
            context.ModelState.MarkFieldSkipped(key);
        }
    }
}
