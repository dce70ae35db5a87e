using SampleWeb;

namespace FormPaths.AspNetCore.Tests;

public sealed class SampleTests : IDisposable
{
    private const string Edit = "/Orders/Edit/1";

    private readonly SampleApp _sample = new();

    [Fact]
    public async Task A_spoiled_row_after_a_deleted_one_comes_back_with_its_text_and_error()
    {
        var browser = await _sample.OpenAsync(Edit);
        browser.Find("[data-fp-row='1']").Remove();
        browser.Input("order.parts[2].quantity").Value = "a dozen";
        await browser.SubmitAsync();

        Assert.Equal(("CABLE-20", "a dozen"), (browser.Input("order.parts[1].sku").Value, browser.Input("order.parts[1].quantity").Value));
        Assert.Equal("The value 'a dozen' is not valid for Quantity.", browser.MessageFor("order.parts[1].quantity"));
        Assert.Equal("", browser.MessageFor("order.parts[0].quantity"));
    }

    [Fact]
    public async Task Rows_are_edited_added_removed_and_reordered_at_two_depths()
    {
        var browser = await _sample.OpenAsync(Edit);
        foreach (var command in new[] { "add:order.parts[0].notes", "add:order.parts[0].notes", "remove:order.parts[1]", "up:order.parts[1]", "add:order.parts", "add:order.parts[2].notes", "add=card:order.payments" })
            await browser.PressAsync(command);
        foreach (var (name, text) in Describe.Fields("parts[1].notes[0].text=edited&parts[1].notes[1].text=second&parts[1].notes[2].text=third&parts[2].sku=NEW&parts[2].notes[0].text=deep&payments[1].holder=H"))
            browser.Input($"order.{name}").Value = text;
        await browser.SubmitAsync();
        Assert.Equal("3 CABLE-20 []|1 BOLT-M8 [1 edited,3 second,4 third]|6 NEW [5 deep]", await PartsAsync());
        Assert.Equal([typeof(TransferPayment), typeof(CardPayment)], (await _sample.ReadAsync()).Payments.OrderBy(payment => payment.Position).Select(payment => payment.GetType()));
        Assert.Contains("parts[1].notes[0].textChangedZinc platededited", browser.Find(".history").TextContent);

        var notes = browser.Find("[data-fp-rows='order.parts[1].notes']");
        notes.Children[1].Remove();
        notes.Prepend(notes.Children[1]);
        await browser.PressAsync("remove:order.parts[2].notes[0]");
        await browser.SubmitAsync();
        Assert.Equal("3 CABLE-20 []|1 BOLT-M8 [4 third,1 edited]|6 NEW []", await PartsAsync());

        browser.Find("[data-fp-rows='order.parts']").InnerHtml = "";
        await browser.SubmitAsync();
        Assert.Equal("", await PartsAsync());
    }

    [Theory]
    [InlineData("en-US")]
    [InlineData("de-DE")]
    public async Task Saving_an_untouched_form_writes_nothing(string culture)
    {
        var browser = await _sample.OpenAsync(Edit, culture);
        _sample.Commands.Clear();
        await browser.SubmitAsync();
        Assert.NotNull(browser.Page.QuerySelector(".notice"));
        Assert.NotEmpty(_sample.Commands);
        Assert.All(_sample.Commands, command => Assert.StartsWith("SELECT", command));
    }

    [Theory]
    [InlineData("en-US", "2,668.00", "Still to pay: 1,668.00.")]
    [InlineData("de-DE", "2.668,00", "Noch zu zahlen: 1.668,00.")]
    public async Task Totals_and_their_summary_come_in_the_visitor_s_language(string culture, string total, string summary)
    {
        Assert.Equal(total, (await _sample.OpenAsync("/", culture)).Find("td.number").TextContent);
        Assert.EndsWith(summary, (await _sample.OpenAsync(Edit, culture)).Find(".lead").TextContent);
    }

    [Fact]
    public async Task Another_order_s_part_is_refused()
    {
        var browser = await _sample.OpenAsync(Edit);
        browser.Input("order.parts[1].id").Value = "4";
        await AssertRefusedAsync(browser, "This is not among the stored data.");
    }

    [Fact]
    public async Task An_edit_is_stale_once_another_editor_has_added_a_row()
    {
        var (first, second) = (await _sample.OpenAsync(Edit), await _sample.OpenAsync(Edit));
        await second.PressAsync("add:order.parts[1].notes");
        second.Input("order.parts[1].notes[0].text").Value = "theirs";
        await second.SubmitAsync();
        await AssertRefusedAsync(first, "Someone else has changed this");
    }

