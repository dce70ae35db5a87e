using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Abstractions;
using Microsoft.AspNetCore.Mvc.Controllers;
using Microsoft.AspNetCore.Mvc.Filters;
using Microsoft.AspNetCore.Mvc.ModelBinding;
using Microsoft.AspNetCore.Mvc.RazorPages;

namespace FormPaths.AspNetCore;

/// <summary>Moves ModelState entries between keys.</summary>
internal static class PostedModelState
{
    /// <summary>A context of the same kind, since the application's code may cast it, with another ModelState.</summary>
    public static ActionContext Replace(ActionContext context, ModelStateDictionary modelState)
    {
        // A context that a unit test builds may have no route or action.
        var action = context.ActionDescriptor ?? (context is ControllerContext ? new ControllerActionDescriptor() : new ActionDescriptor());
        var copy = new ActionContext(context.HttpContext, context.RouteData ?? new(), action, modelState);
        return context switch
        {
            ActionExecutingContext executing => new ActionExecutingContext(copy, executing.Filters, executing.ActionArguments, executing.Controller),
            ControllerContext controller => new ControllerContext(copy) { ValueProviderFactories = controller.ValueProviderFactories },
            PageContext page => new PageContext(copy)
            {
                ActionDescriptor = page.ActionDescriptor,
                ValueProviderFactories = page.ValueProviderFactories,
                ViewData = page.ViewData,
            },
            _ => copy,
        };
    }

    public static void Copy(ModelStateEntry entry, ModelStateDictionary target, string key)
    {
        CopyText(entry, target, key);
        foreach (var error in entry.Errors)
            Add(target, key, error);
    }

    /// <summary>All of an entry but its errors.</summary>
    public static void CopyText(ModelStateEntry entry, ModelStateDictionary target, string key)
    {
        target.SetModelValue(key, entry.RawValue, entry.AttemptedValue);
        if (entry.ValidationState != ModelValidationState.Unvalidated && target[key] is { ValidationState: not ModelValidationState.Invalid } copy)
            copy.ValidationState = entry.ValidationState;
    }

    public static void Add(ModelStateDictionary target, string key, ModelError error) =>
        _ = error is { ErrorMessage: "", Exception: { } exception } ? target.TryAddModelException(key, exception) : target.TryAddModelError(key, error.ErrorMessage);
}
