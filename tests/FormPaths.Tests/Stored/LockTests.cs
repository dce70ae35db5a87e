using static FormPaths.Tests.Stored.Invoices;

namespace FormPaths.Tests.Stored;

public class LockTests
{
    private const string First = "lines[0].id=10&lines[0].sku=A";
    private const string Shipped = "lines.index=0&lines.index=1&lines.index=2&__Id=11|lines[1].id";
    private const string Last = "lines[2].id=12&lines[2].sku=C";
    private const string All = $"{First}&{Shipped}&{Last}";
    private const string PutBack = "A locked row cannot be removed, so it has been put back.";

    private readonly Invoice _invoice = Example();

    [Fact]
    public void The_rule_is_asked_from_the_top_down_with_stored_values_at_stored_positions()
    {
        var asked = new Dictionary<string, object?>();
        Locked($"lines[0].id=12&lines[1].id=10&lines[1].sku=typed&lines[2].sku=new", at => !asked.TryAdd($"{at.Path}", at.Value) || IsShipped(at));
        Assert.Equal(("A", 500m, "none"), (asked["lines[0].sku"], asked["creditLimit"], asked["remark"]));
        Assert.Same(_invoice.Lines[1], asked["lines[1]"]);
        Assert.DoesNotContain("lines[1].sku", asked.Keys);
        Assert.Equal(1, asked["lines[3].quantity"]);
    }

    [Fact]
    public void A_locked_row_that_posts_only_its_id_is_valid_and_has_its_stored_values()
    {
        var form = Post($"{All}&lines[0].quantity=2");
        Assert.False(form.IsValid);
        form.Lock(_invoice, IsShipped);
        Assert.Equal(("B", 3m, "sent"), (form.Model.Lines[1].Sku, form.Model.Lines[1].Price, form.Model.Lines[1].Notes[0].Text));
        Assert.Equal((true, false), (form.IsLocked("lines[1].notes[0].text"), form.IsLocked("Lines[0].Sku")));
        Assert.Equal("Changed lines[0].quantity", Save(form, _invoice));
    }

    [Theory]
    [InlineData("lines[1].price=9", "lines[1].price: This is locked, so '9' was not saved.")]
    [InlineData("lines[1].price=cheap", "lines[1].price: This is locked, so 'cheap' was not saved.")]
    [InlineData("lines[1].sku=", "lines[1].sku: This is locked and cannot be changed.")]
    [InlineData("lines[1].notes[0].id=2&lines[1].notes[0].text=x", "lines[1].notes[0].text: This is locked, so 'x' was not saved.")]
    [InlineData("lines[1].notes[0].id=2&lines[1].notes[1].text=more", "lines[1].notes: This is locked, so 'more' was not saved.")]
    [InlineData("__List=lines[1].notes", "lines[1].notes: This is locked and cannot be changed.")]
    [InlineData("__Command=add:lines[1].notes", "lines[1].notes: This is locked and cannot be changed.")]
    [InlineData("__Command=remove:lines[1]", $"lines[1]: {PutBack}")]
    public void A_post_that_changes_a_locked_row_is_an_error_that_quotes_it(string forged, string error)
    {
        var form = Locked($"{All}&lines[0].quantity=5&{forged}", IsShipped);
        AssertRefused(form, _invoice, error);
        Assert.Equal(("B", 3m, 1), (form.Model.Lines[1].Sku, form.Model.Lines[1].Price, form.Model.Lines[1].Notes.Count));
        Assert.Equal("5", form.Fields["lines[0].quantity"]);
        Assert.Null(form.Command);
    }

    [Fact]
    public void A_locked_value_may_be_posted_as_it_is() =>
        Assert.Equal("", Save(Locked($"{All}&lines[1].price=3.00&lines[1].sku=B&lines[1].notes[0].id=2", IsShipped), _invoice));

    [Fact]
    public void A_row_that_was_left_out_comes_back_and_the_others_keep_their_text_and_errors()
    {
        var form = Locked($"{First}&{Last}&lines[2].price=dear", IsShipped);
        AssertRefused(form, _invoice, $"lines[2].price: The value 'dear' is not valid for Price. | lines[1]: {PutBack}");
        Assert.Equal(("B", "dear"), (form.Model.Lines[1].Sku, form.Fields["lines[2].price"]));
    }

