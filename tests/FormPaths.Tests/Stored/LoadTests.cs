using System.Collections.Immutable;
using static FormPaths.Tests.Stored.Invoices;

namespace FormPaths.Tests.Stored;

public class LoadTests
{
    [Fact]
    public void Rows_come_in_their_stored_order_with_subtypes_links_and_members_that_do_not_bind()
    {
        var invoice = Example();
        invoice.Lines.Reverse();
        invoice.Charges.AddRange([new Tax { Id = 1, Percent = 25 }, new Fee { Id = 2, Amount = 9 }]);
        invoice.Labels.Add(new() { Id = 4 });
        invoice.Client = new() { Id = 5 };

        var model = FormBinder.Load<InvoiceForm>(invoice).Model;
        Assert.Equal(["A", "B", "C"], model.Lines.Select(line => line.Sku));
        Assert.Equal([new TaxForm(25) { Id = 1 }, new FeeForm(9) { Id = 2 }], model.Charges);
        Assert.Equal((5, 4, "clerk", true), (model.ClientId, Assert.Single(model.LabelIds), model.Author, model.Lines[1].IsShipped));
        Assert.Equal("none", model.Remark);
    }

    [Fact]
    public void It_is_no_post()
    {
        var invoice = new Invoice { Number = "" };
        var form = FormBinder.Load<InvoiceForm>(invoice);
        Assert.False(form.IsValid);
        Assert.Empty(form.Errors);
        Assert.False(form.TryApplyTo(invoice, Find, out _));
    }

    [Fact]
    public void A_cycle_ends_where_the_view_model_does()
    {
        var invoice = Example();
        invoice.Lines.ForEach(line => line.Invoice = invoice);
        invoice.Client = new() { Id = 5, Invoices = { invoice } };
        Assert.Equal(3, FormBinder.Load<InvoiceForm>(invoice).Model.Lines.Count);
    }

    [Fact]
    public void A_view_model_that_leads_back_leaves_the_way_back_empty()
    {
        var root = new Folder { Id = 1 };
        root.Children.Add(new() { Id = 2, Parent = root });
        Assert.Null(FormBinder.Load<Folder>(root).Model.Children[0].Parent);
        Assert.Contains("among its own rows", Assert.Throws<InvalidOperationException>(() => FormBinder.Load<Folder>(root.Children[0])).Message);
    }

    [Fact]
    public void The_model_shares_nothing_mutable_with_the_stored_data()
    {
        var invoice = new Invoice { Extra = new() { ["a"] = 1 }, Limits = { ["day"] = 1 } };
        var model = FormBinder.Load<InvoiceForm>(invoice).Model;
        model.Extra!["a"] = 2;
        model.Limits["day"] = 2;
        Assert.Equal((1, 1), ((int)invoice.Extra["a"]!, invoice.Limits["day"]));
    }

    [Fact]
    public void What_is_not_stored_keeps_its_initial_value_at_any_depth()
    {
        var model = FormBinder.Load<Wider>(new { Inner = new { City = "Oslo" }, Count = (int?)null, Rows = (int[]?)null, Ids = new long[] { 3 } }).Model;
        Assert.Equal(("Oslo", "SE", 4, "own"), (model.Inner.City, model.Inner.Country, model.Count, model.Title));
        Assert.Empty(model.Rows);
        Assert.Equal([3], model.Ids.ToArray());
    }

    [Fact]
    public void A_value_that_does_not_fit_throws_and_names_the_member()
    {
        var mistake = Assert.Throws<InvalidOperationException>(() => FormBinder.Load<Wider>(new { Count = long.MaxValue }));
        Assert.StartsWith("Wider.Count cannot be loaded", mistake.Message);
    }

    public class Folder
    {
        public int Id { get; set; }
        public Folder? Parent { get; set; }
        public List<Folder> Children { get; } = [];
    }

    public class Wider
    {
        public string Title { get; set; } = "own";
        public int Count { get; set; } = 4;
        public Address Inner { get; set; } = new() { Country = "SE" };
        public List<int> Rows { get; set; } = [1];
        public ImmutableArray<int> Ids { get; init; }
    }
}
