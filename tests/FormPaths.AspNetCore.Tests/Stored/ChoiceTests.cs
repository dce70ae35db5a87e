using Microsoft.AspNetCore.Mvc.ModelBinding;

namespace FormPaths.AspNetCore.Tests.Stored;

public sealed class ChoiceTests : IDisposable
{
    private const string Rows = "copies[0].id=1&copies[0].barcode=A&copies[1].id=2&copies[1].barcode=B";

    private readonly Library _library = new() { Rule = null };

    [Theory]
    [MemberData(nameof(Library.Hosts), MemberType = typeof(Library))]
    public async Task A_value_that_is_no_choice_is_an_error_before_the_handler(string host)
    {
        _library.BeforeLock = form => Assert.False(form.IsValid);
        Assert.Equal(
            "! copies[1].bookId: '7' is not one of the choices. | topicIds: '8' is not one of the choices.",
            await _library.PostAsync(host, $"{Rows}&copies[1].bookId=7&topicIds=1&topicIds=8"));
        Assert.Equal("! copies[0].bookId: The value 'x' is not valid for BookId.", await _library.PostAsync(host, $"{Rows}&copies[0].bookId=x"));
    }

    [Theory]
    [MemberData(nameof(Library.Hosts), MemberType = typeof(Library))]
    public async Task A_field_may_keep_what_it_stores_and_no_other_may_take_that(string host)
    {
        (_library.Loan.Copies[0].BookId, _library.Loan.Copies[1].BookId) = (2, 7);
        Assert.Equal("", await _library.PostAsync(host, $"{Rows}&copies[0].bookId=2&copies[1].bookId=7"));
        Assert.Equal(
            "! copies[0].bookId: '7' is not one of the choices. | copies[1].bookId: 'Kim' can no longer be chosen.",
            await _library.PostAsync(host, $"{Rows}&copies[0].bookId=7&copies[1].bookId=2"));
    }

    [Theory]
    [MemberData(nameof(Library.Hosts), MemberType = typeof(Library))]
    public async Task Rules_that_a_withdrawn_error_held_back_still_run(string host)
    {
        _library.Loan.Copies[1].BookId = 7;
        Assert.Equal("! : Too many fines.", await _library.PostAsync(host, $"{Rows}&copies[1].bookId=7&copies[1].fine=99"));
    }

    [Theory]
    [MemberData(nameof(Library.Hosts), MemberType = typeof(Library))]
    public async Task Lock_withdraws_the_error_too_and_set_skips_the_check(string host)
    {
        _library.Loan.Copies[1].BookId = 7;
        _library.Rule = _ => false;
        _library.AfterLock = form =>
        {
            Assert.Equal("copies[0].bookId", Assert.Single(form.Errors).Path);
            form.Set("copies[0].bookId", 2);
        };
        Assert.Equal("Changed copies[0].bookId", await _library.PostAsync(host, $"{Rows}&copies[0].bookId=8&copies[1].bookId=7"));
    }

    [Theory]
    [InlineData("LoanTable")]
    [InlineData("LoanInline")]
    [InlineData("LoanStock")]
    public async Task Selects_have_the_choices_as_text_and_a_retired_one_only_where_it_is_the_value(string view)
    {
        _library.Loan.Copies[1].BookId = 2;
        var browser = await _library.OpenAsync(view: view);
        Assert.Equal(["", "<b>Emma</b>", "Ulysses"], browser.Options("copies[0].bookId"));
        Assert.Equal(["", "<b>Emma</b>", "Ulysses", "Kim"], browser.Options("copies[1].bookId"));
        Assert.Equal("Old", browser.Find("optgroup").GetAttribute("label"));
        Assert.Contains(browser.Page.QuerySelectorAll("template"), template => template.OuterHtml.Contains("Ulysses"));
        Assert.Single(_library.Questions);
    }

    [Theory]
    [InlineData("LoanTable")]
    [InlineData("LoanInline")]
    public async Task A_stored_link_that_is_not_offered_stays_and_a_retired_one_can_go(string view)
    {
        _library.Loan.Topics.AddRange([new(9), new(3), new(1)]);
        var browser = await _library.OpenAsync(view: view);
        Assert.DoesNotContain("9", browser.Page.QuerySelectorAll("option, [type=checkbox]").Select(each => each.GetAttribute("value")));
        await browser.SubmitAsync();
        Assert.Equal("", _library.Outcome);

        Assert.Equal("Removed topicIds[1]|Removed topicIds[2]", await _library.PostAsync("minimal", "__List=topicIds"));
        Assert.Equal([new(9)], _library.Loan.Topics);
    }