    [Fact]
    public void A_row_that_holds_a_locked_row_cannot_be_left_out() =>
        AssertRefused(Locked($"{First}&lines[1].id=11&lines[1].sku=B", IsSigned), _invoice, $"lines[2]: {PutBack}");

    [Fact]
    public void A_row_with_a_locked_field_can_be_removed() =>
        Assert.Equal("Removed lines[1]|Removed lines[2]", Save(Locked(First, Paths("lines.*.price")), _invoice));

    [Fact]
    public void A_locked_row_cannot_move_to_another_parent()
    {
        var form = Locked($"{All}&lines[1].sku=B&__List=lines[2].notes&lines[0].notes[0].id=1&lines[0].notes[1].id=3", IsSigned);
        AssertRefused(form, _invoice, $"lines[0].notes: This is locked, so '3' was not saved. | lines[2].notes[0]: {PutBack}");
        Assert.Equal([1, 0, 1], form.Model.Lines.Select(line => line.Notes.Count));
    }

    [Fact]
    public void A_row_that_moves_takes_its_locks_along()
    {
        const string Move = $"{All}&lines[1].sku=B&__List=lines[0].notes&lines[2].notes[0].id=3&lines[2].notes[1].id=1";
        var rule = Paths("lines[0].notes.*.text");
        AssertRefused(Locked($"{Move}&lines[2].notes[1].text=x", rule), _invoice, "lines[2].notes[1].text: This is locked, so 'x' was not saved.");
        Save(Locked(Move, rule), _invoice);
        Assert.Equal(["agreed", "loose"], _invoice.Lines[2].Notes.Select(note => note.Text));
    }

    [Fact]
    public void Reordering_does_not_get_past_a_rule_by_position() => AssertRefused(
        Locked("lines[0].id=12&lines[0].sku=C&lines[0].price=1&lines[1].id=10&lines[1].sku=A&lines[1].price=1", Paths("lines[0].price")),
        _invoice,
        "lines[1].price: This is locked, so '1' was not saved.");

    [Fact]
    public void A_new_row_s_locked_member_has_its_initial_value()
    {
        var rule = Paths("lines.*.quantity");
        AssertRefused(Locked("lines[0].sku=N&lines[0].quantity=9", rule), _invoice, "lines[0].quantity: This is locked, so '9' was not saved.");
        Save(Locked("lines[0].sku=N", rule), _invoice);
        Assert.Equal(1, Assert.Single(_invoice.Lines).Quantity);
    }

    [Theory]
    [InlineData("lines[0].id=11&lines[1].id=10&lines[2].id=12", "lines")]
    [InlineData("lines[0].id=10&lines[1].id=11", "lines")]
    [InlineData("lines[0].id=10&lines[1].id=11&lines[2].id=12&__Command=up:lines[1]", "lines")]
    [InlineData("words=b&words=a", "words")]
    [InlineData("labelIds=2", "labelIds")]
    [InlineData("limits[day]=2", "limits.day")]
    [InlineData("limits[day]=1&limits[week]=2", "limits")]
    [InlineData("extra.a=2", "extra")]
    [InlineData("address.id=&address.city=Oslo", "address")]
    [InlineData("address.city=Rome", "address.city")]
    [InlineData("charges[0].$type=tax&charges[0].id=1", "charges")]
    [InlineData("remark=mine", "remark")]
    public void Nothing_that_is_locked_whole_can_be_changed(string forged, string path)
    {
        _invoice.Words.AddRange(["a", "b"]);
        _invoice.Labels.Add(new() { Id = 1 });
        _invoice.Charges.Add(new Fee { Id = 1 });
        (_invoice.Limits["day"], _invoice.Extra, _invoice.Address) = (1, new() { ["a"] = 1 }, new() { Id = 2, City = "Oslo" });

        var form = Locked(forged, _ => true);
        Assert.Equal(path, Assert.Single(form.Errors).Path);
        Assert.Equal(Describe.Fully(FormBinder.Load<InvoiceForm>(_invoice).Model).Replace("\"version\":7", "\"version\":0"), Describe.Fully(form.Model));
        Assert.Equal("", Save(Locked("", _ => true), _invoice));
    }

