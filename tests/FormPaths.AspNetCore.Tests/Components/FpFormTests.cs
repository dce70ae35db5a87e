using System.Net;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Mvc.Testing.Handlers;
using Microsoft.AspNetCore.TestHost;

namespace FormPaths.AspNetCore.Tests;

public sealed class FpFormTests : IDisposable
{
    private const string Stored = "{title:<Tour>,legs:[{from:<a>,fare:1.5,sights:[{name:Opera}]},{from:b}]}";

    private readonly TestApp _app;
    private readonly ComponentPages _pages;

    public FpFormTests() => _app = ComponentPages.Showing<TripPage>(out _pages);

    [Theory]
    [InlineData(true, "en-US")]
    [InlineData(false, "de-DE")]
    public async Task An_untouched_form_is_valid_and_unchanged_whatever_binds_by_default(bool byDefault, string culture)
    {
        using var app = ComponentPages.Showing<TripPage>(out var pages, all => all.AddFormPaths(options => options.BindByDefault = byDefault));
        var browser = await new Browser(app.Client, culture).OpenAsync("/component/page");
        await browser.SubmitAsync();
        Assert.Equal([$"valid {Stored}"], pages.Seen);
    }

    [Fact]
    public async Task Content_reads_its_row_and_what_cascades_from_above()
    {
        var browser = await OpenAsync();
        Assert.Equal(["1", "<a>", "from above", "2", "b", "from above"], TextsOf(browser, ".leg > :is([data-fp-number], b, i)"));
        Assert.Equal(("wide", "a & b"), (browser.Find("form").ClassName, browser.Input("title").GetAttribute("data-own")));
        Assert.Distinct(browser.Names.Where(name => name.StartsWith("legs[", StringComparison.Ordinal)));
        Assert.Equal(2, browser.Page.QuerySelectorAll("template").Length);
    }

    [Fact]
    public async Task A_row_after_a_hole_keeps_its_text_and_its_error()
    {
        var browser = await OpenAsync();
        browser.Find(".leg").Remove();
        (browser.Input("title").Value, browser.Input("legs[1].fare").Value) = ("Taken", "<much>");
        await browser.SubmitAsync();

        Assert.Equal(["invalid {title:Taken,legs:[{from:b}]}"], _pages.Seen);
        Assert.Equal("<much>", browser.Input("legs[0].fare").GetAttribute("value"));
        Assert.Equal(["That title is taken.", "The value '<much>' is not valid for Fare."], TextsOf(browser, ".field-validation-error"));
    }

    [Theory]
    [InlineData("add:legs", "<a>,b,", "1.5")]
    [InlineData("up:legs[1]", "b,<a>", "")]
    [InlineData("remove:legs[0]", "b", "")]
    [InlineData("duplicate:legs[0]", "<a>,<a>,b", "1.5")]
    [InlineData("insert:legs[0]", "<a>,,b", "1.5")]
    [InlineData("custom=free:legs[0]", "<a>,b", "0")]
    [InlineData("refresh:", "<a>,b", "1.5")]
    public async Task A_command_changes_the_rows_and_reaches_neither_submit_handler(string command, string rows, string fare)
    {
        var browser = await OpenAsync();
        await browser.PressAsync(command);
        Assert.Equal((rows, fare), (string.Join(',', TextsOf(browser, ".leg > b")), browser.Input("legs[0].fare").Value));
        Assert.Empty(_pages.Seen);
    }

    [Fact]
    public async Task A_post_without_the_form_s_mark_reaches_no_handler()
    {
        await _app.PostAsync("/component/page", "_handler=trip&title=a");
        await _app.PostAsync("/component/page", $"{_app.MarkOf("trip", typeof(Leg))}&Trip.Title=a");
        Assert.Empty(_pages.Seen);
    }

    [Fact]
    public async Task The_script_element_loads_what_the_form_uses()
    {
        var scripts = (await OpenAsync()).Page.QuerySelectorAll("script[nonce=abc]").Select(script => Path.GetFileName(script.GetAttribute("src")));
        Assert.Equal(["formpaths.js", "formpaths-controls.js", "formpaths-undo.js", "formpaths-live.js"], scripts);
    }

