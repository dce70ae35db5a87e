namespace FormPaths.Browser.Tests;

/// <summary>Components under Blazor's script. Each page is streamed, and brings the script element with it.</summary>
[Collection(nameof(Site))]
public class EnhancedTests(Site site)
{
    [Theory, MemberData(nameof(Browsers.WithScripts), MemberType = typeof(Browsers))]
    public async Task Rows_keep_their_text_through_enhanced_posts_and_back(Client client)
    {
        var desk = new Desk<Menu>("Menu", Menu.Of("Soup:Leek", "Fish:Cod", "Cake")) { Front = Front.Enhanced };
        await using var visit = await ArriveAsync(desk, client);
        await visit.CommandAsync("Remove: Courses, row 1");
        await Expect(visit.Page.Locator("[data-fp-status]")).ToHaveTextAsync("Removed: Courses, row 1");
        await visit.CommandAsync("Add course");
        await visit.Focused.FillAsync("Tea");
        await visit.CommandAsync("Up: Courses, row 3");
        await visit.Page.Locator(".guests").Last.FillAsync("lots");
        await visit.Button("Save").ClickAsync();
        await Expect(visit.Page.Locator(".guests").Last).ToHaveAccessibleDescriptionAsync("The value 'lots' is not valid for Guests.");
        Assert.Equal(["Fish", "Cod", "Tea", "Cake"], await visit.ValuesOfAsync(".name"));

        await visit.Page.Locator(".guests").Last.FillAsync("2");
        await visit.CommandAsync("Down: Courses, row 1");
        await visit.Page.Locator(".guests").Last.PressAsync("Enter");
        await Expect(visit.Page.Locator("[name='courses[2].guests'][value='2']")).ToBeVisibleAsync();
        Assert.Equal("101 Tea []; 2 Fish [21 Cod]; 3 Cake []", $"{desk.Stored}");

        await visit.Page.Locator(".name").First.FillAsync("Unsaved");
        await visit.Page.GetByText("Lobby").ClickAsync();
        await Expect(visit.Page.GetByText("Edit")).ToBeVisibleAsync();
        desk.Stored.Courses.Reverse();
        await visit.Page.EvaluateAsync("history.back()");
        await Expect(visit.Page.Locator(".name").First).ToHaveValueAsync("Cake");
        await AssertNoPageWasLoadedAsync(visit);
    }

    [Fact]
    public async Task A_live_form_works_on_a_page_that_was_patched_in()
    {
        var desk = Quote.NewDesk(lines: 2);
        desk.Front = Front.Enhanced;
        await using var visit = await ArriveAsync(desk, Client.Chromium);
        await Expect(visit.Button("Undo")).ToBeVisibleAsync();
        await visit.Field("Product").Last.SelectOptionAsync("Nut");
        await Expect(visit.Page.Locator("#total")).ToHaveTextAsync("21");
        await visit.Field("Country").SelectOptionAsync("DE");
        await Expect(visit.Field("Region")).ToContainTextAsync("Bremen");

        await visit.Field("Title").FillAsync("Taken");
        await visit.Field("Title").BlurAsync();
        await Expect(visit.Field("Title")).ToHaveAccessibleDescriptionAsync("That title is taken.");
        await visit.Field("Title").FillAsync("Free");

        await visit.CommandAsync("Split: Lines, row 1");
        await visit.CommandAsync("Copy: Lines, row 3");
        await visit.CommandAsync("Remove: Lines, row 1");
        await visit.Button("Undo").ClickAsync();
        await visit.Field("Product").First.SelectOptionAsync("Bolt");
        var address = visit.Page.Url;
        await visit.Button("Save").ClickAsync();
        await visit.Page.WaitForFunctionAsync("first => location.href !== first", address);
        Assert.Equal("S1 10,S1b 0,S2 20,S2 20", string.Join(',', desk.Stored.Lines.Select(line => $"{line.Sku} {line.Price}")));
        await AssertNoPageWasLoadedAsync(visit);
    }

    [Fact]
    public async Task A_form_that_is_streamed_into_the_first_page_gets_its_script()
    {
        await using var visit = await site.OpenAsync(new Desk<Menu>("Menu", Menu.Of("Soup")) { Front = Front.Enhanced });
        await WaitForScriptAsync(visit);
        await visit.CommandAsync("Add course");
        await Expect(visit.Rows("courses")).ToHaveCountAsync(2);
    }

    [Fact]
    public async Task A_script_element_in_the_head_loads_what_a_streamed_form_needs()
    {
        var desk = Quote.NewDesk("head", lines: 2);
        desk.Front = Front.Enhanced;
        await using var visit = await site.OpenAsync(desk);
        await Expect(visit.Button("Undo")).ToBeVisibleAsync();
        await visit.Page.WaitForFunctionAsync("() => !!window[Symbol.for('formpaths')].send");
        await visit.Field("Product").Last.SelectOptionAsync("Nut");
        await Expect(visit.Page.Locator("#total")).ToHaveTextAsync("21");
    }

    private static Task WaitForScriptAsync(Visit visit) => Expect(visit.Page.Locator("[data-fp-status]")).ToHaveCountAsync(1);

    private static async Task AssertNoPageWasLoadedAsync(Visit visit) => Assert.True(await visit.Page.EvaluateAsync<bool>("window.isFirst === true"));

    /// <summary>By a link from a page that has no form and no script of FormPaths.</summary>
    private async Task<Visit> ArriveAsync(Desk desk, Client client)
    {
        site.Desks[desk.Id] = desk;
        var visit = await site.OpenAsync(desk.NewAddress("Lobby"), client);
        await visit.Page.EvaluateAsync("window.isFirst = true");
        await visit.Page.GetByText("Edit").ClickAsync();
        await WaitForScriptAsync(visit);
        return visit;
    }
}
