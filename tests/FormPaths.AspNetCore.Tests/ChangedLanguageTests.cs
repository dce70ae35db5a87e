using System.Globalization;

namespace FormPaths.AspNetCore.Tests;

/// <summary>The visitor chooses another language, in another tab, while a page is open.</summary>
public sealed class ChangedLanguageTests : IDisposable
{
    private const string Untouched = "1.125 2026-03-04 7.125";

    private readonly TestApp _app = new(pipeline: app =>
    {
        app.MapGet("/fare/minimal", (HttpContext context) => context.LoadForm<Fare>(Fare.Stored).ToView("FareForm"));
        app.MapPost("/fare/minimal", (Form<Fare> form) => form.IsValid ? Results.Text($"{form.Model}") : form.ToView("FareForm"));
    });

    [Theory]
    [InlineData("mvc", "en-US", "de-DE")]
    [InlineData("mvc", "de-DE", "en-US")]
    [InlineData("minimal", "en-US", "de-DE")]
    [InlineData("minimal", "th-TH", "fr-FR")]
    public async Task An_untouched_save_changes_nothing_even_after_a_failed_one(string host, string drawn, string posted)
    {
        foreach (var failsFirst in new[] { false, true })
        {
            var browser = await new Browser(_app.Client, drawn).OpenAsync($"/fare/{host}");
            browser.Culture = posted;
            if (failsFirst)
            {
                browser.Input("seats").Value = "x";
                await browser.SubmitAsync();
                browser.Input("seats").Value = "1";
            }

            await browser.SubmitAsync();
            Assert.Equal(Untouched, browser.Page.Body!.TextContent);
        }
    }

    [Theory]
    [InlineData("en-US", "1.125 1.125")]
    [InlineData("de-DE", "1125 1125")]
    [InlineData("", "1125 1125")]
    [InlineData("en-US-x-forged", "1125 1125")]
    public async Task A_simple_parameter_is_read_in_the_same_culture_and_an_unknown_one_is_the_request_s(string name, string expected) =>
        Assert.Equal(expected, await _app.PostAsync("/fare/simple", $"price=1.125&other=1.125&__Culture={name}", "de-DE"));

    [Fact]
    public async Task A_culture_with_changed_separators_is_not_named()
    {
        var dotted = new CultureInfo("de-DE") { NumberFormat = { NumberDecimalSeparator = ".", NumberGroupSeparator = " " } };
        using var app = new TestApp(pipeline: app => app.Use((context, next) =>
        {
            CultureInfo.CurrentCulture = dotted;
            return next(context);
        }));
        Assert.Equal("", (await new Browser(app.Client).OpenAsync("/fare/mvc")).Input("__Culture").Value);
    }

    public void Dispose() => _app.Dispose();

    public class Fare
    {
        public static Fare Stored => new() { Price = 1.125m, Day = new(2026, 3, 4), Rate = 7.125m };

        public decimal Price { get; set; }
        public DateOnly? Day { get; set; }
        public decimal Rate { get; set; }
        public int Seats { get; set; }

        public override string ToString() => string.Create(CultureInfo.InvariantCulture, $"{Price} {Day:O} {Rate}");
    }

    public class FareController : Controller
    {
        [HttpGet("/fare/mvc")]
        public IActionResult Show() => View("FareForm", Fare.Stored);

        [HttpPost("/fare/mvc")]
        public IActionResult Save(Fare fare) => ModelState.IsValid ? Content($"{fare}") : View("FareForm", fare);

        [HttpPost("/fare/simple")]
        public string Simple(Fare fare, decimal other) => string.Create(CultureInfo.InvariantCulture, $"{fare.Price} {other}");
    }
}
