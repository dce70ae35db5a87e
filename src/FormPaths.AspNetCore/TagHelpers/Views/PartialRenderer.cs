using Microsoft.AspNetCore.Html;
using Microsoft.AspNetCore.Mvc.Razor;
using Microsoft.AspNetCore.Mvc.Rendering;
using Microsoft.AspNetCore.Mvc.TagHelpers;
using Microsoft.AspNetCore.Mvc.ViewEngines;
using Microsoft.AspNetCore.Mvc.ViewFeatures;
using Microsoft.AspNetCore.Mvc.ViewFeatures.Buffers;
using Microsoft.AspNetCore.Razor.TagHelpers;
using Microsoft.Extensions.DependencyInjection;

namespace FormPaths.AspNetCore;

/// <summary>Renders one partial view for many places, through MVC's own helper, which alone can use MVC's pooled buffers.</summary>
internal sealed class PartialRenderer(ICompositeViewEngine engine, ViewContext caller, string name)
{
    private readonly TagHelperContext _context = new("partial", [], new Dictionary<object, object>(), name);

    public bool Exists => engine.FindView(caller, name, isMainPage: false).Success;

    private PartialTagHelper Partial => field ??= new(engine, caller.HttpContext.RequestServices.GetRequiredService<IViewBufferScope>())
    {
        Name = QuickestName(),
        ViewContext = caller,
        ViewData = new ViewDataDictionary(caller.ViewData),
    };

    /// <param name="place">Its value is the view's model.</param>
    /// <param name="list">For a dictionary's row, gives the pair its types.</param>
    public async Task<IHtmlContent> RenderAsync(Place place, Place? list = null)
    {
        Partial.Model = place.Value is KeyValuePair<object?, object?> pair && list?.Plan.Shape is DictionaryShape shape
            ? shape.Pair(pair.Key, pair.Value)
            : place.Value;
        Partial.ViewData.TemplateInfo.HtmlFieldPrefix = place.Key;
        var output = new TagHelperOutput("partial", [], (_, _) => Task.FromResult<TagHelperContent>(new DefaultTagHelperContent()));
        await Partial.ProcessAsync(_context, output);
        return output.Content;
    }

    // MVC looks the view up again for every row, which for a path takes no search.
    private string QuickestName()
    {
        var isSearched = !engine.GetView(caller.ExecutingFilePath, name, isMainPage: false).Success;
        var path = isSearched ? engine.FindView(caller, name, isMainPage: false).View?.Path : null;
        var isSame = path is not null && engine.GetView(caller.ExecutingFilePath, path, isMainPage: false).View?.Path == path;
        return isSame && engine.ViewEngines is [var only] && only.GetType() == typeof(RazorViewEngine) ? path! : name;
    }
}
