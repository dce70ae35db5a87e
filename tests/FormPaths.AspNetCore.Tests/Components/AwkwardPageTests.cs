namespace FormPaths.AspNetCore.Tests;

/// <summary>A streamed page with two forms, which it takes away while it is busy.</summary>
public sealed class AwkwardPageTests : IDisposable
{
    private readonly TestApp _app = ComponentPages.Showing<AwkwardPage>(out _);

    [Fact]
    public async Task Forms_whose_content_waits_are_streamed_in()
    {
        var stream = await _app.Client.GetStringAsync("/component/page");
        Assert.Contains("Busy", stream);
        Assert.Contains("name=\"legs[0].booked\"", stream);
        Assert.Contains("name=\"legs[0].from\"", stream);
    }

    [Fact]
    public async Task A_form_that_its_handler_made_anew_has_its_text_and_each_error_once()
    {
        var page = await PostAsync();
        Assert.Equal("typed", page.QuerySelector("#Title")!.GetAttribute("value"));
        Assert.Equal(["Too far.", "Too few."], page.QuerySelectorAll(".field-validation-error").Select(message => message.TextContent));
    }

    [Fact]
    public async Task Each_form_has_ids_of_its_own()
    {
        var page = await PostAsync();
        Assert.Distinct(page.QuerySelectorAll("[id]").Select(element => element.Id));
        Assert.Equal(["Title", "form2_Title"], page.QuerySelectorAll("label").Select(label => label.GetAttribute("for")));
    }

    [Fact]
    public async Task Attributes_pass_through_as_html_reads_them()
    {
        var page = await PostAsync("de-DE");
        Assert.Equal((null, "0.5"), (page.QuerySelector("[onchange]"), page.QuerySelector("#Title")!.GetAttribute("data-step")));
        Assert.Equal("true", page.QuerySelector("[type=radio][checked]")!.GetAttribute("value"));
    }

    [Fact]
    public async Task Text_that_a_constructor_refuses_comes_back_with_a_message()
    {
        using var app = ComponentPages.Showing<PositivePage>(out _);
        var browser = await new Browser(app.Client).OpenAsync("/component/page");
        browser.Input("value").Value = "-4";
        await browser.SubmitAsync();
        Assert.Equal("-4", browser.Input("value").Value);
        Assert.NotEmpty(browser.Find(".fp-errors").TextContent);
    }

    [Fact]
    public async Task A_row_of_another_subtype_does_not_stand_for_the_row_around_it()
    {
        using var app = ComponentPages.Showing<GaragePage>(out _);
        Assert.Equal("bike", (await new Browser(app.Client).OpenAsync("/component/page")).Find("form").TextContent.Trim());
    }

    public void Dispose() => _app.Dispose();

    private async Task<AngleSharp.Html.Dom.IHtmlDocument> PostAsync(string culture = "en-US") => await ComponentPages.ParseAsync(
        await _app.PostAsync("/component/page", $"{_app.MarkOf("trip", typeof(Trip))}&title=typed&legs[3].booked=true", culture));
}
