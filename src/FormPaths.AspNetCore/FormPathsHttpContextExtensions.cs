using Microsoft.AspNetCore.Http;

namespace FormPaths.AspNetCore;

/// <summary>Finds the form behind a bound model.</summary>
public static class FormPathsHttpContextExtensions
{
    /// <summary>The form that a model was bound from. Under MVC its errors are those that ModelState now has for the model.</summary>
    /// <exception cref="InvalidOperationException">FormPaths did not bind this model in this request.</exception>
    public static Form<T> FormOf<T>(this HttpContext context, T model)
    {
        ArgumentNullException.ThrowIfNull(context);
        ArgumentNullException.ThrowIfNull(model);
        return context.Features.Get<BoundForms>()?.Find(model) is { } form
            ? new(model, form)
            : throw new InvalidOperationException(
                $"FormPaths did not bind this {model.GetType()} in this request. Pass the parameter or property itself; if BindByDefault is off, mark it [FromFormPaths].");
    }
}
