using Microsoft.AspNetCore.Mvc;

namespace FormPaths.Browser.Tests;

[Collection(nameof(Site))]
public class RefreshTests(Site site)
{
    private const string Failure = "The page could not be updated. What you typed is still here, and has not been saved.";

    [Theory, MemberData(nameof(Browsers.WithScripts), MemberType = typeof(Browsers))]
    public async Task A_price_follows_its_product_and_all_else_stays(Client client)
    {
        var desk = Quote.NewDesk("files");
        await using var visit = await site.OpenAsync(desk, client);
        await visit.CommandAsync("Remove: Lines, row 1");
        await visit.CommandAsync("Add");
        await visit.Focused.FillAsync("new");
        await visit.Field("Secret").FillAsync("hush");
        await visit.Field("Plain").FillAsync("not echoed");
        await visit.Field("Drawing").First.SetInputFilesAsync(new FilePayload { Name = "a.txt", MimeType = "text/plain", Buffer = [1] });
        await visit.Page.EvaluateAsync("window.parts = [...document.querySelectorAll('tr, select, input:not([type=hidden])')]");

        var gate = new Gate(desk);
        await visit.Field("Product").Last.SelectOptionAsync("Steel cable");
        await visit.Field("Title").EvaluateAsync("box => { box.focus(); box.setSelectionRange(2, 4); scrollTo(60, 0); }");
        var scroll = await visit.Page.EvaluateAsync<double>("scrollX");
        await gate.ReleaseAsync();

        await Expect(visit.Page.Locator("#total")).ToHaveTextAsync("35");
        await Expect(visit.Page.Locator("#large")).ToBeVisibleAsync();
        await Expect(visit.Page.Locator("#outside")).ToHaveTextAsync("3 lines");
        Assert.Equal(["2", "3", "30"], await visit.ValuesAsync("Price"));
        Assert.Equal(new(FormCommandKind.Refresh, "lines", 2) { Field = "lines[2].productId" }, Assert.Single(desk.Commands));
        Assert.Equal(("save", 0, 0), (desk.Act, desk.Files.Count, desk.Saves));
        Assert.True(await visit.Page.EvaluateAsync<bool>("parts.every(part => part.isConnected)"));
        Assert.Equal("title 2 4", await visit.Focused.EvaluateAsync<string>("box => [box.name, box.selectionStart, box.selectionEnd].join(' ')"));
        Assert.Equal(scroll, await visit.Page.EvaluateAsync<double>("scrollX"));
        Assert.Equal(["hush", "stored", "not echoed"], await visit.ValuesOfAsync("[name=secret], [name=remark], [name=plain]"));
        await Expect(visit.Page.Locator(".fp-note, [name=unseen]")).ToHaveCountAsync(0);

        await visit.SaveAsync();
        Assert.Equal([(2, "S2", 2), (3, "S3", 3), (0, "new", 30)], desk.Stored.Lines.Select(line => (line.Id, line.Sku, line.Price)));
        Assert.Equal(["a.txt"], desk.Files);
        Assert.Equal("stored", desk.Stored.Remark);
    }

    [Theory, MemberData(nameof(Browsers.WithScripts), MemberType = typeof(Browsers))]
    public async Task What_is_done_during_a_request_wins_and_the_price_still_finds_its_row(Client client)
    {
        var desk = Quote.NewDesk(lines: 4);
        await using var visit = await site.OpenAsync(desk, client);
        var gate = new Gate(desk);
        await visit.Field("Product").Nth(2).SelectOptionAsync("Nut");
        await gate.ArrivalAsync();
        await visit.Field("Product").Nth(3).SelectOptionAsync("Bolt");
        await visit.Field("Price").Nth(3).FillAsync("7");
        await visit.Button("Remove: Lines, row 1").ClickAsync();
        await visit.Button("Up: Lines, row 2").ClickAsync();
        await visit.Button("Insert: Lines, row 1").ClickAsync();
        await visit.Focused.FillAsync("new");
        await visit.Field("Title").FillAsync("Later");
        await gate.ReleaseAsync();
        await Expect(visit.Field("Price").First).ToHaveValueAsync("20");
        Assert.Equal(["S3", "new", "S2", "S4"], await visit.ValuesAsync("Sku"));
        await Expect(visit.Page.Locator(".number")).ToHaveTextAsync(["1", "2", "3", "4"]);
        await Expect(visit.Button("Remove: Lines, row 4")).ToBeVisibleAsync();

        await gate.ReleaseAsync();
        await visit.SettleAsync();
        await visit.SaveAsync();
        Assert.Equal([("S3", 20), ("new", 0), ("S2", 2), ("S4", 7)], desk.Stored.Lines.Select(line => (line.Sku, line.Price)));
        Assert.Equal(("Later", 2), (desk.Stored.Title, desk.Commands.Count));
    }

