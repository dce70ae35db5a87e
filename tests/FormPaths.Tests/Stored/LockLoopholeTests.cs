using static FormPaths.Tests.Stored.Invoices;

namespace FormPaths.Tests.Stored;

/// <summary>Posts and orders of calls by which a lock could be got round, or an error lost.</summary>
public class LockLoopholeTests
{
    private const string All = "lines[0].id=10&lines[0].sku=A&lines[1].id=11&lines[1].sku=B&lines[2].id=12&lines[2].sku=C";

    private readonly Invoice _invoice = Example();

    [Fact]
    public void A_row_moved_under_a_new_parent_keeps_its_locked_field()
    {
        var note = _invoice.Lines[2].Notes[0];
        var form = Post($"{All}&__List=lines[2].notes&lines[3].sku=N&lines[3].notes[0].id=3&lines[3].notes[0].text=forged");
        form.Lock(_invoice, at => at.Parent is Note { IsSigned: true } && at.Value is string);
        form.TryApplyTo(_invoice, Find, out _);
        Assert.Equal("agreed", note.Text);
    }

    [Fact]
    public void A_zero_id_beside_a_carried_one_does_not_get_past_a_locked_field()
    {
        var line = _invoice.Lines[1];
        var form = Post("lines[0].id=0&__Id=11|lines[0].id&lines[0].sku=B&lines[0].price=99");
        form.Lock(_invoice, at => Paths("lines.*.id")(at) || (at.Parent is Line { IsShipped: true } && Paths("lines.*.price")(at)));
        form.TryApplyTo(_invoice, Find, out _);
        Assert.Equal(3m, line.Price);
    }

    [Fact]
    public void Another_spelling_of_a_locked_key_does_not_change_it()
    {
        var stored = new Quota { Limits = { ["day"] = 1 } };
        var form = Bind<QuotaForm>("limits[day]=1&limits[DAY]=9");
        form.Lock(stored, at => at.Path == "limits.day" || at.Value is 1);
        form.TryApplyTo(stored, out _);
        Assert.Equal(1, stored.Limits["day"]);
    }

    [Theory]
    [InlineData("limits[day]=9", "limits.day", "number")]
    [InlineData("address.id=2&address.city=Rome", "address.city", "address")]
    [InlineData(All + "&lines[1].price=9", "lines.*.price", "lines")]
    public void A_second_lock_keeps_the_first_one_s_refusal(string post, string first, string second)
    {
        (_invoice.Limits["day"], _invoice.Address) = (1, new() { Id = 2, City = "Oslo", Country = "NO" });
        var form = Post(post);
        form.Lock(_invoice, Paths(first));
        Assert.Contains("was not saved", Errors(form));
        form.Lock(_invoice, Paths(second));
        Assert.Contains("was not saved", Errors(form));
    }

    [Fact]
    public void Setting_one_value_of_a_repeated_name_keeps_another_s_parse_error()
    {
        var form = Post("labelIds=1&labelIds=abc");
        Assert.False(form.IsValid);
        form.Set("labelIds[0]", 2);
        Assert.False(form.IsValid, string.Join(',', form.Model.LabelIds));
    }

    [Fact]
    public void Setting_one_value_of_a_repeated_name_does_not_unlock_the_others()
    {
        _invoice.Words.AddRange(["a", "b"]);
        var form = Post("words=forged&words=b");
        form.Set("words[1]", "c");
        form.Lock(_invoice, Paths("words"));
        form.TryApplyTo(_invoice, Find, out _);
        Assert.Equal("a", _invoice.Words[0]);
    }

