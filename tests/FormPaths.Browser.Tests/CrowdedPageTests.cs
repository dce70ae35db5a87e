namespace FormPaths.Browser.Tests;

/// <summary>The script among other scripts, other markup and hasty hands.</summary>
[Collection(nameof(Site))]
public class CrowdedPageTests(Site site)
{
    private static readonly string[] JQuery =
    [
        "jquery/dist/jquery.js",
        "jquery-validation/dist/jquery.validate.js",
        "jquery-validation-unobtrusive/dist/jquery.validate.unobtrusive.js",
    ];

    [Theory, MemberData(nameof(Browsers.WithScripts), MemberType = typeof(Browsers))]
    public async Task Fields_may_be_named_as_properties_of_their_form(Client client)
    {
        string[] names = ["elements", "action", "id", "append", "matches", "closest", "querySelectorAll", "submit", "dataset"];
        var desk = MenuWith("first", string.Concat(names.Select(name => $"<input type=hidden name={name}>")));
        await using var visit = await site.OpenAsync(desk, client);
        await visit.Page.ClickAsync("[data-fp-add=courses]");
        await visit.Page.Keyboard.TypeAsync("Cake");
        await visit.Page.Locator("[data-fp-remove]").First.ClickAsync();
        await visit.SubmitAsync(() => visit.Page.PressAsync("#Title", "Enter"));
        Assert.Equal((1, "2 Fish [21 Cod]; 101 Cake []"), (visit.Posts, $"{desk.Stored}"));
    }

    [Theory, MemberData(nameof(Browsers.WithScripts), MemberType = typeof(Browsers))]
    public async Task A_new_row_s_script_runs_and_its_template_has_the_row_s_names(Client client)
    {
        var desk = new Desk<Menu>("TemplateMenu", Menu.Of());
        await using var visit = await site.OpenAsync(desk, client);
        await visit.CommandAsync("Add course");
        await visit.Page.Locator(".course > template").EvaluateAsync("template => template.after(template.content.cloneNode(true))");
        await visit.Page.FillAsync(".guests", "4");
        await visit.SaveAsync();
        Assert.Equal(("From a script", 4), desk.Stored.Courses.Select(course => (course.Name, course.Guests ?? 0)).Single());
    }

    /// <summary>Over BiDi, Playwright gives Firefox two single clicks instead.</summary>
    [Fact]
    public async Task A_double_click_removes_one_row()
    {
        await using var visit = await site.OpenAsync(new Desk<Menu>("Menu", Menu.Of("Soup", "Fish", "Cake")));
        await visit.Button("Remove: Courses, row 1").DblClickAsync();
        Assert.Equal(["Fish", "Cake"], await visit.ValuesOfAsync(".name"));
    }

    [Theory, MemberData(nameof(Browsers.WithScripts), MemberType = typeof(Browsers))]
    public async Task Reset_undoes_commands_as_well_as_typing(Client client)
    {
        var desk = MenuWith("first", "<button type=reset>Undo</button>");
        await using var visit = await site.OpenAsync(desk, client);
        await visit.Page.Locator(".name").First.FillAsync("Broth");
        string[] commands = ["Remove: Courses, row 1, Dishes, row 1", "Add course", "Up: Courses, row 3", "Remove: Courses, row 1"];
        foreach (var command in commands)
            await visit.CommandAsync(command);

        await visit.Button("Undo").ClickAsync();
        await visit.SaveAsync();
        Assert.Equal((1, 0), (desk.Saves, desk.Changes.Count));
    }

    [Theory, MemberData(nameof(Browsers.WithScripts), MemberType = typeof(Browsers))]
    public async Task A_row_dragged_to_another_parent_is_saved_there_as_the_same_record(Client client)
    {
        var desk = MenuWith();
        await using var visit = await site.OpenAsync(desk, client);
        await visit.Page.Locator(".dish").First.EvaluateAsync("dish => document.querySelectorAll('ul')[1].prepend(dish)");
        await Expect(visit.Button("Remove: Courses, row 2, Dishes, row 2")).ToBeVisibleAsync();
        await visit.SaveAsync();
        Assert.Equal("1 Soup []; 2 Fish [11 Leek, 21 Cod]", $"{desk.Stored}");
    }

    [Theory, MemberData(nameof(Browsers.WithScripts), MemberType = typeof(Browsers))]
    public async Task A_move_leaves_the_frames_of_both_rows_as_they_are(Client client)
    {
        await using var visit = await site.OpenAsync(MenuWith("row", "<iframe></iframe>"), client);
        var frames = visit.Page.Locator("iframe");
        await frames.EvaluateAllAsync<object>("all => all.forEach((each, at) => each.contentDocument.body.textContent = `draft ${at}`)");
        await visit.CommandAsync("Down: Courses, row 1");
        var texts = await frames.EvaluateAllAsync<string[]>("frames => frames.map(frame => frame.contentDocument.body.textContent)");
        Assert.Equal(["draft 1", "draft 0"], texts);
    }

    [Fact]
    public async Task An_autosave_hears_of_each_command_and_repeats_none()
    {
        var desk = new Desk<Menu>("Menu", Menu.Of("Soup", "Fish", "Cake")) { Scripts = ["htmx.org/dist/htmx.js"] };
        desk.Markup["first"] = $"""<i hx-post="{desk.NewAddress("Save")}" hx-trigger="change from:#menu" hx-swap="none"></i>""";
        await using var visit = await site.OpenAsync(desk);
        await visit.Page.RunAndWaitForResponseAsync(() => visit.Button("Remove: Courses, row 1").ClickAsync(), "**/Show/*");
        Assert.Equal("2 Fish []; 3 Cake []", $"{desk.Stored}");
    }

    [Theory]
    [InlineData("de-DE", "1.234,5")]
    [InlineData("fr-FR", "1 234,5")]
    [InlineData("en-US", "1,234.5")]
    public async Task JQuery_validation_reads_the_page_s_numbers(string culture, string typed)
    {
        var desk = new Desk<Menu>("Menu", new() { Price = 12.5m }) { Scripts = JQuery };
        await using var visit = await site.OpenAsync(desk, culture: culture);
        await visit.SaveAsync();
        await visit.Page.WaitForFunctionAsync("() => !!$('form').data('validator')");
        await visit.Page.FillAsync("#Price", $"9{typed[1..]}");
        await visit.Button("Save").ClickAsync();
        await Expect(visit.Page.Locator("[data-valmsg-for=price]")).ToContainTextAsync("between 0 and 2000");

        await visit.Page.FillAsync("#Price", typed);
        await visit.Page.Locator("#Price").BlurAsync();
        await visit.SaveAsync();
        Assert.Equal((2, 1234.5m), (visit.Posts, desk.Stored.Price));
    }

    private static Desk<Menu> MenuWith(string place = "first", string markup = "") =>
        new("Menu", Menu.Of("Soup:Leek", "Fish:Cod")) { Markup = { [place] = markup } };
}
