using FormPaths.AspNetCore;

namespace FormPaths.Browser.Tests;

[Collection(nameof(Site))]
public class RowCommandTests(Site site)
{
    [Theory, MemberData(nameof(Browsers.All), MemberType = typeof(Browsers))]
    public async Task Rows_are_copied_inserted_split_and_numbered(Client client)
    {
        var desk = Quote.NewDesk();
        desk.Stored.Lines[0].Notes.Add(new() { Id = 7, Words = "stored" });
        desk.Stored.Lines[2].IsShipped = true;
        await using var visit = await site.OpenAsync(desk, client);
        await Expect(visit.Button("Copy: Lines, row 3")).ToHaveCountAsync(0);
        Assert.Equal(visit.HasScripts, await visit.Button("Undo").IsVisibleAsync());

        await visit.Field("Price").First.FillAsync("dear");
        await visit.Field("Urgent").First.CheckAsync();
        await visit.CommandAsync("Copy: Lines, row 1");
        await Expect(visit.Field("Sku").Nth(1)).ToBeFocusedAsync();
        await visit.CommandAsync("Insert: Lines, row 3");
        await visit.Focused.FillAsync("inserted");
        await visit.CommandAsync("Split: Lines, row 3");
        Assert.Equal(["S1", "S1", "S2", "S2b", "inserted", "S3"], await visit.ValuesAsync("Sku"));
        Assert.Equal(["dear", "dear", "2", "0", "0", "3"], await visit.ValuesAsync("Price"));
        await Expect(visit.Page.Locator(".number")).ToHaveTextAsync(["1", "2", "3", "4", "5", "6"]);
        Assert.Equal(new(FormCommandKind.Custom, "lines", 2) { Name = "split" }, desk.Commands[^1]);

        await visit.Field("Price").Nth(0).FillAsync("5");
        await visit.Field("Price").Nth(1).FillAsync("6");
        await visit.SaveAsync();
        Assert.Empty(desk.Errors);
        Assert.Equal([1, 0, 2, 0, 0, 3], desk.Stored.Lines.Select(line => line.Id));
        Assert.Equal([(7, "stored"), (0, "stored")], desk.Stored.Lines.SelectMany(line => line.Notes).Select(note => (note.Id, note.Words)));
        Assert.Equal((true, 6), (desk.Stored.Lines[1].IsUrgent, desk.Stored.Lines[1].Price));
    }

    [Theory, MemberData(nameof(Browsers.All), MemberType = typeof(Browsers))]
    public async Task A_full_list_offers_no_copy_and_no_insert(Client client)
    {
        await using var visit = await site.OpenAsync(Quote.NewDesk(), client);
        await visit.CommandAsync("Note: Lines, row 1");
        await visit.CommandAsync("Copy: Lines, row 1, Notes, row 1");
        await Expect(visit.Rows("lines[0].notes").Locator("button:disabled")).ToHaveCountAsync(4);
        await visit.CommandAsync("Note: Lines, row 2");
        await visit.CommandAsync("Insert: Lines, row 2, Notes, row 1");
        await Expect(visit.Rows("lines[1].notes").Locator("button:disabled")).ToHaveCountAsync(4);
    }

    [Fact]
    public async Task Rows_that_the_handler_sorts_or_drops_keep_their_elements_unless_one_is_typed_into()
    {
        var desk = Quote.NewDesk(lines: 4);
        await using var visit = await site.OpenAsync(desk);
        await visit.Page.EvaluateAsync("window.first = document.querySelector('tr')");
        await visit.CommandAsync("Reverse");
        await visit.CommandAsync("Drop: Lines, row 2");
        Assert.Equal(["S4", "S2", "S1"], await visit.ValuesAsync("Sku"));
        Assert.True(await visit.Rows("lines").Last.EvaluateAsync<bool>("row => row === first"));

        var gate = new Gate(desk);
        await visit.Button("Drop: Lines, row 1").ClickAsync();
        await gate.ArrivalAsync();
        await visit.Field("Sku").First.FillAsync("wanted");
        await gate.ReleaseAsync();
        await visit.SettleAsync();
        Assert.Equal(["wanted", "S2", "S1"], await visit.ValuesAsync("Sku"));
        await Expect(visit.Page.Locator(".number")).ToHaveTextAsync(["1", "2", "3"]);
    }

    [Theory, MemberData(nameof(Browsers.WithScripts), MemberType = typeof(Browsers))]
    public async Task Undo_takes_back_each_command_and_brings_a_row_back_with_its_text_and_file(Client client)
    {
        var desk = Quote.NewDesk("files");
        await using var visit = await site.OpenAsync(desk, client);
        await Expect(visit.Button("Undo")).ToBeDisabledAsync();
        await visit.Field("Sku").First.FillAsync("typed");
        await visit.Field("Drawing").First.SetInputFilesAsync(new FilePayload { Name = "a.txt", MimeType = "text/plain", Buffer = [1] });
        string[] commands = ["Remove: Lines, row 1", "Copy: Lines, row 1", "Down: Lines, row 2", "Note: Lines, row 1", "Insert: Lines, row 1", "Add"];
        var states = new Stack<string[]>();
        foreach (var command in commands)
        {
            states.Push(await visit.ValuesOfAsync("[name$=sku], [name$=words]"));
            await visit.CommandAsync(command);
        }

        foreach (var state in states)
        {
            await visit.CommandAsync("Undo");
            Assert.Equal(state, await visit.ValuesOfAsync("[name$=sku], [name$=words]"));
        }

        await Expect(visit.Button("Undo")).ToBeDisabledAsync();
        await visit.SaveAsync();
        Assert.Equal(["Changed lines[0].sku"], desk.Changes);
        Assert.Equal(["a.txt"], desk.Files);
    }

