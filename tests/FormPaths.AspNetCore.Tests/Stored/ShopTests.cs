using System.ComponentModel.DataAnnotations;
using System.Text.Json.Serialization;
using Microsoft.AspNetCore.Mvc.ModelBinding;

namespace FormPaths.AspNetCore.Tests.Stored;

/// <summary>Locks and <c>Set</c> on dictionaries, subtypes and links, and errors that ModelState keeps under unusual keys.</summary>
public sealed class ShopTests : IDisposable
{
    private readonly Library _library = new();
    private readonly Desk _desk = new();

    [Theory]
    [InlineData("minimal")]
    [InlineData("mvc")]
    public async Task Setting_one_link_does_not_waive_the_check_of_the_others(string host)
    {
        (_library.Rule, _library.AfterLock) = (null, form => form.Set("topicIds[0]", 2));
        await _library.PostAsync(host, "topicIds=1&topicIds=999");
        Assert.DoesNotContain(_library.Loan.Topics, topic => topic.Id == 999);
    }

    [Fact]
    public async Task Setting_one_link_keeps_a_stored_link_that_was_not_offered()
    {
        _library.Loan.Topics.Add(new(77));
        (_library.Rule, _library.AfterLock) = (null, form => form.Set("topicIds[0]", 2));
        await _library.PostAsync("minimal", "topicIds=1");
        Assert.Contains(_library.Loan.Topics, topic => topic.Id == 77);
    }

    [Fact]
    public async Task A_page_over_a_large_table_grows_in_step_with_its_rows()
    {
        _library.IsHuge = true;
        async Task<int> Options(int rows)
        {
            _library.Loan.Copies.Clear();
            _library.Loan.Copies.AddRange(Enumerable.Range(1, rows).Select(at => new Copy { Id = at, Place = at, BookId = at, Barcode = "A" }));
            return (await _library.App.Client.GetStringAsync("/loan/mvc/LoanTable")).AsSpan().Count("<option");
        }

        var (few, many) = (await Options(80), await Options(800));
        Assert.True(many < few * 20, $"{few} -> {many}");
    }

    [Theory]
    [InlineData("minimal")]
    [InlineData("mvc")]
    [InlineData("updated")]
    public async Task A_rule_s_error_under_a_name_of_its_own_is_found_anew(string host)
    {
        _desk.After = form => form.Set("name", "good");
        Assert.Equal("Changed name", await _desk.PostAsync(host, "name=odd"));
        _desk.After = _ => { };
        Assert.Equal(1, (await _desk.PostAsync(host, "name=odd")).AsSpan().Count("Odd."));
    }

    [Theory]
    [InlineData("minimal")]
    [InlineData("mvc")]
    public async Task A_locked_key_does_not_take_the_error_of_one_that_differs_in_case(string host)
    {
        _desk.Shop.Limits["DAY"] = 5;
        _desk.Rule = at => at.Value is 41;
        Assert.StartsWith("!", await _desk.PostAsync(host, "limits[day]=41&limits[DAY]=abc"));
    }

    [Fact]
    public async Task An_error_added_before_TryUpdateModel_stays()
    {
        _desk.Rule = at => at.Path == "name";
        Assert.StartsWith("!", await _desk.PostAsync("early", "name=shop"));
    }

    [Theory]
    [InlineData("minimal", "limits.day")]
    [InlineData("mvc", "limits.day")]
    [InlineData("mvc", "limits")]
    [InlineData("mvc", "spots.a")]
    [InlineData("minimal", "spots.a")]
    [InlineData("mvc", "spots.*.city")]
    [InlineData("mvc", "pays[0]")]
    [InlineData("minimal", "pays[0]")]
    [InlineData("mvc", "pays.*.amount")]
    [InlineData("mvc", "main")]
    [InlineData("mvc", "main.amount")]
    [InlineData("mvc", "home.city")]
    [InlineData("mvc", "home")]
    [InlineData("mvc", "away.city")]
    [InlineData("mvc", "away")]
    [InlineData("mvc", "tagIds")]
    [InlineData("mvc", "nothing")]
    public async Task An_untouched_page_changes_nothing(string host, string pattern)
    {
        _desk.Rule = at => FormPath.Parse(pattern).Matches(at.Path);
        var browser = await new Browser(_desk.App.Client).OpenAsync($"/shop/{host}");
        browser.Input("name").Value = "odd";
        await browser.SubmitAsync();
        Assert.StartsWith("!", _desk.Outcome);
        browser.Input("name").Value = "shop";
        await browser.SubmitAsync();
        Assert.Equal("", _desk.Outcome);
    }

    [Theory]
    [InlineData("minimal")]
    [InlineData("mvc")]
    public async Task A_parse_error_in_an_unlocked_entry_outlasts_a_put_back_one(string host)
    {
        _desk.Shop.Limits["week"] = 5;
        _desk.Rule = at => at.Value is 41;
        await _desk.PostAsync(host, "limits.index=0&limits[0].key=week&limits[0].value=abc");
        var page = await _desk.App.PostAsync($"/shop/{host}", "limits.index=0&limits[0].key=week&limits[0].value=abc");
        Assert.Contains("value=\"abc\"", page);
        Assert.Contains("value=\"41\"", page);
        Assert.Contains("put back", page);
    }

