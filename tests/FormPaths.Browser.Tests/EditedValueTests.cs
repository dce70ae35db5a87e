using System.Globalization;

namespace FormPaths.Browser.Tests;

[Collection(nameof(Site))]
public class EditedValueTests(Site site)
{
    [Theory]
    [InlineData(Helper.FpField, "datetime-local", "2026-07-01T08:15", "2026-07-01T08:15:00+05:30")]
    [InlineData(Helper.AspFor, "datetime-local", "2026-07-01T08:15", "2026-07-01T08:15:00+05:30")]
    [InlineData(Helper.FpField, "time", "08:15", "2026-03-04T08:15:00+05:30")]
    [InlineData(Helper.AspFor, "date", "2026-07-01", "2026-07-01T22:10:00+05:30")]
    public async Task An_edited_moment_keeps_what_was_not_shown(Helper helper, string type, string typed, string expected)
    {
        var sheet = new Sheet { Departure = new(2026, 3, 4, 22, 10, 0, new(5, 30, 0)), Controls = [new("Departure", helper, type)] };
        await EditAsync(sheet, "th-TH", page => page.FillAsync("#Departure", typed));
        Assert.Equal(expected, sheet.Departure!.Value.ToString("yyyy-MM-ddTHH:mm:sszzz", CultureInfo.InvariantCulture));
    }

    [Theory]
    [InlineData(null, null, "2026-03-04T22:10:15+05:30")]
    [InlineData("2026-07-01", null, "2026-07-01T22:10:15+05:30")]
    [InlineData("2026-07-01", "08:15", "2026-07-01T08:15:00+05:30")]
    public async Task A_date_box_and_a_time_box_make_one_moment(string? date, string? time, string expected)
    {
        var sheet = new Sheet { Departure = new(2026, 3, 4, 22, 10, 15, new(5, 30, 0)) };
        sheet.Controls = [new("Departure", Helper.AspFor, "date"), new("Departure", Helper.AspFor, "time")];
        await EditAsync(sheet, "de-DE", async page =>
        {
            await (date is null ? Task.CompletedTask : page.FillAsync("[type=date]", date));
            await (time is null ? Task.CompletedTask : page.FillAsync("[type=time]", time));
            Assert.True(await page.EvaluateAsync<bool>("document.forms[0].checkValidity()"));
        });
        Assert.Equal(expected, sheet.Departure!.Value.ToString("yyyy-MM-ddTHH:mm:sszzz", CultureInfo.InvariantCulture));
    }

    [Theory]
    [InlineData("post", "de-DE", "7,25")]
    [InlineData("get", "de-DE", "7.25")]
    public async Task A_rounded_decimal_takes_what_is_typed_over_it(string method, string culture, string typed)
    {
        var sheet = new Sheet { Method = method, Price = 1.2345m, Controls = [new("Price", Helper.AspFor)] };
        await EditAsync(sheet, culture, page => page.FillAsync("#Price", typed));
        Assert.Equal(7.25m, sheet.Price);
    }

    [Fact]
    public async Task Unticking_keeps_the_values_that_were_not_offered()
    {
        var sheet = new Sheet { Numbers = [9, 2, 1], Controls = [new("Numbers", Helper.FpField, "checkboxes") { Offered = ["1", "2"] }] };
        await EditAsync(sheet, "en-US", page => page.UncheckAsync("[type=checkbox][value='2']"));
        Assert.Equal([1, 9], sheet.Numbers.Order());
    }

    [Theory, InlineData("post"), InlineData("get")]
    public async Task Checkboxes_outside_their_form_keep_the_order_of_their_list(string method)
    {
        var boxes = new Control("Numbers", Helper.FpField, "checkboxes") { Offered = ["1", "2", "3"], IsOutside = true };
        var sheet = new Sheet { Method = method, Numbers = [4, 2, 1, 3], Controls = [boxes] };
        await EditAsync(sheet, "en-US", _ => Task.CompletedTask);
        Assert.Equal([4, 2, 1, 3], sheet.Numbers);
    }

    [Theory, InlineData(Helper.FpField), InlineData(Helper.AspFor)]
    public async Task A_checkbox_that_a_script_enables_can_be_unticked(Helper helper)
    {
        var sheet = new Sheet { IsOn = true, Controls = [new("IsOn", helper) { IsDisabled = true }] };
        await EditAsync(sheet, "en-US", async page =>
        {
            await page.Locator("#IsOn").EvaluateAsync("box => box.disabled = false");
            await page.UncheckAsync("#IsOn");
        });
        Assert.False(sheet.IsOn);
    }

