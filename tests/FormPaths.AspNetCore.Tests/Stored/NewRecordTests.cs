using System.ComponentModel.DataAnnotations;

namespace FormPaths.AspNetCore.Tests.Stored;

public sealed class NewRecordTests : IDisposable
{
    private readonly TestApp _app = new();

    [Fact]
    public async Task A_required_foreign_key_that_is_still_zero_is_blank_and_must_be_chosen()
    {
        var browser = await new Browser(_app.Client).OpenAsync("/new-record");
        Assert.Equal(["", "Art", "Law"], browser.Options("topicId"));
        Assert.Equal("0", browser.Select("otherId").Value);

        await browser.SubmitAsync();
        Assert.Equal("The TopicId field is required.", browser.MessageFor("topicId"));
    }

    [Fact]
    public async Task A_multiple_select_needs_a_choice_in_the_browser_only_if_the_author_says_so()
    {
        var browser = await new Browser(_app.Client).OpenAsync("/new-record");
        Assert.False(browser.Select("topicIds").HasAttribute("data-val-required"));
        Assert.True(browser.Select("neededIds").HasAttribute("data-val-required"));
    }

    [Fact]
    public async Task A_refusal_that_a_page_carries_is_an_error_but_one_in_a_link_is_not()
    {
        Assert.Contains("&lt;b&gt;refused", await _app.PostAsync("/new-record", "topicId=1&__Refused=<b>refused"));
        Assert.Equal("saved", await _app.PostAsync("/new-record?__Refused=refused", "topicId=1"));
    }

    public void Dispose() => _app.Dispose();

    public class Entity
    {
        public int TopicId { get; set; }
        public int? OtherId { get; set; } = 0;
        public List<int> TopicIds { get; } = [];
        public List<int> NeededIds { get; } = [];
    }

    public class Draft
    {
        [Required, Choices<Topics>] public int? TopicId { get; set; }
        [Choices<Topics>] public int? OtherId { get; set; }
        [Choices<Topics>] public List<int> TopicIds { get; set; } = [];
        [Required, Choices<Topics>] public List<int> NeededIds { get; set; } = [];
    }

    [Route("/new-record")]
    public class NewRecordController : Controller
    {
        [HttpGet]
        public IActionResult Show() => View("NewLoanForm", HttpContext.LoadForm<Draft>(new Entity()).Model);

        [HttpPost]
        public IActionResult Save(Form<Draft> form) => form.TryApplyTo(new Entity(), out _) ? Content("saved") : View("NewLoanForm", form.Model);
    }
}
