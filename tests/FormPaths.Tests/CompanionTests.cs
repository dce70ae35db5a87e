using System.ComponentModel.DataAnnotations;
using System.Globalization;

namespace FormPaths.Tests;

public class CompanionTests
{
    [Theory]
    [InlineData("1,13", "1.125")]
    [InlineData("1,130", "1.130")]
    [InlineData("2", "2")]
    public void An_exact_value_counts_only_while_the_text_is_as_it_was_shown(string typed, string expected)
    {
        var form = Bind("de-DE", ("price", typed), ("__Exact", "1,13|1,125|price"));
        Assert.Equal(expected, form.Model.Price.ToString(CultureInfo.InvariantCulture));
        Assert.Empty(form.Unbound);
    }

    [Theory]
    [InlineData("2031-04-05T09:30:00.000", "2031-04-05T09:30", "2031-04-05T09:30:07.1234567+05:45")]
    [InlineData("2031-04-05T09:30", "2031-07-01T10:00", "2031-07-01T10:00:00.0000000+05:45")]
    [InlineData("09:30", "23:15", "2031-04-05T23:15:00.0000000+05:45")]
    [InlineData("2031-04-05", "2032-01-02", "2032-01-02T09:30:07.1234567+05:45")]
    [InlineData("2031-W14", "2031-W15", "2031-04-07T09:30:07.1234567+05:45")]
    [InlineData("05.04.2031 09:30", "06.04.2031", "2031-04-06T00:00:00.0000000+05:45")]
    [InlineData("05.04.2031 09:30", "2031-04-05T09:30-01:00", "2031-04-05T09:30:00.0000000-01:00")]
    public void An_edited_moment_keeps_what_was_not_shown(string shown, string typed, string expected)
    {
        var form = Bind("de-DE", ("due", typed), ("__Exact", $"{shown}|2031-04-05T09:30:07.1234567+05:45|due"));
        Assert.Equal(expected, form.Model.Due?.ToString("O", CultureInfo.InvariantCulture));
    }

    [Fact]
    public void A_forged_value_is_parsed_and_validated_as_if_typed()
    {
        var form = Bind("en-US", ("price", "1"), ("__Exact", "1|5000|price"), ("due", ""), ("__Exact", "|soon|due"), ("__Exact", "!|true|isAdmin"));
        Assert.Equal(["due", "price"], form.Errors.Select(error => error.PostedName).Order());
        Assert.False(form.Model.IsAdmin);
        Assert.Equal(["isAdmin"], form.Unbound);
    }

    [Theory]
    [InlineData("")]
    [InlineData("|")]
    [InlineData("||")]
    [InlineData("1|!|price")]
    [InlineData("1;1|9|price")]
    [InlineData("!|9|price")]
    [InlineData("!|add:tags|__Command")]
    public void A_companion_that_does_not_fit_changes_nothing(string companion)
    {
        var form = Bind("en-US", ("price", "1"), ("__Exact", companion), ("__Kept", companion.Replace("price", "other")), ("__Id", companion));
        Assert.Equal((true, 1m), (form.IsValid, form.Model.Price));
    }

    [Theory]
    [InlineData("a,b", "b,gone,a")]
    [InlineData("a", "a,gone")]
    [InlineData("", "gone")]
    public void Choices_keep_their_order_until_edited_and_what_was_not_offered_always(string ticked, string expected)
    {
        var boxes = ticked.Split(',', StringSplitOptions.RemoveEmptyEntries).Select(value => ("tags", value));
        var form = Bind("en-US", [.. boxes, ("__List", "tags"), ("__Exact", "a;b|b;gone;a|tags"), ("__Kept", "gone|tags")]);
        Assert.Equal(expected, string.Join(',', form.Model.Tags!));
    }

    [Fact]
    public void Kept_choices_stay_away_if_their_control_posts_nothing() => Assert.Null(Bind("en-US", ("__Kept", "gone|tags")).Model.Tags);

    [Theory]
    [InlineData("a|b;c!*%41")]
    [InlineData("one\ntwo\rthree\0\u0085")]
    [InlineData("!")]
    [InlineData("*")]
    public void Any_text_survives_being_carried(string text)
    {
        var companion = CompanionText.Exact("note", ["shown"], [text]);
        Assert.DoesNotContain(companion, char.IsControl);
        Assert.Equal(text, Bind("en-US", ("note", "shown"), ("__Exact", companion)).Model.Note);
    }

    [Theory]
    [InlineData(9, true)]
    [InlineData(10, false)]
    public void Carried_values_count_toward_the_limit_on_fields(int count, bool isAccepted)
    {
        KeyValuePair<string, string>[] fields = [new("__Exact", $"!|{string.Join(';', Enumerable.Range(0, count))}|tags")];
        var failure = Record.Exception(() => FormBinder.Bind<Offer>(fields, options: new() { MaxFields = 10 }));
        Assert.Equal(isAccepted, failure is not FormLimitException { Option: "MaxFields" });
    }

    private static FormResult<Offer> Bind(string culture, params (string Name, string Value)[] fields) =>
        FormBinder.Bind<Offer>(fields.Select(field => KeyValuePair.Create(field.Name, field.Value)), CultureInfo.GetCultureInfo(culture));

    public class Offer
    {
        [Range(0, 100)] public decimal Price { get; set; }
        public DateTimeOffset? Due { get; set; }
        public string? Note { get; set; }
        public List<string>? Tags { get; set; }
        [Editable(false)] public bool IsAdmin { get; set; }
    }
}