    [Fact]
    public async Task A_refused_value_of_a_list_does_not_fail_the_next_post_too()
    {
        var browser = await _library.OpenAsync();
        browser.Checkbox("topicIds", "2").IsChecked = true;
        browser.Forge("topicIds=8");
        await browser.SubmitAsync();
        Assert.Equal("'8' is not one of the choices.", browser.MessageFor("topicIds"));
        await browser.SubmitAsync();
        Assert.Equal("Added topicIds[0]", _library.Outcome);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_thousand_rows_cost_one_question_for_the_check_and_the_page_together(bool isHuge)
    {
        _library.IsHuge = isHuge;
        var rows = string.Join('&', Enumerable.Range(0, 1000).Select(at => $"copies[{at}].barcode=N&copies[{at}].bookId={(at == 5 ? 901 : 1 + (at % 2 * 2))}"));
        Assert.Equal("! copies[5].bookId: '901' is not one of the choices.", await _library.PostAsync("mvc", rows));
        Assert.Equal(isHuge ? "1,3,901" : "all", Assert.Single(_library.Questions));
    }

    [Fact]
    public async Task A_source_that_reads_its_owner_is_asked_for_each()
    {
        Assert.Equal("{stops:[{country:NO,city:Oslo},{country:IT,city:Oslo}]} ! stops[1].city", await _library.App.PostAsync(
            "/choices/route", "stops[0].country=NO&stops[0].city=Oslo&stops[1].country=IT&stops[1].city=Oslo"));
    }

    [Fact]
    public async Task What_the_application_s_own_binder_made_is_checked_too()
    {
        using var library = new Library(services => services.Configure<MvcOptions>(mvc => mvc.ModelBinderProviders.Insert(0, new HaltBinder())));
        Assert.EndsWith("! stops[0].city", await library.App.PostAsync("/choices/route", "stops[0]=IT Oslo"));
    }

    [Theory]
    [InlineData("/choices/unguarded", "Add [Choices<T>]")]
    [InlineData("/choices/single", "Move it into a view model")]
    public async Task A_value_that_nothing_would_check_throws(string path, string remedy) =>
        Assert.Contains(remedy, (await Assert.ThrowsAsync<InvalidOperationException>(() => _library.App.PostAsync(path, "a=1"))).Message);

    [Fact]
    public async Task A_model_that_is_left_to_mvc_throws()
    {
        using var app = TestApp.With(options => options.BindByDefault = false);
        var mistake = await Assert.ThrowsAsync<InvalidOperationException>(() => app.PostAsync("/choices/route", "a=1"));
        Assert.Contains("[FromFormPaths]", mistake.Message);
    }

    public void Dispose() => _library.Dispose();

    public record Route(List<Halt> Stops);

    public record Halt(string Country, [Choices<Cities>] string City);

    public record Unguarded([Links("Topics")] int[] TopicIds);

    public class Cities : IChoices
    {
        public ValueTask<IEnumerable<Choice>> GetAsync(ChoiceContext context) => new(Of(context));

        private static IEnumerable<Choice> Of(ChoiceContext context)
        {
            var city = ((Halt)context.Owner).Country == "NO" ? "Oslo" : "Rome";
            yield return new(city, city);
        }
    }

    [Route("/choices")]
    public class ChoicesController : Controller
    {
        [HttpPost("route")]
        public string Travel(Route route) => Outcome.Of(HttpContext.FormOf(route));

        [HttpPost("unguarded")]
        public IActionResult Link(Unguarded model) => Ok(model);

        [HttpPost("single")]
        public IActionResult One([Choices<Topics>] int topicId) => Ok(topicId);
    }

    private sealed class HaltBinder : IModelBinderProvider, IModelBinder
    {
        public IModelBinder? GetBinder(ModelBinderProviderContext context) => context.Metadata.ModelType == typeof(Halt) ? this : null;

        public Task BindModelAsync(ModelBindingContext bindingContext)
        {
            if (bindingContext.ValueProvider.GetValue(bindingContext.ModelName).FirstValue?.Split(' ') is [var country, var city])
                bindingContext.Result = ModelBindingResult.Success(new Halt(country, city));
            return Task.CompletedTask;
        }
    }
}
