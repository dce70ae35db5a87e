using System.Security.Cryptography;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Rendering;
using Microsoft.AspNetCore.Mvc.ViewEngines;
using Microsoft.AspNetCore.Mvc.ViewFeatures;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Options;

namespace FormPaths.AspNetCore;

/// <summary>Answers with the markup of one new row under a key of its own, for htmx or the like to append to a list.</summary>
/// <typeparam name="TRow">The list's row type, which for a subtype is the base type.</typeparam>
/// <param name="list">The list's posted name, such as <c>order.parts</c>. If it came from the request and is malformed, the answer is a 400.</param>
/// <param name="partialName">The partial view that renders a row.</param>
/// <param name="row">The row.</param>
public sealed class RowResult<TRow>(string list, string partialName, TRow row) : IActionResult, IResult
{
    /// <summary>Renders from a minimal API, which needs Razor views or pages among the services.</summary>
    public Task ExecuteAsync(HttpContext httpContext) => ExecuteResultAsync(new(httpContext, httpContext.GetRouteData(), new()));

    /// <summary>Renders from a controller or page.</summary>
    public async Task ExecuteResultAsync(ActionContext context)
    {
        var (http, services) = (context.HttpContext, context.HttpContext.RequestServices);
        var mvc = MvcHost.Of(services);
        if (!IsPath(list, mvc.Planner.Limits))
        {
            await TypedResults.Problem("The list's name is not a path.", statusCode: StatusCodes.Status400BadRequest).ExecuteAsync(http);
            return;
        }

        // The row is new, so nothing that this request posted belongs in it.
        var viewData = new ViewDataDictionary(mvc.Metadata, new());
        var options = services.GetRequiredService<IOptions<MvcViewOptions>>().Value.HtmlHelperOptions;
        var tempData = services.GetRequiredService<ITempDataDictionaryFactory>().GetTempData(http);
        var view = new ViewContext(context, new NoView(), viewData, tempData, TextWriter.Null, options);
        var state = ViewState.Of(view);
        var partial = new PartialRenderer(services.GetRequiredService<ICompositeViewEngine>(), view, partialName);
        var scope = ListScope.Of(state, state.Places.Root(null, typeof(List<TRow>), list, list), count: 1);
        var key = "n" + RandomNumberGenerator.GetHexString(12, lowercase: true);
        using var html = new Html(state.Encoder);
        async Task RenderAsync(RowScope each, Html into) => into.Content(await partial.RenderAsync(each.Place));
        await RowWriter.WriteRowAsync(state, new(scope, key, row, 0, null), html, RenderAsync);

        // A cached answer would give two rows one key.
        http.Response.Headers.CacheControl = "no-store";
        http.Response.ContentType = "text/html; charset=utf-8";
        await http.Response.WriteAsync(html.ToString());
    }

    private static bool IsPath(string? name, Limits limits)
    {
        if (name is null || name.Length > limits.NameLength.Value)
            return false;
        return PathScanner.Count(name.AsSpan(), 0, out var isMalformed) <= limits.Depth.Value && !isMalformed;
    }

    private sealed class NoView : IView
    {
        public string Path => "";

        public Task RenderAsync(ViewContext context) => Task.CompletedTask;
    }
}
