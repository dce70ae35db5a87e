using System.Text.Json.Nodes;

namespace FormPaths.AspNetCore.Tests.Live;

public sealed class LiveCommandTests(EveryHost hosts) : IClassFixture<EveryHost>, IDisposable
{
    private const string Legs = "legs.index=b&legs[b].from=b&legs[b].sights[7].name=x&legs[b].sights[3].name=y&legs.index=a&legs[a].from=a&";
    private const string Sights = "sights:[{name:y},{name:x}]";

    private readonly Claims _claims = new();

    [Theory]
    [InlineData(typeof(Trip), Legs + "__Command=duplicate:legs[b]", "{legs:[{from:b," + Sights + "},{from:b," + Sights + "},{from:a}]} ! ")]
    [InlineData(typeof(Trip), Legs + "__Command=duplicate:legs[b].sights[3]", "{legs:[{from:b,sights:[{name:y},{name:y},{name:x}]},{from:a}]} ! ")]
    [InlineData(typeof(Trip), Legs + "__Command=insert:legs[b]", "{legs:[{from:b," + Sights + "},{},{from:a}]} ! ")]
    [InlineData(typeof(Trip), "legs[0].nights=x&__Command=refresh:legs[0].nights", "{legs:[{}]} ! ")]
    [InlineData(typeof(Trip), "seats[0]=4&__Command=duplicate:seats[0]", "{seats:[4,4]} ! ")]
    [InlineData(typeof(Garage), "vehicles[0].$type=van&__Command=duplicate:vehicles[0]", "{vehicles:[{$type:van},{$type:van}]} ! ")]
    [InlineData(typeof(Garage), "vehicles[0].$type=van&__Command=insert=van:vehicles[0]", "{vehicles:[{$type:van},{$type:van}]} ! ")]
    [InlineData(typeof(Collections), "slots[1]=a&slots[3]=b&__Command=duplicate:slots[1]", "{slots:[null,a,a,null,b]} ! ")]
    [InlineData(typeof(JsonObject), "a[0].b=1&a[0].c[0]=2&__Command=duplicate:a[0]", "{a:[{b:1,c:[2]},{b:1,c:[2]}]} ! ")]
    public Task Every_host_carries_it_out_and_never_saves(Type model, string post, string expected) => hosts.AssertAsync(model, post, expected);

    [Theory]
    [InlineData("refresh:", "Refresh  -1  ")]
    [InlineData("refresh:legs[a].from", "Refresh legs 1 legs[1].from ")]
    [InlineData("refresh:legs[a].nights", "Refresh legs 1 legs[1].nights ")]
    [InlineData("refresh:legs[b].sights[7].name", "Refresh legs[0].sights 1 legs[0].sights[1].name ")]
    [InlineData("refresh:legs[a]", "Refresh legs 1  ")]
    [InlineData("refresh:legs[gone].from", "Refresh  -1  ")]
    [InlineData("refresh:search", "Refresh  -1  ")]
    [InlineData("validate:seats", "Validate  -1 seats ")]
    [InlineData("paste:legs[b].from", "Paste legs 0 legs[0].from ")]
    [InlineData("custom=a%3Ab:", "Custom  -1  a:b")]
    [InlineData("custom=split:legs[a]", "Custom legs 1  split")]
    [InlineData("duplicate:legs[b]", "Duplicate legs 1  ")]
    public void The_command_says_where_it_was_given_by_position(string command, string expected)
    {
        var form = FormBinder.Bind<Trip>([.. Describe.Fields(Legs.TrimEnd('&')).Prepend(new("__Command", command))]);
        var done = form.Command!;
        Assert.Equal((expected, false), ($"{done.Kind} {done.List} {done.Position} {done.Field} {done.Name}", form.IsValid));
    }