    [Theory]
    [InlineData("outside", "FpInput belongs inside an FpForm")]
    [InlineData("replaced", "give it a value only while it is null")]
    [InlineData("shared", "[SupplyParameterFromForm(FormName = ...)]")]
    [InlineData("nameless", "needs a FormName")]
    [InlineData("submit", "OnValidSubmit or OnBound")]
    [InlineData("loop", "without end")]
    [InlineData("get", "only a form that is posted")]
    [InlineData("path", "from")]
    [InlineData("list", "names no list")]
    [InlineData("row", "FpRemove belongs inside FpRows")]
    [InlineData("input", "InputText works only in an EditForm")]
    [InlineData("island", "Put it outside the form")]
    public async Task A_mistake_throws_and_names_the_remedy(string kind, string remedy)
    {
        using var app = ComponentPages.Showing<MistakePage>(out _);
        var failure = await Assert.ThrowsAsync<InvalidOperationException>(() => app.PostAsync($"/component/page?kind={kind}", app.MarkOf("trip", typeof(Trip))));
        Assert.Contains(remedy, failure.Message);
    }

    [Fact]
    public async Task An_error_boundary_around_the_form_catches_what_its_content_throws()
    {
        using var app = ComponentPages.Showing<MistakePage>(out _);
        var browser = await new Browser(app.Client).OpenAsync("/component/page?kind=boundary");
        Assert.Contains("FpInput For", browser.Page.Body!.TextContent);
        Assert.Null(browser.Page.QuerySelector("form"));
    }

    [Fact]
    public async Task An_interactive_render_mode_throws_and_says_why()
    {
        var pages = new ComponentPages { ByName = { ["page"] = typeof(InteractivePage) } };
        using var app = new TestApp(
            services => pages.AddTo(services).AddFormPaths().AddRazorComponents().AddInteractiveServerComponents(),
            app => app.MapRazorComponents<App>().AddInteractiveServerRenderMode());
        var failure = await Assert.ThrowsAsync<InvalidOperationException>(() => app.Client.GetAsync("/component/page"));
        Assert.Contains("an interactive render mode does not make", failure.Message);
    }

    [Fact]
    public async Task A_minimal_api_without_mvc_shows_its_form_again_and_checks_the_token()
    {
        var builder = WebApplication.CreateSlimBuilder();
        builder.WebHost.UseTestServer();
        builder.Logging.ClearProviders();
        builder.Services.AddFormPaths(options => options.RejectUnbound = true).AddRazorComponents();
        await using var app = builder.Build();
        app.UseAntiforgery();
        app.MapGet("/trips", () => new RazorComponentResult<TripResult>());
        app.MapPost("/trips", (Form<Trip> form) =>
            form.IsValid ? Results.Text(Describe.Briefly(form.Model)) : new RazorComponentResult<TripResult>(new { form.Model }));
        await app.StartAsync();

        using var client = new HttpClient(new CookieContainerHandler { InnerHandler = app.GetTestServer().CreateHandler() });
        client.BaseAddress = new("http://localhost");
        Assert.Equal(HttpStatusCode.BadRequest, (await client.PostAsync("/trips", Bodies.UrlEncoded("title=a"))).StatusCode);

        var browser = await new Browser(client).OpenAsync("/trips");
        await browser.PressAsync("add:legs");
        await browser.PressAsync("add:legs");
        browser.Find("li").Remove();
        browser.Input("legs[1].nights").Value = "x";
        await browser.SubmitAsync();
        Assert.Equal("The value 'x' is not valid for Nights.", browser.MessageFor("legs[0].nights"));

        browser.Input("legs[0].nights").Value = "2";
        await browser.SubmitAsync();
        Assert.Equal("{legs:[{nights:2}]}", browser.Page.Body!.TextContent);
    }

    public void Dispose() => _app.Dispose();

    private static IEnumerable<string> TextsOf(Browser browser, string selector) =>
        browser.Page.QuerySelectorAll(selector).Select(element => element.TextContent);

    private Task<Browser> OpenAsync() => new Browser(_app.Client).OpenAsync("/component/page");
}
