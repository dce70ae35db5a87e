using System.ComponentModel.DataAnnotations;
using System.Net;
using System.Text.Json.Nodes;
using AngleSharp.Dom;
using AngleSharp.Html.Dom;

namespace FormPaths.AspNetCore.Tests;

public sealed class FieldTests : IDisposable
{
    private readonly TestApp _app = new(pipeline: app => app.MapGet("/row", (string list) => new RowResult<Vehicle>(list, "_Vehicle", new Van { Name = "new" })));

    [Fact]
    public async Task Inline_rows_name_their_fields_by_path()
    {
        var browser = await OpenAsync("de-DE");
        Assert.Equal(("047", "own", "1.125"), (browser.Input("legs[0].hotel.areaCode").Value, browser.Input("legs[0].hotel.areaCode").ClassName, browser.Input("legs[0].fare").Value));
        Assert.Equal("AreaCode", browser.Find("label[for=Legs_0__Hotel_AreaCode]").TextContent);

        await browser.SubmitAsync();
        Assert.Equal(Describe.Briefly(Survey.Example()), browser.Page.Body!.TextContent);
    }

    [Fact]
    public async Task Lists_of_every_kind_can_be_emptied()
    {
        var browser = await OpenAsync();
        foreach (var row in browser.Page.QuerySelectorAll("[data-fp-row]").Where(row => row.LocalName != "tr").ToList())
            row.Remove();
        foreach (var box in browser.Page.QuerySelectorAll<IHtmlInputElement>("[type=checkbox]"))
            box.IsChecked = false;
        foreach (var option in browser.Page.QuerySelectorAll<IHtmlOptionElement>("[multiple] option"))
            option.IsSelected = false;
        await browser.SubmitAsync();
        Assert.Equal("{title:t,legs:[{from:a,fare:1.125,hotel:{areaCode:047}}],answers:{pets:[],a.b:c},meal:Dinner}", browser.Page.Body!.TextContent);
    }

    [Fact]
    public async Task A_dictionary_row_keeps_its_text_while_its_key_is_blank_or_taken()
    {
        var browser = await OpenAsync();
        await browser.PressAsync("add:words");
        browser.Input("words[1].value").Value = "kept";
        await browser.PressAsync("add:words");
        browser.Input("words[2].key").Value = "<k>";
        browser.Input("words[2].value").Value = "twin";
        await browser.SubmitAsync();

        Assert.Equal(["v", "kept", "twin"], Enumerable.Range(0, 3).Select(row => browser.Input($"words[{row}].value").Value));
        Assert.Equal("The key '<k>' is used more than once.", browser.MessageFor("words"));
    }

    [Fact]
    public async Task A_button_with_no_words_keeps_the_name_that_it_had() => Assert.Equal(
        ["Drop: Legs, row 1, Sights, row 1", "Another: Legs, row 1, Sights, row 1"],
        (await OpenAsync()).Page.QuerySelectorAll("td [data-fp-row] button").Select(button => button.GetAttribute("aria-label")));

    [Fact]
    public async Task Json_rows_take_commands()
    {
        var browser = await OpenAsync();
        await browser.PressAsync("add:answers.pets");
        browser.Input("answers.pets[1].name").Value = "Tom";
        await browser.SubmitAsync();
        Assert.Contains("pets:[{name:Rex},{name:Tom}]", browser.Page.Body!.TextContent);
    }

    [Fact]
    public async Task Bounds_disable_buttons_and_the_list_shows_its_own_error()
    {
        var browser = await OpenAsync();
        await browser.PressAsync("add:legs");
        Assert.True(browser.Find("[data-fp-add=legs]").HasAttribute("disabled"));

        browser.Page.QuerySelectorAll("tr").ToList().ForEach(row => row.Remove());
        await browser.SubmitAsync();
        Assert.Contains("minimum length of '1'", browser.MessageFor("legs"));
    }

    [Fact]
    public async Task Enter_presses_a_twin_of_the_first_real_button()
    {
        var twin = (await OpenAsync()).Find("form > :first-child");
        Assert.Equal("""<input type="submit" hidden="" data-fp-default="" name="action" value="save" formaction="?a=1&amp;b=2">""", twin.OuterHtml);
    }

    [Fact]
    public async Task A_path_that_the_type_lacks_suggests_the_nearest_member()
    {
        var failure = await Assert.ThrowsAsync<InvalidOperationException>(() => _app.Client.GetAsync("/fields/misspelled"));
        Assert.EndsWith("Hotel has no member 'areacod'. Did you mean 'areaCode'?", failure.Message);
    }

    [Fact]
    public async Task A_row_result_has_a_fresh_key_its_subtype_and_templates_of_its_own()
    {
        var browser = await new Browser(_app.Client).OpenAsync("/row?list=garage.vehicles[n1].cargo");
        var key = browser.Find("li").GetAttribute("data-fp-row");
        Assert.Equal(("new", "van"), (browser.Input($"garage.vehicles[n1].cargo[{key}].name").Value, browser.Input($"garage.vehicles[n1].cargo[{key}].$type").Value));
        Assert.Equal(["bike", "van"], browser.Page.QuerySelectorAll("li > template").Select(template => template.GetAttribute("data-fp-type")));

        await browser.OpenAsync("/row?list=\"><script>");
        Assert.NotEqual(key, browser.Find("li").GetAttribute("data-fp-row"));
        Assert.Null(browser.Page.QuerySelector("script"));
        Assert.Equal(HttpStatusCode.BadRequest, (await _app.SendAsync("/row?list=a[", null)).Status);
    }

    public void Dispose() => _app.Dispose();

    private Task<Browser> OpenAsync(string culture = "en-US") => new Browser(_app.Client, culture).OpenAsync("/fields");

    public class Survey
    {
        public string? Title { get; set; }
        [Length(1, 2)] public List<Leg> Legs { get; set; } = [];
        public Dictionary<string, string?> Words { get; set; } = new() { ["stored"] = "" };
        public JsonObject? Answers { get; set; }
        public List<List<int>> Grid { get; set; } = [[9]];
        public List<Meal> Meals { get; set; } = [Catalogue.Meal.Dinner];
        public List<int> Seats { get; set; } = [9];
        public List<int> Floors { get; set; } = [9];
        public Meal? Meal { get; set; }

        public static Survey Example() => new()
        {
            Title = "t",
            Legs = [new() { From = "a", Fare = 1.125m, Hotel = new() { AreaCode = "047" }, Sights = [new() { Name = "s" }] }],
            Words = new() { ["<k>"] = "v" },
            Answers = new() { ["pets"] = new JsonArray(new JsonObject { ["name"] = "Rex" }), ["a.b"] = "c" },
            Grid = [[1, 2], []],
            Meals = [Catalogue.Meal.Breakfast, Catalogue.Meal.Lunch],
            Seats = [2],
            Floors = [1],
            Meal = Catalogue.Meal.Dinner,
        };
    }

    [Route("/fields")]
    public class FieldsController : Controller
    {
        [HttpGet]
        public IActionResult Show() => View("InlineForm", Survey.Example());

        [HttpPost]
        public IActionResult Save(Survey survey) => ModelState.IsValid ? Content(WebUtility.HtmlEncode(Describe.Briefly(survey))) : View("InlineForm", survey);

        [HttpGet("misspelled")]
        public IActionResult Misspelled() => View("MisspelledForm", new Trip());
    }
}
