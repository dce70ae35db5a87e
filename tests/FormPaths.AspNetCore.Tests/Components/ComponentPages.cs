using AngleSharp.Html.Dom;
using AngleSharp.Html.Parser;
using Microsoft.AspNetCore.Components;

namespace FormPaths.AspNetCore.Tests;

/// <summary>The components that an application shows under <c>/component/</c>, and what their handlers have seen.</summary>
public sealed class ComponentPages
{
    public Dictionary<string, Type> ByName { get; } = [];

    public List<string> Seen { get; } = [];

    /// <summary>An application with one page, at <c>/component/page</c>.</summary>
    public static TestApp Showing<TPage>(out ComponentPages pages, Action<IServiceCollection>? services = null)
        where TPage : IComponent
    {
        var own = pages = new() { ByName = { ["page"] = typeof(TPage) } };
        return new(all => (services ?? (each => each.AddFormPaths()))(own.AddTo(all)), Map);
    }

    public static void Map(WebApplication app) => app.MapRazorComponents<App>();

    public static Task<IHtmlDocument> ParseAsync(string html) => new HtmlParser().ParseDocumentAsync(html);

    public IServiceCollection AddTo(IServiceCollection services) => services.AddSingleton(this).AddRazorComponents().Services;
}
