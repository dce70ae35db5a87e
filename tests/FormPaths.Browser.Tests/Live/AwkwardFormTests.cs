using FormPaths.AspNetCore;

namespace FormPaths.Browser.Tests;

[Collection(nameof(Site))]
public class AwkwardFormTests(Site site)
{
    [Theory]
    [InlineData("Up: Rows, row 2", "B:L:y:q A:S:x:p")]
    [InlineData("Copy: Rows, row 1", "A:S:x:p A:S:x:p B:L:y:q")]
    [InlineData("Insert: Rows, row 1", "A:S:x:p ::: B:L:y:q")]
    public async Task Radios_in_rows_survive_a_refresh(string command, string expected)
    {
        foreach (var client in new[] { Client.Chromium, Client.Firefox })
        {
            var desk = Outing.NewDesk();
            await using var visit = await site.OpenAsync(desk, client);
            await visit.CommandAsync(command);
            await visit.CommandAsync("Update");
            await visit.SaveAsync();
            Assert.Equal(expected, Rows(desk));
        }
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task A_control_that_is_enabled_again_saves_what_it_shows(bool edits)
    {
        var desk = Outing.NewDesk();
        await using var visit = await site.OpenAsync(desk);
        await visit.Field("Off").CheckAsync();
        await visit.SettleAsync();
        await visit.Field("Off").UncheckAsync();
        await visit.SettleAsync();
        await Expect(visit.Field("Remark")).ToHaveValueAsync("stored");
        await Expect(visit.Field("Gift")).ToBeCheckedAsync();
        if (edits)
        {
            await visit.Field("Remark").FillAsync("");
            await visit.Field("Gift").UncheckAsync();
            await visit.Field("Count").FillAsync("0");
        }

        await visit.SaveAsync();
        Assert.Equal(edits ? "1  False 0" : "1 stored True 5", $"{desk.Saves} {desk.Stored.Remark} {desk.Stored.IsGift} {desk.Stored.Count}");
    }

    [Theory]
    [InlineData(Front.Views)]
    [InlineData(Front.Components)]
    public async Task What_a_lock_refuses_in_a_refresh_stays_in_view_and_fails_one_save(Front front)
    {
        var desk = Quote.NewDesk();
        desk.Front = front;
        await using var visit = await site.OpenAsync(desk, width: 2400);
        desk.Stored.Lines[1].IsShipped = true;
        var refusal = visit.Page.GetByText("This is locked, so '77' was not saved.");

        await visit.Named("lines[1].price").FillAsync("77");
        foreach (var product in new[] { "Nut", "Bolt" })
        {
            await visit.Named("lines[0].productId").SelectOptionAsync(product);
            await visit.SettleAsync();
        }

        await Expect(refusal).ToHaveCountAsync(1);

        await visit.SaveAsync();
        await Expect(refusal).ToHaveCountAsync(1);
        Assert.Equal(0, desk.Saves);
        await visit.SaveAsync();
        Assert.Equal((1, 2m), (desk.Saves, desk.Stored.Lines[1].Price));
    }

    [Fact]
    public async Task A_save_that_waits_for_a_refused_refresh_does_not_succeed()
    {
        var desk = Quote.NewDesk();
        await using var visit = await site.OpenAsync(desk, width: 2400);
        desk.Stored.Lines[1].IsShipped = true;

        await visit.Named("lines[1].quantity").FillAsync("77");
        await visit.SaveAsync();
        await Expect(visit.Page.GetByText("'77' was not saved")).ToHaveCountAsync(1);
        Assert.Equal(0, desk.Saves);
    }

    [Fact]
    public async Task A_waiting_save_goes_on_when_the_answer_adds_a_notice()
    {
        var desk = Outing.NewDesk();
        await using var visit = await site.OpenAsync(desk);
        var gate = new Gate(desk);
        await visit.Field("Day").FillAsync("2040-01-01");
        await visit.Button("Save").ClickAsync();
        await visit.SubmitAsync(() => gate.ReleaseAsync());
        Assert.Equal(1, desk.Saves);
    }

    [Fact]
    public async Task A_year_can_be_typed_into_a_date_that_refreshes()
    {
        var desk = Outing.NewDesk();
        await using var visit = await site.OpenAsync(desk);
        await visit.Field("Day").FocusAsync();
        await visit.Page.Keyboard.PressAsync("Tab");
        await visit.Page.Keyboard.PressAsync("Tab");
        foreach (var digit in "2035")
        {
            await visit.Page.Keyboard.PressAsync($"{digit}");
            await visit.SettleAsync();
        }

        Assert.Equal("2035-02-03", await visit.Field("Day").InputValueAsync());
    }

    [Theory]
    [InlineData("rows")]
    [InlineData("tags")]
    [InlineData("map")]
    public async Task A_locked_list_is_not_doubled(string path)
    {
        var desk = Outing.NewDesk(rule: at => at.Path == path);
        await using var visit = await site.OpenAsync(desk);
        var before = await visit.Page.Locator("li").CountAsync();
        await visit.CommandAsync("Update");
        await visit.CommandAsync("Update");
        Assert.Equal(before, await visit.Page.Locator("li").CountAsync());
    }

    [Fact]
    public async Task The_inner_rows_of_a_locked_row_are_not_doubled()
    {
        var desk = Quote.NewDesk();
        desk.Stored.Lines[1].IsShipped = true;
        desk.Stored.Lines[1].Notes.Add(new() { Id = 4, Words = "w" });
        await using var visit = await site.OpenAsync(desk);
        await visit.CommandAsync("Update");
        await visit.CommandAsync("Update");
        Assert.Equal(["S1", "S2", "S3"], await visit.ValuesAsync("Sku"));
        Assert.Equal(["w"], await visit.ValuesAsync("Words"));
    }

    [Fact]
    public async Task Entries_and_single_values_survive()
    {
        var desk = Outing.NewDesk();
        await using var visit = await site.OpenAsync(desk);
        await visit.CommandAsync("Copy: Map, row 1");
        await visit.CommandAsync("Add entry");
        await visit.Field("Value").Last.FillAsync("w");
        await visit.CommandAsync("Up: Map, row 3");
        await visit.CommandAsync("Copy: Tags, row 1");
        await visit.CommandAsync("Add tag");
        await visit.CommandAsync("Up: Tags, row 4");
        await visit.CommandAsync("Update");
        async Task<string> JoinedAsync(string label) => string.Join(',', await visit.ValuesAsync(label));
        Assert.Equal("k,,k v,w,v t,t,,u", $"{await JoinedAsync("Key")} {await JoinedAsync("Value")} {await JoinedAsync("Tag")}");
    }

    [Fact]
    public async Task Undo_of_a_paste_before_its_answer_takes_back_the_price_too()
    {
        var desk = Quote.NewDesk(lines: 1);
        await using var visit = await site.OpenAsync(desk);
        var gate = new Gate(desk);
        await Visit.PasteAsync(visit.Field("Product").First, "Nut\t2");
        await gate.ArrivalAsync();
        await visit.Button("Undo").ClickAsync();
        await gate.ReleaseAsync();
        await visit.SettleAsync();
        await visit.SaveAsync();
        Assert.Equal((null, 1m), (desk.Stored.Lines[0].ProductId, desk.Stored.Lines[0].Price));
    }

    [Fact]
    public async Task A_blank_cell_clears_what_can_be_cleared_and_ticks_nothing()
    {
        var desk = Outing.NewDesk();
        await using var visit = await site.OpenAsync(desk);
        await Visit.PasteAsync(visit.Field("Name").Last, "X\tNO\t\t\t\t");
        await visit.SettleAsync();
        await visit.SaveAsync();
        Assert.Equal("A:S:x:p X:L::", Rows(desk));
    }

    [Fact]
    public async Task A_copy_asks_for_its_password()
    {
        await using var visit = await site.OpenAsync(Outing.NewDesk());
        await visit.Field("Pin").First.FillAsync("123");
        await visit.CommandAsync("Copy: Rows, row 1");
        await Expect(visit.Field("Pin").Nth(1)).ToHaveAccessibleDescriptionAsync("Type this again: it is not kept when a form comes back.");
        await Expect(visit.Page.Locator(".fp-note")).ToHaveCountAsync(1);
    }

    [Fact]
    public async Task A_touched_field_s_error_stays_through_a_custom_command()
    {
        await using var visit = await site.OpenAsync(Outing.NewDesk(features: "validate"));
        await visit.Field("Title").FillAsync("");
        await visit.Field("Title").BlurAsync();
        await Expect(visit.Page.Locator(".field-validation-error")).ToHaveCountAsync(1);
        await visit.CommandAsync("Go");
        Assert.Equal(1, await visit.Page.Locator(".field-validation-error").CountAsync());
    }

    [Fact]
    public async Task An_untouched_field_shows_no_handler_s_error_after_a_custom_command()
    {
        await using var visit = await site.OpenAsync(Outing.NewDesk(form => form.AddError("title", "Taken."), "validate"));
        await visit.CommandAsync("Update");
        Assert.Equal(0, await visit.Page.Locator(".field-validation-error").CountAsync());
        await visit.CommandAsync("Go");
        Assert.Empty(await visit.Page.Locator(".field-validation-error").AllInnerTextsAsync());
    }

    [Fact]
    public async Task A_missing_file_s_error_goes_once_one_is_chosen()
    {
        await using var visit = await site.OpenAsync(Outing.NewDesk(RequireScan, "file"));
        await visit.SaveAsync();
        await visit.Field("Scan").SetInputFilesAsync(new FilePayload { Name = "a.txt", MimeType = "text/plain", Buffer = [1] });
        await visit.CommandAsync("Update");
        Assert.Empty(await visit.Page.Locator(".field-validation-error").AllInnerTextsAsync());
    }

    [Fact]
    public async Task A_lost_file_is_still_asked_for_after_two_refreshes()
    {
        var desk = Outing.NewDesk(features: "file");
        desk.Refusals = 1;
        await using var visit = await site.OpenAsync(desk);
        await visit.Field("Scan").SetInputFilesAsync(new FilePayload { Name = "a.txt", MimeType = "text/plain", Buffer = [1] });
        await visit.SaveAsync();
        await Expect(visit.Page.Locator("input.fp-kept")).ToHaveCountAsync(1);
        await visit.Page.Context.ClearCookiesAsync(new() { Name = ".FormPaths.Visitor" });
        await visit.CommandAsync("Update");
        await Expect(visit.Page.Locator(".field-validation-error")).ToHaveCountAsync(1);
        await visit.CommandAsync("Update");
        await Expect(visit.Page.Locator(".fp-note")).ToHaveTextAsync("Choose the file again.");
    }

    [Fact]
    public async Task The_note_for_a_file_that_is_not_kept_outlasts_a_refresh()
    {
        var desk = Outing.NewDesk(features: "file");
        desk.Refusals = 1;
        await using var visit = await site.OpenAsync(desk);
        await visit.Field("Scan").SetInputFilesAsync(new FilePayload { Name = "a.txt", MimeType = "text/plain", Buffer = new byte[11 << 20] });
        await visit.Field("Pin").First.FillAsync("123");
        await visit.SaveAsync();
        await Expect(visit.Page.Locator(".fp-note")).ToHaveCountAsync(2);
        await visit.CommandAsync("Update");
        Assert.Equal(2, await visit.Page.Locator(".fp-note").CountAsync());
    }

    [Fact]
    public async Task A_radio_chosen_during_a_request_wins()
    {
        var desk = Outing.NewDesk(On(FormCommandKind.Refresh, form => form.Set("ship", "c")));
        await using var visit = await site.OpenAsync(desk);
        var gate = new Gate(desk);
        await visit.Button("Update").ClickAsync();
        await gate.ArrivalAsync();
        await visit.Field("Ship b").CheckAsync();
        await gate.ReleaseAsync();
        await visit.SaveAsync();
        Assert.Equal("b", desk.Stored.Ship);
    }

    [Fact]
    public async Task Undo_of_a_paste_brings_back_a_choice_and_an_exact_value_that_followed_it()
    {
        var desk = Outing.NewDesk(On(FormCommandKind.Paste, form =>
        {
            form.Set("rows[0].region", null);
            form.Set("rows[0].fee", 9m);
        }));
        await using var visit = await site.OpenAsync(desk);
        await Visit.PasteAsync(visit.Field("Name").First, "X\tDE");
        await Expect(visit.Field("Fee").First).ToHaveValueAsync("9");
        await visit.CommandAsync("Undo");
        await visit.SaveAsync();
        Assert.Equal((1, 0), (desk.Saves, desk.Changes.Count));
    }

    [Theory]
    [InlineData(Client.Chromium)]
    [InlineData(Client.ChromiumWithoutScripts)]
    public async Task A_command_that_moves_rows_known_by_position_loads_a_new_page_from_the_default_button_s_handler(Client client)
    {
        var desk = Outing.NewDesk(On(FormCommandKind.Custom, form => form.Model.Seats.Reverse()), "seats");
        await using var visit = await site.OpenAsync(desk, client);
        await visit.SaveAsync("Go");
        await visit.SaveAsync();
        Assert.Equal(["s2", null, "s0"], desk.Stored.Seats.Select(seat => seat?.Name));
    }

    [Fact]
    public async Task A_refresh_that_moves_the_rows_of_a_loop_fails_and_leaves_a_password_with_its_row()
    {
        var desk = Outing.NewDesk(On(FormCommandKind.Refresh, form => form.Model.Rows.Reverse()), "loop");
        await using var visit = await site.OpenAsync(desk);
        await visit.Field("Pin").First.FillAsync("123");
        await visit.CommandAsync("Update");
        await Expect(visit.Page.Locator("#fp-failure")).ToBeVisibleAsync();
        await visit.SaveAsync();
        Assert.Equal([("A", "123"), ("B", null)], desk.Stored.Rows.Select(row => (row.Name, row.Pin)));
    }

    [Fact]
    public async Task With_lock_a_field_that_comes_back_shows_what_is_stored_and_can_be_changed()
    {
        var desk = Outing.NewDesk(rule: _ => false);
        await using var visit = await site.OpenAsync(desk);
        await visit.Field("Off").CheckAsync();
        await Expect(visit.Field("Insured")).ToHaveCountAsync(0);
        await visit.Field("Off").UncheckAsync();
        await Expect(visit.Field("Insured")).ToBeCheckedAsync();
        await visit.Field("Insured").UncheckAsync();
        await visit.SaveAsync();
        Assert.Equal(["Changed isInsured"], desk.Changes);
    }

    private static Action<Form<Outing>> On(FormCommandKind kind, Action<Form<Outing>> handle) => form =>
    {
        if (form.Command?.Kind == kind)
            handle(form);
    };

    private static void RequireScan(Form<Outing> form)
    {
        if (form.Model.Scan is null)
            form.AddError("scan", "Choose a scan.");
    }

    private static string Rows(Desk<Outing> desk) => string.Concat(desk.Errors)
        + string.Join(' ', desk.Stored.Rows.Select(row => $"{row.Name}:{row.Size}:{string.Concat(row.Marks)}:{string.Concat(row.Picks)}"));
}
