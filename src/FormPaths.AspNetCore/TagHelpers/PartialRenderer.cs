using Microsoft.AspNetCore.Html;
using Microsoft.AspNetCore.Mvc.Rendering;
using Microsoft.AspNetCore.Mvc.ViewEngines;
using Microsoft.AspNetCore.Mvc.ViewFeatures;

namespace FormPaths.AspNetCore;

/// <summary>Renders one partial view for many places, looking it up once.</summary>
internal sealed class PartialRenderer(ICompositeViewEngine engine, ViewContext caller, string name)
{
    private IView? _view;

    public async Task<IHtmlContent> RenderAsync(Place place)
    {
        var viewData = new ViewDataDictionary<object?>(caller.ViewData, place.Value);
        viewData.TemplateInfo.HtmlFieldPrefix = place.Key;

        // A view holds its page, which is bound to one context at a time; rows are rendered one after another.
        var view = _view ??= Find();
        await using var writer = new StringWriter();
        await view.RenderAsync(new ViewContext(caller, view, viewData, writer));
        return new HtmlString(writer.ToString());
    }

    private IView Find()
    {
        var byPath = engine.GetView(caller.ExecutingFilePath, name, isMainPage: false);
        return (byPath.Success ? byPath : engine.FindView(caller, name, isMainPage: false)).EnsureSuccessful(byPath.SearchedLocations).View!;
    }
}