    [Theory, MemberData(nameof(Browsers.WithScripts), MemberType = typeof(Browsers))]
    public async Task A_region_follows_its_country_and_a_field_that_is_typed_into_is_not_taken_away(Client client)
    {
        var desk = Quote.NewDesk();
        await using var visit = await site.OpenAsync(desk, client);
        await visit.Field("Country").SelectOptionAsync("DE");
        await Expect(visit.Field("Region").Locator("option")).ToHaveTextAsync(["", "Bremen", "Hessen"]);
        await Expect(visit.Field("Terms")).ToHaveCountAsync(0);
        await visit.Field("Country").SelectOptionAsync("NO");
        await Expect(visit.Field("Terms")).ToBeVisibleAsync();

        var gate = new Gate(desk);
        await visit.Field("Country").SelectOptionAsync("DE");
        await gate.ArrivalAsync();
        await visit.Field("Terms").FillAsync("Net 30");
        await visit.Field("Region").SelectOptionAsync("Troms");
        await gate.ReleaseAsync();
        await visit.SettleAsync();
        Assert.Equal(["Troms", "Net 30"], await visit.ValuesOfAsync("[name=region], [name=terms]"));
        await Expect(visit.Field("Region")).ToContainTextAsync("Hessen");
    }

    [Theory, MemberData(nameof(Browsers.WithScripts), MemberType = typeof(Browsers))]
    public async Task Save_waits_for_a_refresh(Client client)
    {
        var desk = Quote.NewDesk();
        await using var visit = await site.OpenAsync(desk, client);
        var gate = new Gate(desk);
        await visit.Field("Product").First.SelectOptionAsync("Nut");
        await visit.Button("Save").ClickAsync();
        await visit.Button("Save").ClickAsync();
        await visit.SubmitAsync(() => gate.ReleaseAsync());
        Assert.Equal((20, 1, "save"), (desk.Stored.Lines[0].Price, desk.Saves, desk.Act));
    }

    [Theory]
    [InlineData(Client.Chromium, "login")]
    [InlineData(Client.Chromium, "error")]
    [InlineData(Client.Chromium, "other page")]
    [InlineData(Client.Firefox, "login")]
    public async Task A_failure_leaves_the_page_as_it_is_says_so_and_holds_back_a_waiting_save(Client client, string failure)
    {
        var desk = Quote.NewDesk();
        await using var visit = await site.OpenAsync(desk, client);
        var gate = new Gate(desk);
        await visit.Field("Title").FillAsync("Typed");
        await visit.Field("Product").First.SelectOptionAsync("Nut");
        await visit.Button("Save").ClickAsync();
        await gate.ReleaseAsync(failure switch
        {
            "login" => new RedirectResult(desk.NewAddress("Show")),
            "error" => new StatusCodeResult(403),
            _ => new ContentResult { Content = "<form><input name=title></form>", ContentType = "text/html" },
        });

        await Expect(visit.Page.GetByRole(AriaRole.Alert)).ToHaveTextAsync(Failure);
        Assert.Equal(["Typed", "2", "1"], await visit.ValuesOfAsync("[name=title], [name='lines[0].productId'], [name='lines[0].price']"));

        desk.Gate = null;
        await visit.CommandAsync("Update");
        await Expect(visit.Page.GetByRole(AriaRole.Alert)).ToHaveCountAsync(0);
        await Expect(visit.Field("Price").First).ToHaveValueAsync("20");
        Assert.Equal(0, desk.Saves);
    }

    [Theory, MemberData(nameof(Browsers.All), MemberType = typeof(Browsers))]
    public async Task A_button_refreshes_and_keeps_the_focus(Client client)
    {
        var desk = Quote.NewDesk();
        await using var visit = await site.OpenAsync(desk, client, "de-DE");
        await visit.Field("Price").First.FillAsync("1,5");
        await visit.Field("Title").FillAsync("");
        await visit.CommandAsync("Update");

        await Expect(visit.Page.Locator("#total")).ToHaveTextAsync("6,5");
        await Expect(visit.Button("Update")).ToBeFocusedAsync();
        await Expect(visit.Page.Locator(".field-validation-error")).ToHaveCountAsync(0);
        Assert.Equal(new(FormCommandKind.Refresh, FormPath.Root, -1), Assert.Single(desk.Commands));
    }

