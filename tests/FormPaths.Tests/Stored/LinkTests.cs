using static FormPaths.Tests.Stored.Invoices;

namespace FormPaths.Tests.Stored;

public class LinkTests
{
    private readonly Invoice _invoice = new() { Client = new() { Id = 5 }, Labels = { new() { Id = 1 }, new() { Id = 2 } } };

    [Theory]
    [InlineData("labelIds=2&labelIds=1&labelIds=2&clientId=5", "", "1 2")]
    [InlineData("labelIds=3&labelIds=2", "Removed labelIds[0]|Added labelIds[0]", "2 3")]
    [InlineData("__List=labelIds", "Removed labelIds[0]|Removed labelIds[1]", "")]
    [InlineData("", "", "1 2")]
    public void A_list_of_ids_links_and_unlinks(string post, string changes, string labels)
    {
        Assert.Equal(changes, Save(Post(post), _invoice));
        Assert.Equal(labels, string.Join(' ', _invoice.Labels.Select(label => label.Id)));
    }

    [Theory]
    [InlineData("clientId=6", 6)]
    [InlineData("clientId=", null)]
    public void One_id_replaces_the_reference_and_leaves_the_old_record_alone(string post, int? id)
    {
        var old = _invoice.Client!;
        Assert.True(Post(post).TryApplyTo(_invoice, Find, out var changes));
        Assert.Equal(new(PathChangeKind.Changed, "clientId", 5, id), Assert.Single(changes));
        Assert.Equal((id, 5), (_invoice.Client?.Id, old.Id));
    }

    [Theory]
    [InlineData("number=X&labelIds=3&labelIds=404", "labelIds")]
    [InlineData("number=X&clientId=404", "clientId")]
    public void An_id_that_is_not_found_is_an_error(string post, string path) =>
        AssertRefused(Post(post), _invoice, $"{path}: '404' was not found. Someone else may have removed it.");

    [Fact]
    public void Without_a_finder_a_posted_link_throws_even_if_it_is_unchanged()
    {
        Assert.True(Post("").TryApplyTo(_invoice, out _));
        var mistake = Assert.Throws<InvalidOperationException>(() => Post("clientId=5").TryApplyTo(_invoice, out _));
        Assert.Contains("no finder", mistake.Message);
    }

    [Fact]
    public void Each_record_is_looked_for_once_and_new_rows_get_theirs()
    {
        var (asked, basket) = (0, new Basket());
        object? Count(Type type, object?[] key) => ++asked > 0 ? Find(type, key) : null;
        Assert.True(Bind<BasketForm>("items[0].clientId=3&items[1].clientId=3").TryApplyTo(basket, Count, out var changes));
        Assert.Equal((1, 3), (asked, basket.Items[0].Client.Id));
        Assert.Same(basket.Items[0].Client, basket.Items[1].Client);
        Assert.Equal(3, ((Dictionary<string, object?>)changes[0].After!)["clientId"]);
    }

    [Fact]
    public void A_reference_that_cannot_be_null_is_not_unlinked() => AssertRefused(
        Bind<BasketForm>("items[0].id=1&items[0].clientId="),
        new Basket { Items = { new(new() { Id = 3 }) { Id = 1 } } },
        "items[0].clientId: A value is required.");

    [Fact]
    public void A_foreign_key_stands_in_for_a_reference_that_was_not_loaded()
    {
        var stored = new Unloaded { ClientId = 8 };
        Assert.Equal(8, FormBinder.Load<ItemForm>(stored).Model.ClientId);
        Assert.Equal("", Save(Bind<ItemForm>("clientId=8"), stored));
        Assert.Equal("Changed clientId", Save(Bind<ItemForm>("clientId="), stored));
        Assert.Null(stored.ClientId);
    }

    [Fact]
    public void A_wrong_member_throws_and_suggests_the_nearest() =>
        Assert.EndsWith("Did you mean 'Labels'?", Assert.Throws<InvalidOperationException>(() => FormBinder.Load<Misspelt>(_invoice)).Message);

    public class Misspelt
    {
        [Links("Lables")] public int[] LabelIds { get; set; } = [];
    }

    public class Basket
    {
        public List<Item> Items { get; } = [];
    }

    public class Item(Client client)
    {
        public int Id { get; set; }
        public Client Client { get; set; } = client;
    }

    public class Unloaded
    {
        public int? ClientId { get; set; }
        public Client? Client { get; set; }
    }

    public record BasketForm(List<ItemForm> Items);

    public record ItemForm(int Id, [Links("Client")] int? ClientId);
}
