using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.ViewFeatures;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;

namespace FormPaths.AspNetCore;

/// <summary>Shows a minimal API's form again in a Razor view, with its typed text and errors. The application needs Razor views or pages among its services.</summary>
public static class FormViewExtensions
{
    /// <summary>A view, with its layout, whose model is the form's.</summary>
    public static IResult ToView<T>(this Form<T> form, string viewName) => new FormView<T>(form, viewName, IsPartial: false);

    /// <summary>The same with a status of your own. Turbo shows the answer to a post only if it has an error status, such as 422.</summary>
    public static IResult ToView<T>(this Form<T> form, string viewName, int statusCode) =>
        new FormView<T>(form, viewName, IsPartial: false, statusCode);

    /// <summary>A partial view whose model is the form's, for htmx or the like to swap in.</summary>
    public static IResult ToPartialView<T>(this Form<T> form, string viewName) => new FormView<T>(form, viewName, IsPartial: true);

    /// <summary>The same with a status of your own.</summary>
    public static IResult ToPartialView<T>(this Form<T> form, string viewName, int statusCode) =>
        new FormView<T>(form, viewName, IsPartial: true, statusCode);

    private sealed record FormView<T>(Form<T> Form, string Name, bool IsPartial, int? StatusCode = null) : IResult
    {
        public Task ExecuteAsync(HttpContext httpContext)
        {
            var (services, modelState) = (httpContext.RequestServices, ShownForm.StateOf(Form.Form, httpContext));
            var viewData = new ViewDataDictionary<T>(MvcHost.Of(services).Metadata, modelState) { Model = Form.Model };
            viewData.TemplateInfo.HtmlFieldPrefix = Form.Form.Tree.Setup.Prefix.KeyName;
            var tempData = services.GetRequiredService<ITempDataDictionaryFactory>().GetTempData(httpContext);
            IActionResult view = IsPartial
                ? new PartialViewResult { ViewName = Name, ViewData = viewData, TempData = tempData, StatusCode = StatusCode }
                : new ViewResult { ViewName = Name, ViewData = viewData, TempData = tempData, StatusCode = StatusCode };
            return view.ExecuteResultAsync(new(httpContext, httpContext.GetRouteData(), new(), modelState));
        }
    }
}
