using System.Text.Json;
using System.Text.RegularExpressions;
using AngleSharp.Dom;
using AngleSharp.Html.Dom;

namespace FormPaths.AspNetCore.Tests;

public sealed class ComponentEditorTests : IDisposable
{
    private static readonly string[] Views = ["EditorForm", "TableForm", "HiddenForm"];
    private static readonly string[] Cultures = ["en-US", "de-DE", "th-TH"];

    private readonly TestApp _app;

    public ComponentEditorTests()
    {
        var pages = new ComponentPages();
        foreach (var (position, model) in Models.All.Index())
            pages.ByName[$"{position}"] = typeof(EditorPage<>).MakeGenericType(model.GetType());

        _app = new(
            services => pages.AddTo(services)
                .AddFormPaths(options => (options.RejectUnbound, options.NamingPolicy) = (true, JsonNamingPolicy.KebabCaseLower))
                .Configure<MvcViewOptions>(views => views.HtmlHelperOptions.ClientValidationEnabled = false),
            ComponentPages.Map);
    }

    [Theory, MemberData(nameof(Models.Positions), MemberType = typeof(Models))]
    public async Task The_component_and_the_tag_helper_write_the_same_controls(int position)
    {
        foreach (var (view, culture) in Views.SelectMany(_ => Cultures, (view, culture) => (view, culture)))
        {
            var helper = await new Browser(_app.Client, culture).OpenAsync($"/editor/{view}/{position}");
            var component = await OpenAsync(position, view, culture);
            Assert.NotEmpty(ControlsOf(helper));
            Assert.Equal(ControlsOf(helper), ControlsOf(component), StringComparer.Ordinal);
        }
    }

    [Theory, MemberData(nameof(Models.Positions), MemberType = typeof(Models))]
    public async Task Every_model_comes_back_equal_from_an_untouched_form(int position)
    {
        foreach (var (view, culture) in Views.SelectMany(_ => Cultures, (view, culture) => (view, culture)))
        {
            var browser = await OpenAsync(position, view, culture);
            await browser.SubmitAsync();
            Assert.Equal(Describe.Fully(Models.All[position]), browser.Page.Body!.TextContent.Trim());
        }
    }

    [Theory, MemberData(nameof(Models.Positions), MemberType = typeof(Models))]
    public async Task Every_command_gives_the_page_that_the_tag_helper_gives(int position)
    {
        var first = await OpenAsync(position, "EditorForm");
        foreach (var command in first.Page.QuerySelectorAll("[name=__Command]").Select(button => button.GetAttribute("value")!))
        {
            var helper = await new Browser(_app.Client).OpenAsync($"/editor/EditorForm/{position}");
            var component = await OpenAsync(position, "EditorForm");
            await helper.PressAsync(command);
            await component.PressAsync(command);
            Assert.Equal(ControlsOf(helper), ControlsOf(component), StringComparer.Ordinal);
        }
    }

    public void Dispose() => _app.Dispose();

    /// <summary>With those of templates, and without what each host adds to know its form again.</summary>
    private static List<string> ControlsOf(Browser browser) =>
    [
        .. ControlsIn(browser.Find("form"))
            .Where(control => control.GetAttribute("name") is not ("_handler" or "__FpForm" or "__RequestVerificationToken"))
            .Select(control => Regex.Replace(control.OuterHtml, "fp[0-9a-f]{12}", "fp")),
    ];

    private static IEnumerable<IElement> ControlsIn(IParentNode parent) =>
        parent.QuerySelectorAll("input, select, textarea, button, label, legend, th, template")
            .SelectMany(each => each is IHtmlTemplateElement template ? ControlsIn(template.Content) : [each]);

    private Task<Browser> OpenAsync(int position, string view, string culture = "en-US") =>
        new Browser(_app.Client, culture).OpenAsync($"/component/{position}?position={position}&view={view}");
}
