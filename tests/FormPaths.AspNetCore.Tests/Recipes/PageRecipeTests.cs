using System.Text.RegularExpressions;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;
using SampleWeb;

namespace FormPaths.AspNetCore.Tests.Recipes;

public sealed class PageRecipeTests : IDisposable
{
    private readonly SqliteConnection _connection = new("Data Source=:memory:");
    private readonly TestApp _app;

    public PageRecipeTests()
    {
        _connection.Open();
        _app = new(services => services.AddFormPaths().AddDbContext<OrdersDb>(options => options.UseSqlite(_connection)), PageRecipes.Map);
    }

    [Fact]
    public void The_manual_has_the_code_that_is_tested()
    {
        var tested = File.ReadAllText(Path.Combine(Manual.Root, "tests/FormPaths.AspNetCore.Tests/Recipes/PageRecipes.cs"));
        var parts = Manual.Blocks("docs/recipes.md", "csharp").Take(4).SelectMany(block => block.Split("\n\n"));
        Assert.All(parts, part => Assert.Contains(Regex.Replace(part, @"\s", ""), Regex.Replace(tested, @"\s", "")));
    }

    [Fact]
    public async Task A_wizard_checks_each_step_and_keeps_text_through_back()
    {
        var browser = await new Browser(_app.Client).OpenAsync("/recipes/booking");
        await browser.SubmitAsync();
        Assert.Contains("required", browser.MessageFor("guest.name"));

        browser.Input("guest.name").Value = "Ada";
        await browser.SubmitAsync();
        browser.Input("stay.nights").Value = "a few";
        await browser.SubmitAsync(browser.Find("[formaction]"));
        Assert.Equal(("text", "Ada"), (browser.Input("guest.name").Type, browser.Input("guest.name").Value));
        Assert.Contains("a few", browser.Find(".fp-errors").TextContent);

        await browser.SubmitAsync();
        Assert.Equal(("text", "a few"), (browser.Input("stay.nights").Type, browser.Input("stay.nights").Value));
        browser.Input("stay.nights").Value = "3";
        await browser.SubmitAsync();
        Assert.Equal("""{"guest":{"name":"Ada"},"stay":{"nights":3}}""", browser.Page.Body!.TextContent);
    }

    [Fact]
    public async Task A_wizard_s_last_step_is_taken_with_its_defaults()
    {
        var browser = await new Browser(_app.Client).OpenAsync("/recipes/booking");
        browser.Input("guest.name").Value = "Ada";
        await browser.SubmitAsync();
        await browser.SubmitAsync();
        Assert.Equal("""{"guest":{"name":"Ada"},"stay":{"nights":1}}""", browser.Page.Body!.TextContent);
    }

    [Theory]
    [InlineData("en-US")]
    [InlineData("th-TH")]
    public async Task A_paging_link_keeps_the_filter(string culture)
    {
        var browser = await new Browser(_app.Client, culture).OpenAsync("/recipes/filter?text=a%26b&from=2031-02-03&days=Monday&days=Friday");
        await browser.OpenAsync("/recipes/filter" + browser.Find("[rel=next]").GetAttribute("href"));

        Assert.Equal(("a&b", "2031-02-03"), (browser.Input("text").Value, browser.Input("from").Value));
        Assert.Equal(["Monday", "Friday"], browser.Select("days").SelectedOptions.Select(option => option.Text));
        Assert.Contains("pageNumber=3", browser.Find("[rel=next]").GetAttribute("href"));
    }

    [Fact]
    public async Task A_grid_edits_adds_and_removes_records()
    {
        using var db = new OrdersDb(new DbContextOptionsBuilder<OrdersDb>().UseSqlite(_connection).Options);
        db.Database.EnsureCreated();
        db.Tags.AddRange(new() { Id = 1, Name = "a" }, new() { Id = 2, Name = "b" }, new() { Id = 3, Name = "c" });
        db.SaveChanges();

        using var client = _app.NewRedirectedClient();
        var browser = await new Browser(client).OpenAsync("/tags");
        db.Tags.Add(new() { Id = 4, Name = "another visitor's" });
        db.SaveChanges();

        browser.Input("[0].isDeleted").IsChecked = true;
        await browser.PressAsync("add:");
        browser.Input("[2].name").Value = "edited";
        await browser.SubmitAsync();
        Assert.Contains("required", browser.MessageFor("[3].name"));
        browser.Input("[3].name").Value = "new";
        await browser.SubmitAsync();

        Assert.Equal(["2 b", "3 edited", "4 another visitor's", "5 new"], db.Tags.OrderBy(tag => tag.Id).Select(tag => tag.Id + " " + tag.Name));
    }

    [Theory]
    [InlineData("2026-10-25T02:30", true, "2026-10-25T00:30:00")]
    [InlineData("2026-12-01T09:00", true, "2026-12-01T08:00:00")]
    [InlineData("2026-07-01T09:00", true, "2026-07-01T07:00:00")]
    [InlineData("2026-03-29T02:30", false, "2026-10-25T00:30:00")]
    public void A_time_is_edited_in_its_zone(string typed, bool isSaved, string storedUtc)
    {
        var meeting = new Meeting { StartUtc = new(2026, 10, 25, 0, 30, 0) };
        Assert.Equal(new(2026, 10, 25, 2, 30, 0), FormBinder.Load<MeetingForm>(meeting).Model.Start);

        var form = FormBinder.Bind<MeetingForm>(Describe.Fields($"start={typed}"));
        Assert.Equal(isSaved, form.TryApplyTo(meeting, out _));
        Assert.Equal(storedUtc, $"{meeting.StartUtc:s}");
        Assert.Equal(isSaved ? [] : ["start"], form.Errors.Select(error => error.PostedName));
    }

    public void Dispose()
    {
        _app.Dispose();
        _connection.Dispose();
    }

    public class PageRecipeController : Controller
    {
        [HttpGet("/recipes/booking")]
        public IActionResult Start() => View("GuestStep", new Booking());

        [HttpGet("/recipes/filter")]
        public IActionResult Index(Filter filter) => View("FilterForm", filter);
    }
}
