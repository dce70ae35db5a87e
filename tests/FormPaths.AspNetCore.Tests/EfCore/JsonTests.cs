namespace FormPaths.AspNetCore.Tests.EfCore;

/// <summary>What docs/ef-core.md says about lists that are stored as JSON.</summary>
public sealed class JsonTests : IDisposable
{
    private const string Swapped = "signs[0].id=2&signs[1].id=1";
    private const string Inserted = "signs[0].text=new&signs[1].id=1&signs[2].id=2";

    private readonly GardenStore _store = new(new()
    {
        Signs = [new() { Id = 1, Text = "a", Lines = [new() { SignLineId = 5 }] }, new() { Id = 2, Text = "b" }],
        Rules = { new() { Text = "a" }, new() { Text = "b" } },
        Tours = [new() { Id = 1, Text = "a", Sights = [new() { Id = 5 }] }, new() { Id = 2, Text = "b" }],
    });

    [Theory]
    [InlineData("tours[0].id=2&tours[1].id=1", "[{id:2,text:b},{id:1,text:a,sights:[{id:5}]}]")]
    [InlineData("tours[0].text=new&tours[1].id=1&tours[1].text=A", "[{text:new},{id:1,text:A,sights:[{id:5}]}]")]
    [InlineData("tours[0].id=2&tours[0].sights[0].id=5", "[{id:2,text:b,sights:[{id:5}]}]")]
    public void A_complex_collection_takes_every_change(string post, string expected) =>
        Assert.Equal(expected, Describe.Briefly(_store.Save(post).Tours));

    [Fact]
    public void Owned_rows_with_no_id_take_a_new_order() =>
        Assert.Equal(["b", "c", "a"], _store.Save("rules[0].text=b&rules[1].text=c&rules[2].text=a").Rules.Select(rule => rule.Text));

    [Fact]
    public void Owned_rows_with_an_id_keep_their_old_order() => Assert.Equal([1, 2], _store.Save(Swapped).Signs.Select(sign => sign.Id));

    [Fact]
    public void Owned_rows_with_an_id_refuse_a_new_row_before_them() =>
        Assert.Throws<InvalidOperationException>(() => _store.Save(Inserted));

    [Theory]
    [InlineData(Swapped, "[{id:2,text:b},{id:1,text:a,lines:[{signLineId:5}]}]")]
    [InlineData(Inserted, "[{text:new},{id:1,text:a,lines:[{signLineId:5}]},{id:2,text:b}]")]
    public void Copies_of_owned_rows_take_every_change(string post, string expected) =>
        Assert.Equal(expected, Describe.Briefly(_store.Save(post, (_, garden) => garden.Signs = Nested.Copy(garden.Signs)).Signs));

    [Fact]
    public void A_row_that_is_marked_as_owned_is_new_under_another_parent()
    {
        var garden = _store.Save("signs[0].id=1&__List=signs[0].lines&signs[1].id=2&signs[1].lines[0].signLineId=5");
        Assert.Equal("[{id:1,text:a},{id:2,text:b,lines:[{signLineId:5}]}]", Describe.Briefly(garden.Signs));
    }

    public void Dispose() => _store.Dispose();
}