    [Fact]
    public async Task A_rule_s_error_under_a_name_of_its_own_stops_the_save() =>
        Assert.Equal("saved=False errors=1", await _desk.App.PostAsync("/shop/bare", "name=odd"));

    [Fact]
    public async Task A_rule_s_error_under_a_name_of_its_own_does_not_double() =>
        Assert.Equal(1, (await _desk.PostAsync("mvc", "name=odd")).AsSpan().Count("Odd."));

    public void Dispose()
    {
        _library.Dispose();
        _desk.App.Dispose();
    }

    public class Spot
    {
        [Required] public string? City { get; set; }
    }

    [JsonDerivedType(typeof(Cash), "cash"), JsonDerivedType(typeof(Card), "card")]
    public abstract class Pay
    {
        public int Id { get; set; }
        public int Amount { get; set; }
    }

    public class Cash : Pay;

    public class Card : Pay;

    public class Shop
    {
        public string? Name { get; set; } = "shop";
        public Dictionary<string, int> Limits { get; } = new() { ["day"] = 41 };
        public Dictionary<string, Spot> Spots { get; } = new() { ["a"] = new() { City = "Oslo" } };
        public List<Pay> Pays { get; } = [new Card { Id = 1, Amount = 3 }];
        public Pay? Main { get; set; } = new Cash { Id = 2, Amount = 4 };
        public Spot? Home { get; set; } = new() { City = "Rome" };
        public Spot? Away { get; set; }
        public List<Topic> Tags { get; } = [new(1), new(77)];
    }

    public class ShopForm : IValidatableObject
    {
        public string? Name { get; set; }
        public Dictionary<string, int> Limits { get; set; } = [];
        public Dictionary<string, Spot> Spots { get; set; } = [];
        public List<Pay> Pays { get; set; } = [];
        public Pay? Main { get; set; }
        public Spot? Home { get; set; }
        public Spot? Away { get; set; }
        [Choices<ManyTags>, Links("Tags")] public List<int> TagIds { get; set; } = [];

        public IEnumerable<ValidationResult> Validate(ValidationContext validationContext) => Name == "odd" ? [new("Odd.", ["General"])] : [];
    }

    public class ManyTags : IChoices
    {
        public ValueTask<IEnumerable<Choice>> GetAsync(ChoiceContext context) =>
            new(context.Values.Cast<int>().Where(id => id < 50).Select(id => new Choice(id, $"Tag {id}")));
    }

    public class Desk
    {
        public Desk() => App = new(
            services => services.AddFormPaths().AddSingleton(this),
            app =>
            {
                app.MapGet("/shop/minimal", (HttpContext context) => Open(context).ToView("TableForm"));
                app.MapPost("/shop/minimal", (Form<ShopForm> form) => Save(form) ? Results.Content("saved") : form.ToView("TableForm")).DisableAntiforgery();
            });

        public TestApp App { get; }
        public Shop Shop { get; } = new();
        public Func<PathMatch, bool> Rule { get; set; } = _ => false;
        public Action<Form<ShopForm>> After { get; set; } = _ => { };
        public string Outcome { get; set; } = "";

        public async Task<string> PostAsync(string host, string fields)
        {
            await App.PostAsync($"/shop/{host}", fields);
            return Outcome;
        }

        public Form<ShopForm> Open(HttpContext context)
        {
            var form = context.LoadForm<ShopForm>(Shop);
            form.Lock(Shop, Rule);
            return form;
        }

        public bool Save(Form<ShopForm> form, ModelStateDictionary? state = null)
        {
            form.Lock(Shop, Rule);
            After(form);
            var others = state?.SelectMany(entry => entry.Value!.Errors.Select(error => $"{entry.Key}: {error.ErrorMessage}")).ToList();
            if (others is [_, ..])
            {
                Outcome = $"! form.IsValid={form.IsValid} {string.Join(" | ", others)}";
                return false;
            }

            var isSaved = form.TryApplyTo(Shop, (_, key) => new Topic((int)key[0]!), out var changes);
            Outcome = isSaved ? string.Join('|', changes.Select(change => $"{change.Kind} {change.Path}")) : $"! {string.Join(" | ", form.Errors.Select(error => $"{error.Path}: {error.Message}"))}";
            return isSaved;
        }
    }

    [Route("/shop")]
    public class ShopController(Desk desk) : Controller
    {
        [HttpGet("mvc")]
        public IActionResult Show() => View("TableForm", desk.Open(HttpContext).Model);

        [HttpPost("mvc")]
        public IActionResult Plain(ShopForm model) => desk.Save(HttpContext.FormOf(model), ModelState) ? Content("saved") : View("TableForm", model);

        [HttpPost("updated")]
        public async Task<IActionResult> Updated()
        {
            var model = new ShopForm();
            await TryUpdateModelAsync(model);
            return Plain(model);
        }

        [HttpPost("bare")]
        public string Bare(ShopForm model) => $"saved={HttpContext.FormOf(model).TryApplyTo(desk.Shop, out _)} errors={ModelState.ErrorCount}";

        [HttpPost("early")]
        public Task<IActionResult> Early()
        {
            ModelState.AddModelError("Name", "Mine.");
            return Updated();
        }
    }
}
