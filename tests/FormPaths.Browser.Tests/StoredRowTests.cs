namespace FormPaths.Browser.Tests;

[Collection(nameof(Site))]
public class StoredRowTests(Site site)
{
    [Theory, MemberData(nameof(Browsers.All), MemberType = typeof(Browsers))]
    public async Task A_disabled_row_stays_as_stored_while_its_neighbours_change(Client client)
    {
        var desk = new Desk<Menu>("LockedMenu", Menu.Of("Fish:Cod", "Soup:Leek", "Cake")) { Refusals = 1 };
        await using var visit = await site.OpenAsync(desk, client);
        await visit.Page.Locator(".name").Last.FillAsync("Tart");
        await visit.CommandAsync("Remove: Courses, row 1");
        await visit.SaveAsync();
        await visit.SaveAsync();
        Assert.Equal("2 Soup [21 Leek]; 3 Tart []", $"{desk.Stored}");
    }

    /// <summary>The lock goes by the name, which a disabled row does not post. So the row comes back enabled, and blank.</summary>
    [Theory, InlineData(Client.Chromium), InlineData(Client.ChromiumWithoutScripts)]
    public async Task A_row_that_comes_back_unlocked_keeps_what_is_not_typed_over(Client client)
    {
        var desk = new Desk<Menu>("LockedMenu", Menu.Of("Soup:Leek", "Fish")) { Refusals = 2 };
        (desk.Stored.Courses[0].Guests, desk.Stored.Courses[0].Minutes) = (4, 30);
        await using var visit = await site.OpenAsync(desk, client);
        await visit.SaveAsync();
        await visit.Page.Locator(".guests").First.FillAsync("5");
        await visit.SaveAsync();
        await visit.SaveAsync();
        Assert.Equal(["Changed courses[0].guests"], desk.Changes);
    }

    [Fact]
    public async Task A_list_that_comes_back_unlocked_and_empty_stays_as_stored()
    {
        var desk = new Desk<Menu>("LockedMenu", Menu.Of("Fish:Cod")) { Markup = { ["locked"] = "" }, Refusals = 2 };
        await using var visit = await site.OpenAsync(desk);
        desk.Markup.Clear();
        for (var tries = 0; tries < 3; tries++)
            await visit.SaveAsync();
        Assert.Equal((1, "1 Fish [11 Cod]"), (desk.Saves, $"{desk.Stored}"));
    }

    [Fact]
    public async Task A_disabled_row_s_hidden_id_reaches_the_handler()
    {
        var ids = new List<int>();
        var desk = new Desk<Menu>("LockedMenu", Menu.Of("Fish", "Soup")) { OnPost = menu => ids.AddRange(menu.Courses.Select(each => each.Id)) };
        await using var visit = await site.OpenAsync(desk);
        await visit.SaveAsync();
        Assert.Equal([1, 2], ids);
    }

    [Fact]
    public async Task Rows_of_a_loop_carry_their_ids()
    {
        var desk = new Desk<Menu>("LoopMenu", Menu.Of("Soup:Leek,Pea", "Fish:Cod")) { Refusals = 1 };
        await using var visit = await site.OpenAsync(desk);
        await visit.Page.Locator(".name").Last.FillAsync("Eel");
        await visit.SaveAsync();
        await visit.SaveAsync();
        Assert.Equal("1 Soup [11 Leek, 12 Pea]; 2 Eel [21 Cod]", $"{desk.Stored}");
    }

    [Fact]
    public async Task Rows_of_a_loop_that_a_script_renumbers_are_never_taken_for_others()
    {
        var desk = new Desk<Menu>("LoopMenu", Menu.Of("Soup", "Fish", "Cake"));
        await using var visit = await site.OpenAsync(desk);
        await visit.Page.Locator(".course").First.EvaluateAsync("row => row.remove()");
        await visit.Page.Locator(".name").EvaluateAllAsync<object>("all => all.forEach((each, at) => each.name = `courses[${at}].name`)");
        await visit.SaveAsync();
        Assert.Equal("101 Fish []; 102 Cake []", $"{desk.Stored}");
    }

