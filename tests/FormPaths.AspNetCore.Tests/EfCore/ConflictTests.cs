using Microsoft.EntityFrameworkCore;

namespace FormPaths.AspNetCore.Tests.EfCore;

/// <summary>What docs/ef-core.md says about saving again after someone else has saved.</summary>
public sealed class ConflictTests : IDisposable
{
    private const string Warning = "Someone else has changed this garden. Save again to overwrite their changes.";

    private readonly GardenStore _store = new(new() { Name = "old", Version = Guid.NewGuid(), Beds = { new() { Id = 1 } } });
    private readonly TestApp _app;

    public ConflictTests() => _app = new(services => services.AddFormPaths().AddSingleton(_store).AddScoped(_ => _store.Open()));

    [Fact]
    public async Task A_page_that_comes_back_with_its_stale_token_can_never_be_saved()
    {
        var browser = await TypeAsync("/garden/plain");
        SaveAsSomeoneElse(_store);
        await browser.SubmitAsync();
        await browser.SubmitAsync();
        Assert.Equal("theirs", _store.Read().Name);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_page_that_gets_the_current_token_warns_once_and_then_overwrites(bool isOvertaken)
    {
        var browser = await TypeAsync($"/garden/renewing?isOvertaken={isOvertaken}");
        if (!isOvertaken)
            SaveAsSomeoneElse(_store);

        await browser.SubmitAsync();
        Assert.Equal(Warning, browser.Find(".validation-summary-errors").TextContent.Trim());
        Assert.Equal(("mine", "theirs", 2), (browser.Input("name").Value, _store.Read().Name, _store.Read().Beds.Count));

        await browser.SubmitAsync();
        Assert.Equal(("mine", 1), (_store.Read().Name, _store.Read().Beds.Count));
    }

    [Fact]
    public void After_a_failed_save_a_query_gives_the_unsaved_edits_until_the_tracker_is_cleared()
    {
        using var db = _store.Open();
        GardenStore.Apply("name=mine", db.Load());
        SaveAsSomeoneElse(_store);
        Assert.Throws<DbUpdateConcurrencyException>(() => db.SaveChanges());
        Assert.Equal("mine", db.Load().Name);

        db.ChangeTracker.Clear();
        Assert.Equal("theirs", db.Load().Name);
    }

    public void Dispose()
    {
        _app.Dispose();
        _store.Dispose();
    }

    private static void SaveAsSomeoneElse(GardenStore store) =>
        store.Save("name=theirs&beds[0].id=1&beds[1].id=0", (_, garden) => garden.Version = Guid.NewGuid());

    private async Task<Browser> TypeAsync(string path)
    {
        var browser = await new Browser(_app.Client).OpenAsync(path);
        browser.Input("name").Value = "mine";
        return browser;
    }

    public record BedForm(int Id = 0);

    public class GardenForm
    {
        public Guid Version { get; set; }
        public string? Name { get; set; }
        public List<BedForm> Beds { get; set; } = [];
    }

    [Route("/garden")]
    public class GardenController(GardenDb db, GardenStore store) : Controller
    {
        [HttpGet("plain"), HttpGet("renewing")]
        public IActionResult Edit()
        {
            var garden = db.Load();
            return Show(new() { Version = garden.Version, Name = garden.Name, Beds = garden.Beds.ConvertAll(bed => new BedForm(bed.Id)) });
        }

        [HttpPost("plain")]
        public async Task<IActionResult> Plain(GardenForm model)
        {
            if (HttpContext.FormOf(model).TryApplyTo(db.Load(), out _))
                await db.SaveChangesAsync();
            return Show(model);
        }

        /// <summary>If it is overtaken, someone else saves between its first load and save.</summary>
        [HttpPost("renewing")]
        public async Task<IActionResult> Renewing(GardenForm model, [FromQuery] bool isOvertaken)
        {
            var form = HttpContext.FormOf(model);
            var garden = db.Load();
            if (isOvertaken && garden.Name == "old")
                SaveAsSomeoneElse(store);

            try
            {
                if (form.TryApplyTo(garden, out var changes))
                {
                    if (changes.Count > 0)
                        garden.Version = Guid.NewGuid();
                    await db.SaveChangesAsync();
                    return Content("Saved.");
                }
            }
            catch (DbUpdateConcurrencyException)
            {
                db.ChangeTracker.Clear();
                garden = db.Load();
            }

            if (form.Command is null && model.Version != garden.Version)
            {
                form.Set("version", garden.Version);
                form.AddError("", Warning);
            }

            return Show(model);
        }

        private ViewResult Show(GardenForm model) => View("GardenForm", model);
    }
}