    [Theory]
    [InlineData("custom:")]
    [InlineData("custom=split:expenses[9]")]
    [InlineData("custom=split:title")]
    [InlineData("refresh=x:")]
    [InlineData("duplicate:expenses")]
    [InlineData("duplicate:expenses[9]")]
    [InlineData("duplicate:expenses[0]")]
    [InlineData("insert:expenses[0]")]
    public void A_command_that_is_malformed_or_goes_past_the_bound_is_an_error(string command)
    {
        var form = FormBinder.Bind<Claim>(Describe.Fields($"expenses.index=0&expenses.index=1&expenses.index=2&__Command={command}"));
        Assert.Equal((1, null, 3), (form.Errors.Count, form.Command, form.Model.Expenses.Count));
    }

    [Fact]
    public void A_copy_has_the_typed_text_and_no_id_or_token()
    {
        var form = FormBinder.Bind<Claim>(
            Describe.Fields("expenses[4].id=7&expenses[4].version=AQ==&expenses[4].amount=much&__Command=duplicate:expenses[4]"));
        Assert.Equal([(7, 1), (0, null)], form.Model.Expenses.Select(expense => (expense.Id, expense.Version?.Length)));
        Assert.Equal("much", form.Fields["expenses[1].amount"]);
    }

    [Theory]
    [InlineData(3, true)]
    [InlineData(4, false)]
    public void A_copy_s_rows_count_toward_the_limit(int most, bool isRefused)
    {
        var fields = Describe.Fields("legs[0].sights[0].name=a&__Command=duplicate:legs[0]");
        var thrown = Record.Exception(() => FormBinder.Bind<Trip>(fields, options: new() { MaxRows = most }));
        Assert.Equal(isRefused, thrown is FormLimitException);
    }

    [Theory, MemberData(nameof(Claims.Hosts), MemberType = typeof(Claims))]
    public async Task A_validation_shows_only_the_errors_of_touched_fields(string host)
    {
        const string Post = "title=&owner=&expenses[x].purpose=fun&expenses[x].amount=much&expenses[y].purpose=&expenses[z].purpose=fun&";
        async Task<string> ShownAsync(string rest) => Claims.Messages(await _claims.ShowAsync(host, Post + rest));

        Assert.Equal("The Title field is required.", await ShownAsync("__Command=validate:title"));
        Assert.Equal("No fun.", await ShownAsync("__Command=validate:expenses[z].purpose&__Touched=expenses[y].purpose"));
        Assert.Equal(
            "The Owner field is required.|The value 'much' is not valid for Amount.",
            await ShownAsync("__Command=refresh:&__Touched=owner\r\nexpenses[x].amount"));
        Assert.Equal("", await ShownAsync("__Command=refresh:&__Touched="));
        Assert.Equal("No fun.", await ShownAsync("__Command=custom=check:expenses[z]&__Touched="));
    }

    [Theory, MemberData(nameof(Claims.Hosts), MemberType = typeof(Claims))]
    public async Task An_error_that_tells_of_lost_text_is_shown_untouched(string host)
    {
        var page = await _claims.ShowAsync(host, "expenses[0].purpose=a&expenses[0].purpose=b&__Command=refresh:&__Touched=");
        Assert.StartsWith("Two rows were sent as one", Claims.Messages(page));
    }

    [Theory, MemberData(nameof(Claims.Hosts), MemberType = typeof(Claims))]
    public async Task An_answer_tells_each_row_s_posted_key_and_a_page_does_not(string host)
    {
        const string Post = "expenses[n7].purpose=a&expenses[2].purpose=b&__Command=duplicate:expenses[n7]";
        Assert.Empty((await _claims.ShowAsync(host, Post)).QuerySelectorAll("[data-fp-was], [data-fp-answer]"));

        _claims.App.Client.DefaultRequestHeaders.Add("FormPaths-Live", "1");
        var rows = (await _claims.ShowAsync(host, Post)).QuerySelectorAll("[data-fp-answer] [data-fp-row]");
        Assert.Equal(["n7", "", "2"], rows.Select(row => row.GetAttribute("data-fp-was")));
    }

    [Fact]
    public async Task A_page_loads_only_the_files_that_it_uses_even_from_above_its_form()
    {
        var scripts = (await _claims.ShowAsync("mvc", "title=")).QuerySelectorAll("script[nonce=abc]");
        Assert.Equal(
            ["formpaths", "formpaths-controls", "formpaths-live", "formpaths-validate"],
            scripts.Select(script => Path.GetFileNameWithoutExtension(script.GetAttribute("src"))));
    }