    [Theory, InlineData(Helper.FpField), InlineData(Helper.AspFor)]
    public async Task A_fraction_in_an_integer_s_input_is_an_error_and_not_thousands(Helper helper)
    {
        var desk = new Desk<Sheet>("Sheet", new() { Count = 1, Controls = [new("Count", helper)] });
        await using var visit = await site.OpenAsync(desk, culture: "de-DE");
        await visit.Page.FillAsync("#Count", "2.500");
        await visit.SaveAsync();
        await visit.SaveAsync();
        Assert.Equal((0, 1), (desk.Saves, desk.Stored.Count));
        await Expect(visit.Page.GetByRole(AriaRole.Alert)).ToContainTextAsync("'2.500'");
    }

    [Theory]
    [InlineData(null, Helper.Hidden, null, "1.234,5")]
    [InlineData(null, Helper.FpField, "number", "1.234,5")]
    [InlineData("number", Helper.FpField, null, "1234.5")]
    [InlineData("number", Helper.AspFor, "hidden", "1234.5")]
    public async Task A_number_keeps_its_value_in_another_control_on_the_next_page(string? first, Helper helper, string? next, string typed)
    {
        var desk = new Desk<Sheet>("Sheet", new() { Controls = [new("Price", Helper.FpField, first)] }) { Refusals = 1 };
        await using var visit = await site.OpenAsync(desk, culture: "de-DE");
        await visit.Page.FillAsync("#Price", typed);
        desk.Stored.Controls = [new("Price", helper, next)];
        await visit.SaveAsync();
        await visit.SaveAsync();
        Assert.Equal(1234.5m, desk.Stored.Price);
    }

    [Fact]
    public async Task Text_that_failed_is_carried_through_a_hidden_step_and_its_error_is_seen()
    {
        var desk = new Desk<Sheet>("Sheet", new() { Price = 3, Controls = [new("Price", Helper.FpField)] });
        await using var visit = await site.OpenAsync(desk);
        await visit.Page.FillAsync("#Price", "<cheap>");
        desk.Stored.Controls = [new("Price", Helper.Hidden)];
        await visit.SaveAsync();
        await visit.SaveAsync();
        Assert.Equal(3, desk.Stored.Price);
        await Expect(visit.Page.GetByRole(AriaRole.Alert)).ToHaveTextAsync("The value '<cheap>' is not valid for Price.");
    }

    [Fact]
    public async Task An_error_with_no_message_element_says_which_field_it_is_about()
    {
        var row = new Cells { Id = 1, Controls = [new("Count", Helper.FpField)] };
        await using var visit = await site.OpenAsync(new Desk<Sheet>("Sheet", new() { Rows = [row] }));
        await visit.Page.FillAsync("#Rows_0__Count", "");
        await visit.SaveAsync();
        await Expect(visit.Page.GetByRole(AriaRole.Alert)).ToHaveTextAsync("Rows, row 1, Count: The value '' is invalid.");
    }

    [Fact]
    public async Task A_query_has_no_companion_that_it_can_do_without()
    {
        Control[] controls =
            [new("Price", Helper.AspFor), new("Count", Helper.FpField), new("Day", Helper.FpField), new("IsOn", Helper.AspFor)];
        var desk = new Desk<Sheet>("Sheet", new() { Method = "get", Price = 1.505m, Day = new(2026, 2, 3), Controls = [.. controls] });
        desk.Refusals = 1;
        await using var visit = await site.OpenAsync(desk, culture: "de-DE");
        await visit.SaveAsync();
        Assert.Equal("?price=1.505&count=0&day=2026-02-03", new Uri(visit.Page.Url).Query);
    }

    // The first save is refused, so that what was typed has to come through the page once more.
    private async Task EditAsync(Sheet sheet, string culture, Func<IPage, Task> edit)
    {
        var isDisabledAgain = sheet.Controls.Exists(control => control.IsDisabled);
        var desk = new Desk<Sheet>("Sheet", sheet) { Refusals = isDisabledAgain ? 0 : 1 };
        await using var visit = await site.OpenAsync(desk, culture: culture);
        await edit(visit.Page);
        for (var tries = desk.Refusals + 1; tries > 0; tries--)
            await visit.SaveAsync();
        Assert.Empty(desk.Errors);
    }
}
