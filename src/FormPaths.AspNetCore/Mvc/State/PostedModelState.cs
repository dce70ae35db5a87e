using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Filters;
using Microsoft.AspNetCore.Mvc.ModelBinding;
using Microsoft.AspNetCore.Mvc.RazorPages;

namespace FormPaths.AspNetCore;

/// <summary>Moves ModelState entries between keys.</summary>
internal static class PostedModelState
{
    /// <summary>The same action with its errors under the posted names, for a client that still has its own keys.</summary>
    public static ActionContext ByPostedName(ActionContext context)
    {
        if (context.HttpContext.Features.Get<BoundForms>()?.All.OfType<MvcBoundForm>().ToList() is not { Count: > 0 } forms)
            return context;

        var posted = new ModelStateDictionary(int.MaxValue);
        foreach (var (key, entry) in context.ModelState.Where(entry => entry.Value!.Errors.Count > 0))
        {
            var (form, place) = forms.Select(form => (form, place: form.Locate(key))).FirstOrDefault(found => found.place is not null);
            foreach (var error in entry!.Errors)
                Add(posted, place is not null && form.ToError(place, error.ErrorMessage).PostedName is var name && Location.FitsModelState(name) ? name : key, error);
        }

        return Replace(context, posted);
    }

    /// <summary>A context of the same kind, since the application's code may cast it, with another ModelState.</summary>
    public static ActionContext Replace(ActionContext context, ModelStateDictionary modelState)
    {
        var copy = new ActionContext(context.HttpContext, context.RouteData, context.ActionDescriptor, modelState);
        return context switch
        {
            ActionExecutingContext executing => new ActionExecutingContext(copy, executing.Filters, executing.ActionArguments, executing.Controller),
            ControllerContext controller => new ControllerContext(copy) { ValueProviderFactories = controller.ValueProviderFactories },
            PageContext page => new PageContext(copy) { ActionDescriptor = page.ActionDescriptor, ValueProviderFactories = page.ValueProviderFactories, ViewData = page.ViewData },
            _ => copy,
        };
    }

    public static void Copy(ModelStateEntry entry, ModelStateDictionary target, string key)
    {
        target.SetModelValue(key, entry.RawValue, entry.AttemptedValue);
        if (entry.ValidationState != ModelValidationState.Unvalidated && target[key] is { ValidationState: not ModelValidationState.Invalid } copy)
            copy.ValidationState = entry.ValidationState;
        foreach (var error in entry.Errors)
            Add(target, key, error);
    }

    public static void Add(ModelStateDictionary target, string key, ModelError error) =>
        _ = error is { ErrorMessage: "", Exception: { } exception } ? target.TryAddModelException(key, exception) : target.TryAddModelError(key, error.ErrorMessage);
}
