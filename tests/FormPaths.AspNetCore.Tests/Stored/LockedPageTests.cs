namespace FormPaths.AspNetCore.Tests.Stored;

public sealed class LockedPageTests : IDisposable
{
    private readonly Library _library = new();

    public static TheoryData<string, string> Pages => new()
    {
        { "mvc", "LoanTable" }, { "mvc", "LoanBlocks" }, { "mvc", "LoanInline" }, { "mvc", "LoanStock" }, { "mvc", "LoanLoop" },
        { "minimal", "LoanTable" }, { "minimal", "LoanStock" },
    };

    [Theory]
    [MemberData(nameof(Pages))]
    public async Task A_locked_row_is_disabled_has_no_remove_and_outlasts_a_failed_save(string host, string view)
    {
        var browser = await _library.OpenAsync(host, view);
        foreach (var reader in new[] { "", "" })
        {
            Assert.Equal((false, true), (browser.Input("copies[0].barcode").IsDisabled, browser.Input("copies[1].barcode").IsDisabled));
            Assert.Equal("B", browser.Input("copies[1].barcode").Value);
            Assert.DoesNotContain(Commands(browser), command => command is "remove:copies[1]" || command.Contains("copies[1].remarks"));
            browser.Input("reader").Value = reader;
            await browser.SubmitAsync();
            Assert.Equal("! reader: The Reader field is required.", _library.Outcome);
        }

        browser.Input("reader").Value = "Bo";
        await browser.SubmitAsync();
        Assert.Equal("Changed reader", _library.Outcome);
    }

    [Theory]
    [MemberData(nameof(Pages))]
    public async Task A_page_that_is_locked_whole_posts_no_change_but_still_its_token(string host, string view)
    {
        _library.Rule = _ => true;
        _library.Loan.Topics.Add(new(1));
        var browser = await _library.OpenAsync(host, view);
        Assert.Empty(Commands(browser));
        Assert.Empty(browser.Page.QuerySelectorAll("input:not([type=hidden], [disabled]), select:not([disabled]), template"));

        _library.Loan.Copies.Add(new() { Id = 9, Place = 2 });
        _library.Loan.Version++;
        await browser.SubmitAsync();
        Assert.Equal(view == "LoanLoop" ? "" : "! version: Someone else has changed this since you opened it. Nothing was saved.", _library.Outcome);
    }

    [Theory]
    [MemberData(nameof(Pages))]
    public async Task A_row_that_was_taken_off_the_page_comes_back_with_its_error_seen_and_the_rest_as_typed(string host, string view)
    {
        _library.Loan.Copies.Add(new() { Id = 3, Place = 2, Barcode = "C" });
        var browser = await _library.OpenAsync(host, view);
        browser.Input("copies[2].fine").Value = "lots";
        foreach (var element in browser.Page.QuerySelectorAll("[name^='copies[1]'], [value*='copies[1]'], [name='copies.index'][value='1']"))
            element.Remove();
        await browser.SubmitAsync();

        Assert.Contains("it has been put back", browser.Page.Body!.TextContent);
        Assert.Equal(("B", "lots"), (browser.Input("copies[1].barcode").Value, browser.Input("copies[2].fine").Value));
        browser.Input("copies[2].fine").Value = "1";
        await browser.SubmitAsync();
        Assert.Equal("Changed copies[2].fine", _library.Outcome);
    }

    [Fact]
    public async Task What_was_typed_into_a_row_that_was_locked_meanwhile_is_quoted_as_text()
    {
        var browser = await _library.OpenAsync();
        browser.Input("copies[0].barcode").Value = "<i>new</i>";
        _library.Loan.Copies[0].IsReturned = true;
        await browser.SubmitAsync();
        Assert.Equal("This is locked, so '<i>new</i>' was not saved.", browser.MessageFor("copies[0].barcode"));
        Assert.Equal(("A", true), (browser.Input("copies[0].barcode").Value, browser.Input("copies[0].barcode").IsDisabled));
    }

    [Theory]
    [InlineData("LoanTable")]
    [InlineData("LoanInline")]
    public async Task A_new_row_s_template_has_a_new_row_s_locks_and_not_its_neighbour_s(string view)
    {
        _library.Loan.Copies.ForEach(copy => copy.Place = -copy.Place);
        _library.Rule = at => at.Value is Copy { IsReturned: true } || FormPath.Parse("copies.*.fine").Matches(at.Path);
        var browser = await _library.OpenAsync(view: view);
        var templates = browser.Page.QuerySelectorAll("template").Cast<AngleSharp.Html.Dom.IHtmlTemplateElement>().ToList();
        var disabled = templates.SelectMany(template => template.Content.Children).SelectMany(row => row.QuerySelectorAll("input[disabled]:not([type=hidden])"));
        Assert.Equal(2, templates.Count);
        Assert.EndsWith(".fine", Assert.Single(disabled).GetAttribute("name"));

        await browser.PressAsync("add:copies");
        Assert.Equal((true, false), (browser.Input("copies[2].fine").IsDisabled, browser.Input("copies[2].barcode").IsDisabled));
        Assert.Equal("B", browser.Input("copies[0].barcode").Value);
    }

    [Theory]
    [InlineData("mvc")]
    [InlineData("minimal")]
    public async Task A_loaded_form_shows_what_the_handler_set_and_added(string host)
    {
        _library.AfterLock = form =>
        {
            form.Set("copies[0].barcode", "SET");
            form.AddError("copies[0].fine", "Overdue.");
        };
        var browser = await _library.OpenAsync(host);
        Assert.Equal(("SET", "Overdue."), (browser.Input("copies[0].barcode").Value, browser.MessageFor("copies[0].fine")));
    }

    public void Dispose() => _library.Dispose();

    private static IEnumerable<string> Commands(Browser browser) =>
        browser.Page.QuerySelectorAll("[name=__Command]").Select(button => button.GetAttribute("value")!);
}
