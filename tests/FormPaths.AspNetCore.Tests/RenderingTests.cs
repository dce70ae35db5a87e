using System.ComponentModel.DataAnnotations;
using System.Text.Json;

namespace FormPaths.AspNetCore.Tests;

public class RenderingTests
{
    [Fact]
    public async Task Stock_inputs_get_the_policy_s_names_and_keep_their_ids()
    {
        using var app = TestApp.With(options => options.NamingPolicy = JsonNamingPolicy.KebabCaseLower);
        var browser = await new Browser(app.Client).OpenAsync("/rendering/trip");
        Assert.Equal("Legs_1__Hotel_AreaCode", browser.Input("legs[1].hotel.area-code").Id);
        Assert.NotNull(browser.Page.QuerySelector("label[for=Legs_1__Hotel_AreaCode]"));
        Assert.Equal("Opera", browser.Input("legs[0].sights[0].name").Value);
        Assert.Equal("Title", browser.Find("#outside").GetAttribute("name"));
    }

    [Fact]
    public async Task Everything_that_belongs_to_a_row_is_inside_it()
    {
        using var app = new TestApp();
        var browser = await new Browser(app.Client).OpenAsync("/rendering/trip");
        var hidden = browser.Find("tr").QuerySelectorAll("input[type=hidden]").Select(input => $"{input.GetAttribute("name")}={input.GetAttribute("value")}");
        Assert.Equal(
            ["__Invariant=legs[0].nights", "__List=legs[0].sights", "__Optional=legs[0].hotel", "legs.index=0", "legs[0].booked=false", "legs[0].sights.index=0"],
            hidden.Order(StringComparer.Ordinal));

        browser.Find("tr").Remove();
        Assert.DoesNotContain("legs[0]", browser.Page.Body!.InnerHtml);
    }

    [Theory]
    [InlineData("camel")]
    [InlineData("snake")]
    public async Task A_row_after_a_hole_keeps_its_text_and_its_error(string policy)
    {
        using var app = TestApp.With(options => options.NamingPolicy = policy == "snake" ? JsonNamingPolicy.SnakeCaseUpper : JsonNamingPolicy.CamelCase);
        var browser = await new Browser(app.Client).OpenAsync("/rendering/trip");
        var (posted, shown) = policy == "snake" ? ("LEGS[1].NIGHTS", "LEGS[0].NIGHTS") : ("legs[1].nights", "legs[0].nights");
        browser.Find("tr").Remove();
        browser.Input(posted).Value = "<many>";
        await browser.SubmitAsync();

        Assert.Equal("<many>", browser.Input(shown).GetAttribute("value"));
        Assert.Equal("The value '<many>' is not valid for Nights.", browser.MessageFor(shown));
        Assert.Equal("2", browser.Find("option[selected]").TextContent);
    }

    [Fact]
    public async Task Renamed_members_partials_keys_and_client_rules_line_up()
    {
        using var app = TestApp.With(options => options.NamingPolicy = JsonNamingPolicy.KebabCaseLower);
        var browser = await new Browser(app.Client).OpenAsync("/rendering/sign-up");
        Assert.Equal("*.new-password", browser.Input("repeat-password").GetAttribute("data-val-equalto-other"));
        Assert.Subset(browser.Names.ToHashSet(), new HashSet<string> { "home-hotel.area-code", "notes[\"a]b\"]", "SearchTerm" });

        browser.Input("e-mail").Value = "nonsense";
        browser.Input("notes[\"a]b\"]").Value = "noted";
        browser.Input("new-password").Value = "secret";
        await browser.SubmitAsync();
        Assert.StartsWith("Type this again", browser.Find("#NewPassword + .fp-note").TextContent);
        Assert.Equal(("nonsense", "noted"), (browser.Input("e-mail").Value, browser.Input("notes[\"a]b\"]").Value));
        Assert.Contains("not a valid e-mail address", browser.MessageFor("e-mail"));
    }

    [Theory]
    [InlineData("on", true)]
    [InlineData("0&wantsNews=1", true)]
    [InlineData("perhaps", false)]
    public async Task A_bool_in_any_spelling_can_be_shown_again(string text, bool isChecked)
    {
        using var app = new TestApp();
        var page = new AngleSharp.Html.Parser.HtmlParser().ParseDocument(await app.PostAsync("/rendering/sign-up", $"isAdult=no&wantsNews={text}"));
        Assert.Equal(isChecked, page.QuerySelector("#WantsNews")!.HasAttribute("checked"));
        Assert.Equal("no", page.QuerySelector("[type=radio][checked]")!.GetAttribute("value"));
    }

    public class SignUp
    {
        [ModelBinder(Name = "e-mail"), EmailAddress] public string? Email { get; set; }
        public string? NewPassword { get; set; }
        [Compare(nameof(NewPassword))] public string? RepeatPassword { get; set; }
        public bool WantsNews { get; set; }
        public bool? IsAdult { get; set; }
        public Dictionary<string, string?> Notes { get; set; } = new() { ["a]b"] = "" };
        public Hotel HomeHotel { get; set; } = new();
    }

    [Route("/rendering")]
    public class RenderingController : Controller
    {
        [HttpGet("trip")]
        public IActionResult Trip() => Trip(new() { Seats = [2], Legs = [new() { From = "a", Sights = [new() { Name = "Opera" }] }, new() { From = "b" }] });

        [HttpPost("trip")]
        public IActionResult Trip(Trip trip) => View("TripForm", trip);

        [Route("sign-up")]
        public IActionResult SignUp(SignUp model) => View("SignUpForm", model);
    }
}
