using Microsoft.AspNetCore.Mvc;

namespace FormPaths.Browser.Tests;

[Collection(nameof(Site))]
public class PasteTests(Site site)
{
    [Fact]
    public async Task Cells_from_the_clipboard_fill_down_and_across_in_the_visitor_s_culture()
    {
        var desk = Quote.NewDesk(lines: 2);
        await using var visit = await site.OpenAsync(desk, culture: "de-DE");
        await visit.Page.Context.GrantPermissionsAsync(["clipboard-read", "clipboard-write"]);
        await visit.Page.EvaluateAsync("text => navigator.clipboard.writeText(text)", string.Concat(
            "A\t\t1.500\t1.234,5\t03.02.2031\tTRUE\t\"two\r\nlines, \"\"quoted\"\"\"\r\n",
            "12\" pipe\tsteel CABLE\t2\t0,25\t2031-04-05\t\t\r\n",
            "\"Big\" box\t2\r\n"));
        await visit.Field("Sku").Last.PressAsync("Control+V");
        await Expect(visit.Field("Due").Nth(1)).ToHaveValueAsync("2031-02-03");
        await Expect(visit.Field("Due").Nth(1)).ToHaveAttributeAsync("type", "date");
        Assert.Equal(new(FormCommandKind.Paste, "lines", 1) { Field = "lines[1].sku" }, desk.Commands[0]);

        await visit.SaveAsync();
        var lines = desk.Stored.Lines;
        Assert.Equal([(1, "S1", null), (2, "A", null), (0, "12\" pipe", 3), (0, "\"Big\" box", 2)], lines.Select(line => (line.Id, line.Sku, line.ProductId)));
        Assert.Equal((1500, 1234.5m, new DateOnly(2031, 2, 3), true), (lines[1].Quantity, lines[1].Price, lines[1].Due, lines[1].IsUrgent));
        Assert.Equal(("two\r\nlines, \"quoted\"", 0.25m, new DateOnly(2031, 4, 5)), (lines[1].Text, lines[2].Price, lines[2].Due));
    }

    [Fact]
    public async Task A_cell_that_fits_nothing_is_reported()
    {
        var desk = Quote.NewDesk(lines: 2);
        desk.Stored.Lines[1].IsShipped = true;
        await using var visit = await site.OpenAsync(desk);
        await Visit.PasteAsync(visit.Field("Sku").First, "A\t<b>Gear\tlots\t1\tsoon\tmaybe\ttext\tspare\nB\t\t1");
        await Expect(visit.Page.Locator("#fp-unfit")).ToHaveTextAsync(
            "These cells fit nowhere and were not pasted: Lines, row 1: <b>Gear | maybe | spare Lines, row 2: B", new() { UseInnerText = true });
        await Expect(visit.Page.Locator(".field-validation-error")).ToHaveTextAsync(
            ["The value 'lots' is not valid for Quantity.", "The value 'soon' is not valid for Due."]);
        Assert.Equal(["lots", "soon", "S2"], await visit.ValuesOfAsync("[name='lines[0].quantity'], [name='lines[0].due'], [name='lines[1].sku']"));

        await visit.CommandAsync("Update");
        await Expect(visit.Page.Locator("#fp-unfit")).ToBeVisibleAsync();
        await visit.AssertAccessibleAsync();
    }

    [Fact]
    public async Task Undo_takes_back_a_paste_and_what_the_handler_made_of_it()
    {
        var desk = Quote.NewDesk(lines: 1);
        await using var visit = await site.OpenAsync(desk, culture: "de-DE");
        await Visit.PasteAsync(visit.Field("Product").First, "Nut\t1.500\nBolt\t2\nGear\t3");
        await Expect(visit.Field("Price").First).ToHaveValueAsync("20");
        await visit.CommandAsync("Undo");
        await Expect(visit.Page.Locator("#fp-unfit")).ToHaveCountAsync(0);
        await Expect(visit.Button("Undo")).ToBeDisabledAsync();
        await visit.SaveAsync();
        Assert.Equal((1, 0), (desk.Saves, desk.Changes.Count));
    }

    [Fact]
    public async Task If_the_request_fails_the_cells_are_still_saved_as_typed_text()
    {
        var desk = Quote.NewDesk(lines: 1);
        desk.Gate = () => Task.FromResult<IActionResult?>(new StatusCodeResult(403));
        await using var visit = await site.OpenAsync(desk, culture: "de-DE");
        await Visit.PasteAsync(visit.Field("Quantity").First, "1.500\t2,5\t03.02.2031");
        await visit.SettleAsync();
        await visit.SaveAsync();
        Assert.Equal((1500, 2.5m, new DateOnly(2031, 2, 3)), desk.Stored.Lines.Select(line => (line.Quantity, line.Price, line.Due)).Single());
    }

    [Theory]
    [InlineData("Sku", "one cell\r\n", false)]
    [InlineData("Text", "several\nlines", false)]
    [InlineData("Title", "outside\tthe list", false)]
    [InlineData("Sku", "a\nb", true)]
    [InlineData("Text", "a\t\nb\t", true)]
    public async Task Only_cells_are_taken_from_the_browser(string field, string text, bool isTaken)
    {
        await using var visit = await site.OpenAsync(Quote.NewDesk(lines: 1));
        Assert.Equal(isTaken, await Visit.PasteAsync(visit.Field(field), text));
        await Expect(visit.Rows("lines")).ToHaveCountAsync(isTaken ? 2 : 1);
        await visit.SettleAsync();
    }
}
