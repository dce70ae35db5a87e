using Microsoft.AspNetCore.Html;
using Microsoft.AspNetCore.Mvc.Rendering;
using Microsoft.AspNetCore.Mvc.ViewEngines;
using Microsoft.AspNetCore.Mvc.ViewFeatures;

namespace FormPaths.AspNetCore;

/// <summary>Renders one partial view for many places.</summary>
internal sealed class PartialRenderer(ICompositeViewEngine engine, ViewContext caller, string name)
{
    private ViewEngineResult Found => field ??= engine.GetView(caller.ExecutingFilePath, name, isMainPage: false) is { Success: true } byPath
        ? byPath
        : engine.FindView(caller, name, isMainPage: false);

    public bool Exists => Found.Success;

    /// <param name="place">Its value is the view's model.</param>
    /// <param name="list">For a dictionary's row, gives the pair its types.</param>
    public async Task<IHtmlContent> RenderAsync(Place place, Place? list = null)
    {
        var model = place.Value is KeyValuePair<object?, object?> pair && list?.Plan.Shape is DictionaryShape shape ? shape.Pair(pair.Key, pair.Value) : place.Value;
        var viewData = new ViewDataDictionary<object?>(caller.ViewData, model);
        viewData.TemplateInfo.HtmlFieldPrefix = place.Key;

        // One view serves every row, since rows are rendered one after another.
        var view = Found.EnsureSuccessful(null).View!;
        await using var writer = new StringWriter();
        await view.RenderAsync(new ViewContext(caller, view, viewData, writer));
        return new HtmlString(writer.ToString());
    }
}
