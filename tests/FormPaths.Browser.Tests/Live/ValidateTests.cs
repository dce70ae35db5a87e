namespace FormPaths.Browser.Tests;

[Collection(nameof(Site))]
public class ValidateTests(Site site)
{
    [Theory, MemberData(nameof(Browsers.WithScripts), MemberType = typeof(Browsers))]
    public async Task A_field_that_is_left_shows_its_errors_and_one_not_yet_touched_does_not(Client client)
    {
        var desk = Quote.NewDesk("validate");
        desk.Stored.Client = null;
        await using var visit = await site.OpenAsync(desk, client);
        await visit.CommandAsync("Remove: Lines, row 1");
        await LeaveAsync(visit.Field("Price").Last, "dear");
        await Expect(visit.Field("Price").Last).ToHaveAccessibleDescriptionAsync("The value 'dear' is not valid for Price.");
        await LeaveAsync(visit.Field("Title"), "Taken");
        await Expect(visit.Page.Locator(".field-validation-error")).ToHaveTextAsync(["That title is taken.", "The value 'dear' is not valid for Price."]);
        await Expect(visit.Page.Locator(".validation-summary-errors li")).ToHaveCountAsync(2);
        await visit.AssertAccessibleAsync();

        await visit.Field("Product").First.SelectOptionAsync("Nut");
        await visit.SettleAsync();
        await Expect(visit.Page.Locator(".field-validation-error")).ToHaveCountAsync(2);

        await LeaveAsync(visit.Field("Price").Last, "4");
        await LeaveAsync(visit.Field("Title"), "Free");
        await Expect(visit.Page.Locator(".field-validation-error, .input-validation-error, [aria-invalid], .validation-summary-errors")).ToHaveCountAsync(0);
        Assert.Equal(0, desk.Saves);
    }

    [Fact]
    public async Task A_rule_over_two_fields_is_shown_and_the_answer_changes_only_messages()
    {
        var desk = Quote.NewDesk("validate");
        await using var visit = await site.OpenAsync(desk);
        await LeaveAsync(visit.Field("Price").First, "100");
        await LeaveAsync(visit.Field("Grace"), "5");
        await Expect(visit.Field("Grace")).ToHaveAccessibleDescriptionAsync("Grace is longer than the term.");
        await Expect(visit.Page.Locator("#total")).ToHaveTextAsync("6");
        await Expect(visit.Page.Locator("#large")).ToHaveCountAsync(0);
        Assert.Equal(new(FormCommandKind.Validate, "lines", 0) { Field = "lines[0].price" }, desk.Commands[0]);

        await LeaveAsync(visit.Field("Days"), "9");
        await Expect(visit.Page.Locator(".field-validation-error")).ToHaveCountAsync(0);
        await visit.CommandAsync("Update");
        await Expect(visit.Page.Locator("#total")).ToHaveTextAsync("105");
    }

    [Fact]
    public async Task A_message_that_goes_does_not_take_save_from_under_a_slow_click()
    {
        var desk = Quote.NewDesk("validate");
        await using var visit = await site.OpenAsync(desk);
        await LeaveAsync(visit.Field("Title"), "");
        await Expect(visit.Page.Locator(".validation-summary-errors")).ToBeVisibleAsync();
        await visit.Field("Title").FillAsync("Mended");
        await visit.SubmitAsync(() => visit.Button("Save").ClickAsync(new() { Delay = 250 }));
        Assert.Equal("Mended", desk.Stored.Title);
    }

    [Fact]
    public async Task A_message_of_jquery_s_is_not_doubled_and_a_removed_row_s_leaves_the_summary()
    {
        string[] scripts =
        [
            "jquery/dist/jquery.js", "jquery-validation/dist/jquery.validate.js",
            "jquery-validation-unobtrusive/dist/jquery.validate.unobtrusive.js",
        ];
        await using var visit = await site.OpenAsync(Quote.NewDesk("validate", scripts: scripts));
        await LeaveAsync(visit.Field("Price").First, "dear");
        await Expect(visit.Page.Locator(".validation-summary-errors li")).ToHaveCountAsync(1);
        await Expect(visit.Page.Locator(".field-validation-error")).ToHaveTextAsync("The value 'dear' is not valid for Price.");
        await visit.CommandAsync("Remove: Lines, row 1");
        await Expect(visit.Page.Locator(".validation-summary-errors")).ToHaveCountAsync(0);

        // jQuery stops the save, and its word on a field that was never touched must stay.
        await visit.Field("Client").EvaluateAsync("box => box.value = ''");
        await visit.Button("Save").ClickAsync();
        await visit.CommandAsync("Update");
        await Expect(visit.Page.Locator("[data-valmsg-for=client]")).ToHaveTextAsync("The Client field is required.");
    }

    private static async Task LeaveAsync(ILocator control, string text)
    {
        await control.FillAsync(text);
        await control.BlurAsync();
    }
}
