using Microsoft.AspNetCore.Http;

namespace FormPaths.AspNetCore;

/// <summary>Finds the form behind a bound model, or makes one from stored data.</summary>
public static class FormPathsHttpContextExtensions
{
    /// <summary>The form that a model was bound from. Under MVC its errors are those that ModelState now has for the model.</summary>
    /// <exception cref="InvalidOperationException">FormPaths did not bind this model in this request.</exception>
    public static Form<T> FormOf<T>(this HttpContext context, T model)
    {
        ArgumentNullException.ThrowIfNull(context);
        ArgumentNullException.ThrowIfNull(model);
        return context.Features.Get<BoundForms>()?.Find(model) is { } form
            ? new(form)
            : throw new InvalidOperationException(
                $"FormPaths did not bind this {model.GetType()} in this request. Pass the parameter or property itself; "
                + "if BindByDefault is off, mark it [FromFormPaths]. For a GET, make a form with LoadForm.");
    }

    /// <summary>
    /// Makes a view model from stored data, by the pairing that <c>TryApplyTo</c> uses. It is no post, so it is not valid and has no
    /// errors. A page that shows its model shows its locks too.
    /// </summary>
    /// <param name="context">The request.</param>
    /// <param name="stored">The object to show, with its rows and links loaded.</param>
    /// <exception cref="InvalidOperationException">A stored value does not fit the view model's member of that name.</exception>
    public static Form<T> LoadForm<T>(this HttpContext context, object stored)
    {
        ArgumentNullException.ThrowIfNull(context);
        ArgumentNullException.ThrowIfNull(stored);
        var form = EndpointBinder.Of(context.RequestServices).Load<T>(stored);
        BoundForms.Of(context).Add(form, ownsFields: true);
        return new(form);
    }
}
