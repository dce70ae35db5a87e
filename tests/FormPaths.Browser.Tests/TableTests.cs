using FormPaths.AspNetCore;

namespace FormPaths.Browser.Tests;

[Collection(nameof(Site))]
public class TableTests(Site site)
{
    private const string OwnStyle = "/_content/FormPaths.AspNetCore/formpaths.css";

    [Theory]
    [InlineData("bootstrap")]
    [InlineData("own")]
    public async Task The_table_is_accessible_and_stacks_on_a_phone(string look)
    {
        await using var styled = new Site { Classes = look == "own" ? new() : EditorClasses.Bootstrap };
        await styled.InitializeAsync();
        foreach (var width in new[] { 1100, 360 })
        {
            var desk = NewDesk(look == "own" ? OwnStyle : "/npm/bootstrap/dist/css/bootstrap.min.css");
            await using var visit = await styled.OpenAsync(desk, width: width);
            await visit.AssertFitsAsync($"-{look}", width);
            await visit.AssertAccessibleAsync();
            Assert.Equal(width > 360, await visit.Page.Locator("th", new() { HasText = "Quantity" }).IsVisibleAsync());
            Assert.Equal(width == 360, await visit.Page.Locator("label[for='Lines_0__Quantity']").IsVisibleAsync());

            await visit.Page.Locator("[name='lines[2].price']").FillAsync("dear");
            await visit.Rows("lines").Nth(1).EvaluateAsync("row => row.remove()");
            await visit.SaveAsync();
            await visit.AssertFitsAsync($"-{look}-refused", width);
            await visit.AssertAccessibleAsync();
        }
    }

    [Theory]
    [MemberData(nameof(Browsers.All), MemberType = typeof(Browsers))]
    public async Task A_row_moves_and_goes_with_what_is_beneath_it_and_passes_a_locked_one(Client client)
    {
        var desk = NewDesk(OwnStyle);
        await using var visit = await site.OpenAsync(desk, client);
        await Expect(visit.Button("Remove: Lines, row 2")).ToHaveCountAsync(0);
        await visit.CommandAsync("Down: Lines, row 1");
        await visit.CommandAsync("Add: Lines, row 2");
        await visit.Field("Text: Lines, row 2, Notes, row 2").FillAsync("second");
        await visit.Field("Maker: City: Lines, row 3").FillAsync("Lyon");
        await visit.CommandAsync("Add Cash");
        await visit.SaveAsync();

        Assert.Empty(desk.Errors);
        Assert.Equal([2, 1, 3], desk.Stored.Lines.Select(line => line.Id));
        Assert.Equal(["Zinc plated", "second"], desk.Stored.Lines[1].Notes.Select(note => note.Text));
        Assert.Equal(["Bremen", null, "Lyon"], desk.Stored.Lines.Select(line => line.Maker?.City));
        Assert.Null(desk.Stored.Lines[1].Maker);
        Assert.IsType<Cash>(desk.Stored.Instalments[1]);
    }

    [Fact]
    public async Task The_manual_s_tom_select_recipe_chooses_from_a_table_too_large_to_list()
    {
        var desk = NewDesk("/npm/tom-select/dist/css/tom-select.css");
        await using var visit = await site.OpenAsync(desk);
        var recipe = Catalogue.Manual.Blocks("docs/choices.md", "js")[0].Replace("productId", "articleId");
        await visit.Page.AddScriptTagAsync(new() { Url = "/npm/tom-select/dist/js/tom-select.complete.js" });
        await visit.Page.AddScriptTagAsync(new() { Content = recipe });

        await visit.Page.Locator("[data-fp-add=lines]").ClickAsync();
        await visit.Rows("lines").Last.Locator(".ts-control input").PressSequentiallyAsync("<77777");
        await visit.Page.Locator(".ts-dropdown .option", new() { HasText = "Article <77777>" }).ClickAsync();
        await visit.SaveAsync();

        Assert.Equal([1, 2, 3, 77777], desk.Stored.Lines.Select(line => line.ArticleId));
        await Expect(visit.Page.Locator("[name='lines[3].articleId'] :checked")).ToHaveTextAsync("Article <77777>");
    }

    private static Desk<Purchase> NewDesk(string style) =>
        new("Purchase", Purchase.Example()) { Styles = [style], Rule = at => at.Value is PurchaseLine { IsShipped: true } };
}