    [Fact]
    public async Task Widgets_that_started_before_the_script_stay_and_the_manual_s_recipe_renews_them()
    {
        var desk = Quote.NewDesk("widget");
        await using var visit = await site.OpenAsync(desk);
        await visit.Page.AddScriptTagAsync(new() { Content = Catalogue.Manual.Blocks("docs/live.md", "js")[0] });
        await visit.Field("Title").EvaluateAsync("""
            box => {
              box.classList.add('mine');
              box.after(Object.assign(document.createElement('span'), { id: 'counter', textContent: '6 letters' }));
              window.widgets = [...document.querySelectorAll('.ts-wrapper, .ts-wrapper input, #counter')];
            }
            """);

        foreach (var (name, value) in new[] { ("country", "DE"), ("lines[1].productId", "3") })
        {
            await visit.Named(name).EvaluateAsync("(select, value) => select.tomselect.setValue(value)", value);
            await visit.SettleAsync();
        }

        Assert.True(await visit.Page.EvaluateAsync<bool>("widgets.length > 10 && widgets.every(each => each.isConnected)"));
        await Expect(visit.Page.Locator("select.tomselected.ts-hidden-accessible[tabindex='-1'], .mine")).ToHaveCountAsync(6);
        await visit.Page.Locator("[name=region] + .ts-wrapper input").FocusAsync();
        await Expect(visit.Page.Locator("[name=region] + .ts-wrapper .option")).ToHaveTextAsync(["Bremen", "Hessen"]);
        await visit.Page.Locator(".ts-dropdown .option", new() { HasText = "Hessen" }).ClickAsync();
        await visit.SaveAsync();
        Assert.Equal(("DE", "Hessen", 30), (desk.Stored.Country, desk.Stored.Region, desk.Stored.Lines[1].Price));
    }

    [Fact]
    public async Task Events_come_before_and_after_and_the_first_can_cancel()
    {
        var desk = Quote.NewDesk();
        await using var visit = await site.OpenAsync(desk);
        await visit.Page.EvaluateAsync("""
            window.seen = [];
            document.addEventListener('fp:before-refresh', event => event.detail.source.name === 'country' && event.preventDefault());
            document.addEventListener('fp:refresh', ({ detail }) => seen.push(detail.kind, ...detail.changed.map(each => each.name)));
            """);
        await visit.Field("Country").SelectOptionAsync("DE");
        await visit.Field("Product").First.SelectOptionAsync("Nut");
        await visit.SettleAsync();
        Assert.Equal(["refresh", "lines[0].price"], await visit.Page.EvaluateAsync<string[]>("seen"));
        Assert.Single(desk.Commands);
    }

    [Fact]
    public async Task The_errors_of_a_failed_save_stay_until_they_are_mended()
    {
        await using var visit = await site.OpenAsync(Quote.NewDesk());
        await visit.Field("Title").FillAsync("");
        await visit.Field("Sku").Last.FillAsync("");
        await visit.SaveAsync();
        await visit.Field("Title").FillAsync("Mended");
        await visit.Field("Client").FillAsync("");
        await visit.CommandAsync("Remove: Lines, row 1");
        await visit.CommandAsync("Update");
        await Expect(visit.Page.Locator(".field-validation-error")).ToHaveTextAsync(["The Sku field is required."]);
        await Expect(visit.Field("Sku").Last).ToHaveAccessibleDescriptionAsync("The Sku field is required.");
    }

    [Fact]
    public async Task A_row_that_was_away_when_its_answer_came_asks_again()
    {
        var desk = Quote.NewDesk();
        await using var visit = await site.OpenAsync(desk);
        var gate = new Gate(desk);
        await visit.Field("Product").First.SelectOptionAsync("Nut");
        await gate.ArrivalAsync();
        await visit.Button("Remove: Lines, row 1").ClickAsync();
        await gate.ReleaseAsync();
        await visit.SettleAsync();
        desk.Gate = null;
        await visit.CommandAsync("Undo");
        Assert.Equal(["20", "2", "3"], await visit.ValuesAsync("Price"));
    }

    [Theory, MemberData(nameof(Browsers.WithScripts), MemberType = typeof(Browsers))]
    public async Task Back_gives_no_mix_of_the_stored_form_and_the_edited_one(Client client)
    {
        var desk = Quote.NewDesk();
        await using var visit = await site.OpenAsync(desk, client);
        await visit.Field("Title").FillAsync("Early");
        await visit.CommandAsync("Update");
        await visit.Field("Client").FillAsync("Late");
        await visit.Page.GotoAsync(desk.NewAddress("Show"));
        await visit.SubmitAsync(() => visit.Page.EvaluateAsync("history.back()"));
        Assert.Matches("^(Cranes Ada|Early Late)$", string.Join(' ', await visit.ValuesOfAsync("[name=title], [name=client]")));
    }

    [Fact]
    public async Task Reset_comes_back_to_the_last_answer()
    {
        var desk = Quote.NewDesk();
        await using var visit = await site.OpenAsync(desk);
        await visit.CommandAsync("Remove: Lines, row 1");
        await visit.Field("Product").First.SelectOptionAsync("Nut");
        await visit.SettleAsync();
        await visit.Field("Price").First.FillAsync("99");
        await visit.CommandAsync("Remove: Lines, row 2");
        await visit.Button("Reset").ClickAsync();
        await visit.SaveAsync();
        Assert.Equal([(2, 2, 20), (3, null, 3)], desk.Stored.Lines.Select(line => (line.Id, line.ProductId, line.Price)));
    }
}
