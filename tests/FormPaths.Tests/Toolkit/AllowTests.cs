using System.Text.Json.Nodes;
using System.Text.Json.Serialization;

namespace FormPaths.Tests;

public class AllowTests
{
    private static readonly PathOptions NoAdmin = new() { Allow = step => step.Path.Segments[^1] != "isAdmin" };

    [Theory]
    [InlineData("IsAdmin")]
    [InlineData("['ISADMIN']")]
    [InlineData("is_admin")]
    public void A_member_is_refused_under_each_of_its_names(string name)
    {
        var fields = new Dictionary<string, string> { [name] = "true" };
        Assert.Equal("isAdmin", Assert.Throws<PathException>(() => Nested.Set(new Account(), name, true, NoAdmin)).Path);
        Assert.Equal("isAdmin", Assert.Throws<PathException>(() => Nested.Normalize<Account>(fields, NoAdmin)).Path);
    }

    [Theory]
    [InlineData("stock[17]")]
    [InlineData("stock[\"17\"]")]
    public void A_key_is_refused_however_the_rule_or_the_caller_spells_it(string rule)
    {
        var data = new { Stock = new Dictionary<int, int> { [17] = 1 }, Words = new Dictionary<string, int>(StringComparer.OrdinalIgnoreCase) { ["Pin"] = 2 } };
        var options = new PathOptions { Allow = step => step.Path != rule && step.Path != "words.Pin" };
        Assert.All(["stock.17", "stock['17']", "stock.017", "words.pin"], path => Assert.Throws<PathException>(() => Nested.Set(data, path, 5, options)));
        Assert.Equal(["stock", "words"], Nested.Denormalize(data, options).Keys);
    }

    [Fact]
    public void A_container_that_is_given_whole_may_hold_nothing_that_is_refused()
    {
        object[] rows = [new Account { IsAdmin = true }, new { IsAdmin = true }, new JsonObject { ["IsAdmin"] = true }];
        foreach (var row in rows)
        {
            Assert.Equal("[0].isAdmin", Assert.Throws<PathException>(() => Patch.Empty.Append("", row).ApplyTo(new List<Account>(), NoAdmin)).Path);
            Assert.Throws<PathException>(() => Nested.Set(new Dictionary<string, Account>(), "new", row, NoAdmin));
        }

        Assert.Equal("a", Patch.Empty.Append("", new Account { Name = "a" }).ApplyTo(new List<Account>(), NoAdmin)[0].Name);
    }

    [Fact]
    public void Rows_move_with_what_is_refused_in_each_of_them_but_are_not_removed()
    {
        List<Account> accounts = [new() { Name = "a", IsAdmin = true }, new() { Name = "b" }];
        Assert.Equal("b", Patch.Empty.Reverse("").ApplyTo(accounts, NoAdmin)[0].Name);
        Assert.Contains("neither replaced nor removed", Assert.Throws<PathException>(() => Nested.Remove(accounts, "[1]", NoAdmin)).Message);
    }

    [Fact]
    public void What_is_made_from_the_data_lacks_what_is_refused()
    {
        var data = new JsonObject { ["owner"] = new JsonObject { ["name"] = "a", ["isAdmin"] = true } };
        Assert.False(Nested.Get(data, "owner", new Account(), NoAdmin).IsAdmin);
        Assert.Equal("{name:a}", Describe.Briefly(Nested.Diff(new JsonObject(), data, NoAdmin)[0].After));
        Assert.Equal("{owner:{name:a}}", Describe.Briefly(Nested.Denormalize(data, NoAdmin with { IsLeaf = _ => true })));
        Assert.Equal("{owner:{name:a}}", Describe.Briefly(Nested.Compact(data, NoAdmin)));
        Assert.True(Nested.IsEmpty(new JsonObject { ["isAdmin"] = true }, "", NoAdmin));
    }

    [Fact]
    public void Text_that_is_opened_is_guarded_too()
    {
        var (data, options) = (new JsonObject { ["body"] = """{"isAdmin":true}""" }, NoAdmin with { Open = PathOptions.JsonInText });
        Assert.Throws<PathException>(() => Nested.Copy(data, options));
        Assert.Throws<PathException>(() => Nested.Set(new JsonObject(), "body", data["body"], options));
    }

    public class Account
    {
        public string? Name { get; set; }
        [JsonPropertyName("is_admin")] public bool IsAdmin { get; set; }
    }
}