    [Fact]
    public async Task A_script_adds_a_row_with_values_and_finds_its_fields()
    {
        var desk = Quote.NewDesk(lines: 1);
        await using var visit = await site.OpenAsync(desk, culture: "de-DE");
        var found = await visit.Page.EvaluateAsync<string[]>("""
            () => {
              const list = document.querySelector('[data-fp-rows=lines]');
              const row = FormPaths.addRow(list, { sku: '<b>', ProductId: 'nut', price: 1.125, due: '2031-02-03', isUrgent: true });
              const note = FormPaths.addRow(row.querySelector('[data-fp-rows]'), { words: 'inner' });
              try { FormPaths.addRow(list, { skew: 1 }); } catch (error) { var refusal = error.message; }
              return [FormPaths.field(note.querySelector('button'), 'price').value, FormPaths.field(note, 'words').value, refusal];
            }
            """);
        Assert.Equal(["1,125", "inner", "The row has no field skew that takes '1'."], found);

        await visit.SaveAsync();
        var line = desk.Stored.Lines[^1];
        Assert.Equal((2, "<b>", 2, 1.125m), (desk.Stored.Lines.Count, line.Sku, line.ProductId, line.Price));
        Assert.Equal((new DateOnly(2031, 2, 3), true, "inner"), (line.Due, line.IsUrgent, line.Notes[0].Words));
    }

    [Fact]
    public async Task The_manual_s_sortable_recipe_drags_a_row_that_then_refreshes_and_saves_in_its_new_place()
    {
        var desk = Quote.NewDesk(scripts: ["sortablejs/Sortable.js"]);
        await using var visit = await site.OpenAsync(desk, width: 2400);
        await visit.Page.EvaluateAsync("document.querySelectorAll('.number').forEach(each => each.classList.add('handle'))");
        await visit.Page.AddScriptTagAsync(new() { Content = Catalogue.Manual.Blocks("docs/rows.md", "js")[0] });
        var below = (await visit.Rows("lines").Last.BoundingBoxAsync())!;
        await visit.Page.Locator(".handle").First.HoverAsync();
        await visit.Page.Mouse.DownAsync();
        await visit.Page.Mouse.MoveAsync(below.X + 5, below.Y + below.Height - 3, new() { Steps = 20 });
        await Expect(visit.Field("Sku").Last).ToHaveValueAsync("S1");
        await visit.Page.Mouse.UpAsync();

        await Expect(visit.Page.Locator(".number")).ToHaveTextAsync(["1", "2", "3"]);
        await visit.Field("Product").Last.SelectOptionAsync("Nut");
        await visit.SaveAsync();
        Assert.Equal([(2, 2), (3, 3), (1, 20)], desk.Stored.Lines.Select(line => (line.Id, line.Price)));
    }

    [Fact]
    public async Task The_manual_s_widget_recipe_gives_every_new_row_one_widget()
    {
        var desk = Quote.NewDesk(lines: 1, scripts: ["tom-select/dist/js/tom-select.complete.js"]);
        await using var visit = await site.OpenAsync(desk, width: 2400);
        await visit.Page.AddScriptTagAsync(new() { Content = Catalogue.Manual.Blocks("docs/recipes.md", "js")[0] });
        var widgets = visit.Page.Locator(".ts-wrapper");

        await visit.Page.Locator("[value='duplicate:lines[0]']").ClickAsync();
        await Expect(widgets).ToHaveCountAsync(2);
        await visit.Page.Locator("[value='insert:lines[0]']").ClickAsync();
        await Expect(widgets).ToHaveCountAsync(3);
        await Visit.PasteAsync(visit.Field("Sku").Nth(1), "A\tNut\nB\tNut\nC\tNut");
        await Expect(widgets.Locator(".item")).ToHaveTextAsync(["Nut", "Nut", "Nut"]);
        await visit.Page.Locator("[value='remove:lines[0]']").ClickAsync();
        await visit.CommandAsync("Undo");
        await Expect(widgets).ToHaveCountAsync(4);

        await visit.SaveAsync();
        Assert.Equal([null, 2, 2, 2], desk.Stored.Lines.Select(line => line.ProductId));
    }

    [Theory]
    [InlineData("bootstrap", "/npm/bootstrap/dist/css/bootstrap.min.css")]
    [InlineData("own", "/_content/FormPaths.AspNetCore/formpaths.css")]
    public async Task The_editor_offers_the_commands_and_a_live_request_goes_where_save_would(string look, string style)
    {
        await using var styled = new Site { Classes = look == "own" ? new() : EditorClasses.Bootstrap };
        await styled.InitializeAsync();
        var desk = new Desk<Quote>("QuoteEditor", Quote.NewDesk(lines: 1).Stored) { Styles = [style], Rule = _ => false };
        await using var visit = await styled.OpenAsync(desk, width: 1600);
        await visit.CommandAsync("Duplicate: Lines, row 1");
        await visit.CommandAsync("Insert below: Lines, row 1");
        await visit.CommandAsync("Undo");
        await Visit.PasteAsync(visit.Field("Sku: Lines, row 2"), "A\tNut\t2\t4\nB\tBolt\t0\t5");
        await Expect(visit.Field("Quantity: Lines, row 3")).ToHaveAttributeAsync("aria-invalid", "true");
        await Expect(visit.Page.Locator("[data-fp-number]")).ToHaveTextAsync(["1", "2", "3"]);
        await visit.AssertAccessibleAsync();
        await visit.AssertFitsAsync($"-live-{look}", 1600);

        await visit.Field("Quantity: Lines, row 3").FillAsync("3");
        await visit.SaveAsync();
        Assert.Equal(24, desk.Stored.Total);
    }
}