    [Fact]
    public async Task A_database_of_version_1_opens_whole()
    {
        _sample.Execute(await File.ReadAllTextAsync(Path.Combine(Manual.Root, "tests", "FormPaths.AspNetCore.Tests", "orders-v1.sql")));
        _sample.Execute("INSERT INTO Orders VALUES (2, '1F8FAD5B-D9CB-469F-A165-70867728950E', 'KEPT-2', 'O''Neill <& Sons>', NULL)");
        _sample.Execute("INSERT INTO Orders VALUES (3, '2F8FAD5B-D9CB-469F-A165-70867728950E', 'KEPT-3', 'Harbour Cranes', NULL)");
        var browser = await _sample.OpenAsync(Edit);
        Assert.Equal(("KEPT-1", "A kept note", "12.50"), (browser.Input("order.number").Value, browser.Input("order.parts[0].notes[0].text").Value, browser.Input("order.payments[0].amount").Value));
        Assert.Contains("Earlier", browser.Find(".history").TextContent);
        Assert.Equal("kept", await _sample.CreateClient().GetStringAsync("/attachments/1"));
        Assert.Equal(["", "Harbour Cranes", "O'Neill <& Sons>"], browser.Options("order.customerId"));

        var customers = (await _sample.OpenAsync("/")).Page.QuerySelectorAll("tbody td:nth-child(2)").Select(cell => cell.TextContent);
        Assert.Equal(["Harbour Cranes", "O'Neill <& Sons>", "Harbour Cranes"], customers);

        var before = Describe.Fully(await _sample.ReadAsync());
        await browser.SubmitAsync();
        Assert.NotNull(browser.Page.QuerySelector(".notice"));
        await using var restarted = _sample.WithWebHostBuilder(_ => { });
        Assert.Contains("KEPT-3", await restarted.CreateClient().GetStringAsync("/"));
        Assert.Equal(before, Describe.Fully(await _sample.ReadAsync()));
    }

    [Fact]
    public async Task A_link_is_a_change_that_renews_the_token_and_leaves_its_record_alone()
    {
        var (browser, before) = (await _sample.OpenAsync(Edit), await _sample.ReadAsync());
        browser.Checkbox("order.tagIds", "1").IsChecked = false;
        browser.Checkbox("order.tagIds", "3").IsChecked = true;
        await browser.SubmitAsync();

        var after = await _sample.ReadAsync();
        Assert.Equal("Repeat order", Assert.Single(after.Tags).Name);
        Assert.NotEqual(before.Version, after.Version);
        Assert.Contains("tagIds[0]Removed1", browser.Find(".history").TextContent);
        Assert.Equal(3, browser.Page.QuerySelectorAll("[name='order.tagIds']").Length);
    }

    [Fact]
    public async Task The_products_of_all_rows_cost_one_query_also_when_a_post_comes_back()
    {
        var browser = await _sample.OpenAsync(Edit);
        browser.Input("order.number").Value = "";
        _sample.Commands.Clear();
        await browser.SubmitAsync();
        Assert.NotEqual("", browser.MessageFor("order.number"));
        Assert.Single(_sample.Commands, command => command.Contains("FROM \"Products\""));
    }

    [Fact]
    public async Task A_product_that_an_order_has_cannot_leave_the_catalogue()
    {
        var browser = await _sample.OpenAsync("/Catalogue");
        await browser.PressAsync("remove:catalogue.products[1]");
        await browser.SubmitAsync();
        Assert.Contains("retire it instead", browser.MessageFor("catalogue"));
        Assert.Equal("Hex bolt", (await _sample.OpenAsync("/Catalogue")).Input("catalogue.products[1].name").Value);
    }

    [Fact]
    public async Task The_comparison_shows_the_rows_that_stock_mvc_loses()
    {
        var browser = await _sample.OpenAsync("/Compare");
        await browser.SubmitAsync();
        Assert.Equal([1, 3], browser.Page.QuerySelectorAll(".sides ol").Select(list => list.Children.Length));
    }

    [Theory]
    [InlineData("/conference", "add:talks", "talks[1].title")]
    [InlineData("/Schemaless", "add:document.pets", "document.pets[1].name")]
    [InlineData("/guests", "add:guests", "guests[1].name")]
    public async Task Each_small_page_takes_a_new_row(string path, string command, string name)
    {
        var browser = await _sample.OpenAsync(path, "de-DE");
        await browser.PressAsync(command);
        browser.Input(name.Replace("[1]", "[0]")).Value = "Alt";
        browser.Input(name).Value = "Größe";
        await browser.SubmitAsync();
        Assert.Contains("Größe", browser.Find(".notice").TextContent);
    }

    public void Dispose() => _sample.Dispose();

    private async Task AssertRefusedAsync(Browser browser, string message)
    {
        var before = Describe.Fully(await _sample.ReadAsync());
        browser.Input("order.parts[0].sku").Value = "MINE";
        await browser.SubmitAsync();
        Assert.Contains(message, browser.Find(".validation-summary-errors").TextContent);
        Assert.Equal("MINE", browser.Input("order.parts[0].sku").Value);
        Assert.Equal(before, Describe.Fully(await _sample.ReadAsync()));
    }

    private async Task<string> PartsAsync() => string.Join('|', (await _sample.ReadAsync()).Parts.OrderBy(part => part.Position).Select(part =>
        $"{part.Id} {part.Sku} [{string.Join(',', part.Notes.OrderBy(note => note.Position).Select(note => $"{note.Id} {note.Text}"))}]"));
}