    [Theory]
    [InlineData("/live/simple", "title=a&count=x&__Command=refresh:", "False 0")]
    [InlineData("/live/simple", "title=a&count=1", "True 0")]
    [InlineData("/live/simple?__Command=refresh:", "title=a&count=1", "True 0")]
    [InlineData("/live/query?title=a&owner=b", "__Command=refresh:", "False")]
    [InlineData("/live/cleared", "title=a&owner=b&__Command=refresh:", "False False")]
    [InlineData("/live/cleared", "title=a&owner=b", "True True")]
    [InlineData("/live/updated", "title=a&owner=b&__Command=refresh:", "False False")]
    [InlineData("/live/updated", "title=a&owner=b", "True True")]
    [InlineData("/claim/photo?revalidates=true", "title=a&__Command=refresh:", "False")]
    [InlineData("/claim/photo?revalidates=true", "title=a", "True")]
    public async Task With_a_command_model_state_is_invalid_whatever_the_action_binds(string path, string post, string expected) =>
        Assert.Equal(expected, await _claims.App.PostAsync(path, post));

    [Fact]
    public async Task The_same_holds_in_a_query_and_for_a_live_request_to_an_action_that_binds_nothing()
    {
        Assert.Equal("False 0", (await _claims.App.SendAsync("/live/simple?count=1&__Command=refresh:", null)).Text);
        _claims.App.Client.DefaultRequestHeaders.Add("FormPaths-Live", "1");
        Assert.Equal("False", await _claims.App.PostAsync("/live/nothing", "__Command=refresh:"));
    }

    [Fact]
    public async Task The_manual_s_form_has_every_command()
    {
        var browser = await new Browser(_claims.App.Client).OpenAsync("/live/manual");
        Assert.Equal(
            ["duplicate:invoice.lines[0]", "insert:invoice.lines[0]", "custom=split:invoice.lines[0]", "add:invoice.lines", "refresh:"],
            browser.Page.QuerySelectorAll("[name=__Command]").Select(button => button.GetAttribute("value")));
    }

    [Theory]
    [InlineData("plain", "fp-refresh needs fp-form on its form.")]
    [InlineData("input", "Use <button fp-refresh>.")]
    [InlineData("paste", "fp-paste belongs on the element that has fp-rows.")]
    [InlineData("number", "fp-number belongs in a row")]
    [InlineData("name", "fp-command needs a name")]
    [InlineData("editor", "'copy' is none of them.")]
    public async Task A_mistake_throws_and_names_the_remedy(string mistake, string remedy)
    {
        var thrown = await Assert.ThrowsAsync<InvalidOperationException>(() => _claims.App.SendAsync($"/live/mistake/{mistake}", null));
        Assert.Contains(remedy, thrown.Message);
    }

    public void Dispose() => _claims.Dispose();

    public record Line(int? ProductId = null, decimal Price = 0);

    public record Invoice(List<Line> Lines, decimal Total);

    public record InvoicePage(Invoice Invoice);

    [Route("/live/[action]")]
    public class LiveController : Controller
    {
        public string Simple(string? title, int count) => $"{ModelState.IsValid} {ModelState.ErrorCount}";

        public string Query([FromQuery] Claim claim, string? other) => $"{ModelState.IsValid}";

        public string Nothing() => $"{ModelState.IsValid}";

        public string Cleared(Claim claim)
        {
            ModelState.Clear();
            return $"{TryValidateModel(claim)} {ModelState.IsValid}";
        }

        public async Task<string> Updated()
        {
            var claim = new Claim();
            await TryUpdateModelAsync(claim);
            return Cleared(claim);
        }

        public IActionResult Manual() => View("/Views/Manual/Live.cshtml", new InvoicePage(new([new()], 0)));

        [Route("{id}")]
        public IActionResult Mistake() => View("/Views/Markup/LiveMistake.cshtml", new Claim());
    }
}