    [Fact]
    public void A_subtype_s_row_is_found_by_its_base_type_s_id_whichever_of_its_own_members_are_posted()
    {
        _invoice.Charges.Add(new Fee { Id = 2, Amount = 5 });
        Assert.Equal("", Save(Post("charges[0].$type=fee&charges[0].id=2"), _invoice));
    }

    [Fact]
    public void A_locked_entry_stays_and_the_others_change()
    {
        (_invoice.Limits["day"], _invoice.Limits["week"]) = (1, 2);
        AssertRefused(Locked("limits[week]=3", Paths("limits.day")), _invoice, $"limits: {PutBack}");
        Assert.Equal("Changed limits[week]", Save(Locked("limits[day]=1&limits[week]=3", Paths("limits.day")), _invoice));
    }

    [Fact]
    public void A_token_is_compared_even_if_the_rule_locks_it() =>
        AssertRefused(Locked("version=6", _ => true), _invoice, "version: Someone else has changed this since you opened it. Nothing was saved.");

    [Fact]
    public void Members_that_do_not_bind_are_refilled_and_a_carried_id_is_not()
    {
        var model = Locked(All, _ => false).Model;
        Assert.Equal(("clerk", true, 0, 0), (model.Author, model.Lines[1].IsShipped, model.Lines[1].Id, model.Version));
    }

    [Fact]
    public void A_rule_over_several_members_sees_the_locked_values()
    {
        var form = Bind<InvoiceForm>($"number=1&{All}&lines[0].price=498");
        form.Lock(_invoice, at => IsShipped(at) || at.Path == "creditLimit");
        Assert.Equal("creditLimit: Over the limit.", Errors(form));
    }

    [Fact]
    public void A_locked_value_that_breaks_its_own_rule_does_not_stop_the_save()
    {
        (_invoice.Number, _invoice.Lines[1].Quantity) = ("", 0);
        var form = Bind<InvoiceForm>($"creditLimit=400&{All}");
        form.Lock(_invoice, at => IsShipped(at) || at.Path == "number");
        Assert.Equal("Changed creditLimit", Save(form, _invoice));
    }

    [Fact]
    public void An_added_error_stays()
    {
        var form = Post(All);
        form.AddError("lines[1].sku", "Mine.");
        form.Lock(_invoice, IsShipped);
        Assert.Equal("lines[1].sku: Mine.", Errors(form));
    }

    [Theory]
    [InlineData("", "")]
    [InlineData("&lines[2].quantity=many", "lines[2].quantity: The value 'many' is not valid for Quantity.")]
    [InlineData("&lines[2].quantity=0", "lines[2].quantity: The field Quantity must be between 1 and 99.")]
    public void An_error_that_found_no_room_comes_once_the_others_are_gone(string last, string errors)
    {
        var form = Bind<InvoiceForm>($"number=1&creditLimit=x&{All}&lines[0].price=x{last}", new() { MaxErrors = 2 });
        form.Set("creditLimit", 100);
        form.Set("lines[0].price", 1);
        form.Lock(_invoice, IsShipped);
        Assert.Equal((errors, errors is ""), (Errors(form), form.IsValid));
    }

    [Fact]
    public void A_second_lock_adds_to_the_first()
    {
        var form = Locked(All, IsShipped);
        form.Lock(_invoice, Paths("number"));
        Assert.True(form.IsLocked("number") && form.IsLocked("lines[1]"));
    }

    [Fact]
    public void Locks_follow_rows_that_the_handler_sorts()
    {
        var form = FormBinder.Load<InvoiceForm>(_invoice);
        form.Lock(_invoice, IsShipped);
        form.Model.Lines.RemoveAt(0);
        Assert.Equal((true, false), (form.IsLocked("lines[0]"), form.IsLocked("lines[1]")));
    }

    [Fact]
    public void Locking_inside_rows_with_no_id_throws()
    {
        _invoice.Words.Add("a");
        var mistake = Assert.Throws<InvalidOperationException>(() => Locked("", Paths("words[0]")));
        Assert.Contains("lock the whole list", mistake.Message);
    }

    private static bool IsShipped(PathMatch at) => at.Value is Line { IsShipped: true };

    private static bool IsSigned(PathMatch at) => at.Value is Note { IsSigned: true };

    private FormResult<InvoiceForm> Locked(string post, Func<PathMatch, bool> rule)
    {
        var form = Post(post);
        form.Lock(_invoice, rule);
        return form;
    }
}