    [Fact]
    public async Task A_disabled_list_stays_as_stored()
    {
        var desk = new Desk<Menu>("LockedMenu", Menu.Of("Fish:Cod", "Cake")) { Markup = { ["locked"] = "" } };
        await using var visit = await site.OpenAsync(desk);
        await visit.Page.FillAsync("#Title", "Lunch");
        await visit.SaveAsync();
        Assert.Equal(["Changed title"], desk.Changes);
    }

    [Fact]
    public async Task Content_beside_a_partial_stands_once_before_the_rows()
    {
        await using var visit = await site.OpenAsync(new Desk<Menu>("LockedMenu", Menu.Of("Fish", "Cake")));
        await Expect(visit.Page.Locator("h2")).ToHaveCountAsync(1);
        await Expect(visit.Page.Locator("h2 ~ .course")).ToHaveCountAsync(2);
    }

    [Theory, MemberData(nameof(Browsers.All), MemberType = typeof(Browsers))]
    public async Task A_list_outside_its_form_is_saved_as_it_is_shown(Client client)
    {
        var desk = new Desk<Menu>("OutsideMenu", Menu.Of("Soup:Leek", "Fish", "Cake"));
        await using var visit = await site.OpenAsync(desk, client);
        await visit.CommandAsync("Up: Courses, row 3");
        await visit.CommandAsync("Remove: Courses, row 3");
        await visit.CommandAsync("Up: Courses, row 2");
        await visit.SaveAsync();
        Assert.Equal("3 Cake []; 1 Soup [11 Leek]", $"{desk.Stored}");
    }

    [Fact]
    public async Task Text_and_errors_follow_rows_that_the_handler_removes_and_sorts()
    {
        var desk = new Desk<Menu>("Menu", Menu.Of("Soup", "Fish", "Cake"))
        {
            OnPost = menu => menu.Courses = [.. menu.Courses.Where(course => course.Name != "Fish").OrderBy(course => course.Name)],
        };
        await using var visit = await site.OpenAsync(desk);
        await visit.Page.Locator(".guests").First.FillAsync("lots");
        await visit.Page.Locator(".guests").Last.FillAsync("007");
        await visit.SaveAsync();
        Assert.Equal(["Cake", "007", "Soup", "lots"], await visit.ValuesOfAsync(".name, .guests"));
        await Expect(visit.Page.Locator(".guests").Last).ToHaveAccessibleDescriptionAsync("The value 'lots' is not valid for Guests.");

        await visit.Page.Locator(".guests").Last.FillAsync("2");
        await visit.SaveAsync();
        Assert.Equal([(3, 7), (1, 2)], desk.Stored.Courses.Select(course => (course.Id, course.Guests ?? 0)));
    }

    [Theory, MemberData(nameof(Browsers.WithScripts), MemberType = typeof(Browsers))]
    public async Task Back_and_Reload_put_no_text_into_another_record(Client client)
    {
        var desk = new Desk<Menu>("Menu", Menu.Of("Soup:Leek", "Fish:Cod")) { Markup = { ["autocomplete"] = "on" } };
        await using var visit = await site.OpenAsync(desk, client);
        await visit.Page.Locator(".name").Nth(0).FillAsync("Broth");
        await visit.Page.Locator(".name").Nth(1).FillAsync("Pea");
        await visit.CommandAsync("Down: Courses, row 1");
        await visit.SaveAsync();
        await visit.SubmitAsync(() => visit.Page.EvaluateAsync("history.back()"));
        Assert.Equal(["Fish", "Cod", "Broth", "Pea"], await visit.ValuesOfAsync(".name"));

        await visit.Page.Locator(".name").First.FillAsync("Eel");
        desk.Stored.Courses.Reverse();
        await visit.SubmitAsync(() => visit.Page.EvaluateAsync("location.reload()"));
        Assert.Equal(["Broth", "Pea", "Fish", "Cod"], await visit.ValuesOfAsync(".name"));
    }
}
