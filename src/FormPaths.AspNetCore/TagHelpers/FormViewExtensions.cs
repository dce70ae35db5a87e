using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.ModelBinding;
using Microsoft.AspNetCore.Mvc.ViewFeatures;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;

namespace FormPaths.AspNetCore;

/// <summary>Shows a minimal API's form again in a Razor view, with its typed text and errors. The application needs Razor views or pages among its services.</summary>
public static class FormViewExtensions
{
    /// <summary>A view, with its layout, whose model is the form's.</summary>
    public static IResult ToView<T>(this Form<T> form, string viewName) =>
        new FormView<T>(form, (data, temp) => new ViewResult { ViewName = viewName, ViewData = data, TempData = temp });

    /// <summary>A partial view whose model is the form's, for htmx or the like to swap in.</summary>
    public static IResult ToPartialView<T>(this Form<T> form, string viewName) =>
        new FormView<T>(form, (data, temp) => new PartialViewResult { ViewName = viewName, ViewData = data, TempData = temp });

    private sealed class FormView<T>(Form<T> form, Func<ViewDataDictionary, ITempDataDictionary, IActionResult> view) : IResult
    {
        public Task ExecuteAsync(HttpContext httpContext)
        {
            var (services, tree) = (httpContext.RequestServices, form.Form.Tree);
            var modelState = new ModelStateDictionary();
            new ModelStateWriter(tree, modelState, isValidated: true).Write();
            BoundForms.Of(httpContext).Add(null, new MvcBoundForm(tree, modelState));

            var viewData = new ViewDataDictionary<T>(MvcHost.Of(services).Metadata, modelState) { Model = form.Model };
            viewData.TemplateInfo.HtmlFieldPrefix = tree.Setup.Prefix.KeyName;
            return view(viewData, services.GetRequiredService<ITempDataDictionaryFactory>().GetTempData(httpContext))
                .ExecuteResultAsync(new(httpContext, httpContext.GetRouteData(), new(), modelState));
        }
    }
}