    [Theory]
    [InlineData(true, "", "extra.b", "extra")]
    [InlineData(false, "", "extra.b", "extra")]
    [InlineData(true, "words[0]=a&words[1]=b", "words[1]", "words")]
    [InlineData(false, "words[0]=a&words[1]=b", "words[1]", "words")]
    public void Set_wins_inside_what_is_locked_whole(bool locksFirst, string post, string path, string locked)
    {
        _invoice.Extra = new() { ["a"] = 1 };
        _invoice.Words.AddRange(["a", "b"]);
        var form = Post(post);
        Action[] steps = [() => form.Lock(_invoice, Paths(locked)), () => form.Set(path, "x")];
        Array.ForEach(locksFirst ? steps : [steps[1], steps[0]], step => step());
        Assert.Contains(path, Save(form, _invoice));
    }

    [Fact]
    public void A_locked_entry_is_in_the_model_after_another_was_set()
    {
        _invoice.Limits["day"] = 1;
        var form = Post("");
        form.Set("limits.week", 3);
        form.Lock(_invoice, Paths("limits.day"));
        Assert.Contains("day", form.Model.Limits.Keys);
    }

    [Fact]
    public void Lock_does_not_write_into_a_shared_record()
    {
        var form = Bind<PersonForm>("name=x");
        form.Lock(new Person { Home = new() { City = "Secret" } }, Paths("home"));
        Assert.Null(Bind<PersonForm>("name=other").Model.Home.City);
    }

    [Fact]
    public void A_locked_entry_cannot_change_its_subtype()
    {
        var stored = new Tariff { Charges = { ["a"] = new Fee { Amount = 5 } } };
        var form = Bind<TariffForm>("charges[a].$type=tax&charges[a].percent=0");
        form.Lock(stored, Paths("charges.a"));
        form.TryApplyTo(stored, out _);
        Assert.IsType<Fee>(stored.Charges["a"]);
    }

    [Fact]
    public void A_row_that_the_markers_leave_out_of_a_locked_list_is_still_an_error()
    {
        var form = Post($"{All}&lines.index=0&lines.index=1&lines.index=2&lines[7].sku=typed");
        Assert.False(form.IsValid);
        form.Lock(_invoice, Paths("lines"));
        Assert.False(form.IsValid);
    }

    [Fact]
    public void Reordering_by_set_before_lock_does_not_let_a_visitor_drop_a_locked_row()
    {
        var form = Post("lines[0].id=10&lines[0].sku=A&lines[1].id=12&lines[1].sku=C");
        form.Set("lines", form.Model.Lines.OrderBy(line => line.Sku).ToList());
        form.Lock(_invoice, at => at.Value is Line { IsShipped: true });
        form.TryApplyTo(_invoice, Find, out _);
        Assert.Contains(_invoice.Lines, line => line.IsShipped);
    }

    [Fact]
    public void A_row_that_was_locked_on_its_page_and_is_free_now_comes_back_as_it_is_stored()
    {
        var form = Post("lines[0].id=10&lines[0].sku=A&lines[1].id=11&lines[2].id=12&lines[2].sku=C");
        form.Lock(_invoice, _ => false);
        Assert.Equal(("B", 3m), (form.Model.Lines[1].Sku, form.Model.Lines[1].Price));
        Assert.Equal("", Save(form, _invoice));
    }

    [Fact]
    public void A_path_with_the_page_s_prefix_is_told_to_leave_it_out() =>
        Assert.Contains("Leave out 'invoice'", Assert.Throws<PathException>(() => Post("").Set("invoice.number", "1")).Message);

    public class Quota
    {
        public Dictionary<string, int> Limits { get; } = new(StringComparer.OrdinalIgnoreCase);
    }

    public class QuotaForm
    {
        public Dictionary<string, int> Limits { get; set; } = [];
    }

    public class Tariff
    {
        public Dictionary<string, Charge> Charges { get; } = [];
    }

    public class TariffForm
    {
        public Dictionary<string, ChargeForm> Charges { get; set; } = [];
    }

    public class Person
    {
        public string? Name { get; set; }
        public Address Home { get; set; } = new();
    }

    public record HomeForm(string? City)
    {
        public static readonly HomeForm Empty = new((string?)null);
    }

    public class PersonForm
    {
        public string? Name { get; set; }
        public HomeForm Home { get; set; } = HomeForm.Empty;
    }
}
