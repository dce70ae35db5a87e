using static FormPaths.Tests.Stored.Invoices;

namespace FormPaths.Tests.Stored;

public class SetTests
{
    private const string Lines = "lines[3].id=10&lines[3].sku=A&lines[5].id=11&lines[5].sku=B&lines[9].sku=C&__Id=12|lines[9].id";

    private readonly Invoice _invoice = Example();

    [Fact]
    public void It_replaces_the_value_its_text_and_its_error_and_leaves_the_others()
    {
        var form = Post($"{Lines}&lines[3].price=dear&lines[5].quantity=many");
        form.Set("lines[0].price", 12.5m);
        Assert.Equal((12.5m, "12.5", "many"), (form.Model.Lines[0].Price, form.Fields["lines[0].price"], form.Fields["lines[1].quantity"]));
        Assert.Equal("lines[1].quantity", Assert.Single(form.Errors).Path);

        form.Set("Lines[1].Quantity", 2L);
        Assert.Equal("Changed lines[0].price|Changed lines[1].quantity", Save(form, _invoice));
    }

    [Fact]
    public void The_model_is_validated_anew()
    {
        var form = Post(Lines);
        form.Set("lines[2].price", 501);
        Assert.Equal("creditLimit: Over the limit.", Errors(form));
        form.Set("creditLimit", 600);
        Assert.True(form.IsValid);
    }

    [Theory]
    [InlineData("author", "boss", "Changed author")]
    [InlineData("lines[2].isShipped", true, "Changed lines[2].isShipped")]
    [InlineData("address.city", "Rome", "Changed address.city")]
    [InlineData("limits.week", 3, "Added limits[week]")]
    [InlineData("extra.b.c", "x", "Added extra.b.c")]
    [InlineData("clientId", 4, "Changed clientId")]
    public void What_was_not_posted_is_saved_and_nothing_beside_it(string path, object value, string changes)
    {
        (_invoice.Address, _invoice.Limits["day"]) = (new() { Id = 2, City = "Oslo", Country = "SE" }, 1);
        _invoice.Extra = new() { ["a"] = 1, ["b"] = new System.Text.Json.Nodes.JsonObject { ["d"] = 2 } };
        var form = Post(Lines);
        form.Set(path, value);
        Assert.Equal(changes, Save(form, _invoice));
    }

    [Fact]
    public void A_list_that_is_set_keeps_the_ids_and_text_of_rows_that_it_had()
    {
        var form = Post(Lines);
        form.Set("lines", new List<LineForm> { form.Model.Lines[2], new() { Sku = "N", Price = 5 } });
        Assert.Equal("C", form.Fields["lines[0].sku"]);
        Save(form, _invoice);
        Assert.Equal([(12, 4m), (0, 5m)], _invoice.Lines.Select(line => (line.Id, line.Price)));
    }

    [Fact]
    public void A_row_that_the_handler_added_still_counts_whole()
    {
        var form = Post(Lines);
        form.Model.Lines.Add(new() { Sku = "N", Quantity = 3 });
        form.Set("lines[3].price", 2);
        Save(form, _invoice);
        Assert.Equal(("N", 3, 2m), (_invoice.Lines[3].Sku, _invoice.Lines[3].Quantity, _invoice.Lines[3].Price));
    }

    [Fact]
    public void One_value_of_a_repeated_name_can_be_set()
    {
        var form = Post("words=a&words=b");
        form.Set("words[1]", "c");
        Save(form, _invoice);
        Assert.Equal(["a", "c"], _invoice.Words);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void It_wins_over_a_lock_in_either_order(bool locksFirst)
    {
        var form = Post($"{Lines}&lines[5].price=1");
        Action[] steps = [() => form.Lock(_invoice, at => at.Value is Line { IsShipped: true }), () => form.Set("lines[1].price", 8)];
        Array.ForEach(locksFirst ? steps : [steps[1], steps[0]], step => step());
        Assert.True(form.IsLocked("lines[1].price"));
        Assert.Equal("Changed lines[1].price", Save(form, _invoice));
        Assert.Equal(8, _invoice.Lines[1].Price);
    }

    [Fact]
    public void A_stale_token_can_be_renewed()
    {
        var form = Post("version=6");
        Assert.False(form.TryApplyTo(_invoice, out _));
        form.Set("version", _invoice.Version);
        Assert.True(form.TryApplyTo(_invoice, out _));
    }

    [Fact]
    public void A_struct_is_replaced()
    {
        var form = Bind<Point>("x=1");
        form.Set("y", 2);
        Assert.Equal(new(1, 2), form.Model);
    }

    [Theory]
    [InlineData("lines[0].prise", "Did you mean 'price'?")]
    [InlineData("lines.price", "a list takes a position")]
    [InlineData("lines[3].price", "no row at position 3")]
    [InlineData("lines.*.price", "wildcard")]
    [InlineData("lines[0].quantity", "cannot be made a Int32")]
    [InlineData("total", "no public setter")]
    public void A_wrong_path_or_value_throws_and_changes_nothing(string path, string message)
    {
        var form = Post(Lines);
        Assert.Contains(message, Assert.Throws<PathException>(() => form.Set(path, 1.5m)).Message);
        Assert.Equal("", Save(form, _invoice));
    }

    public readonly record struct Point(int X, int Y);
}
