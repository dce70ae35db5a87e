using System.Collections.ObjectModel;
using System.ComponentModel;

namespace FormPaths.Tests;

/// <summary>Objects as applications write them: with fields of any name, wrappers, lazy members and many references.</summary>
public class CopyGraphTests
{
    private static readonly PathOptions NoSecrets = new() { Allow = step => step.Path.Segments[^1].Name is not ("areaCode" or "password") };

    [Fact]
    public void A_graph_whose_longest_path_is_past_the_depth_is_copied()
    {
        var people = Enumerable.Range(0, 1000).Select(_ => new Person()).ToList();
        people.Zip(people.Skip(1)).ToList().ForEach(pair => pair.First.Knows.Add(pair.Second));
        var copy = Nested.Copy(people);
        Assert.Same(copy[999], copy[998].Knows[0]);
    }

    [Fact]
    public void A_set_in_a_cycle_is_filled_once_its_rows_are_whole()
    {
        var member = new Member([], new());
        member.Club.Add(member);
        var copy = Nested.Copy(member);
        Assert.True(copy.Club.TryGetValue(copy, out _));
    }

    [Fact]
    public void A_query_is_run_unless_it_is_private()
    {
        List<int> numbers = [1];
        var (copy, patched) = (Nested.Copy(new { Rows = numbers.Where(_ => true) }), Patch.Empty.Set("sequence", numbers.Select(n => n)).ApplyTo(new Collections()));
        numbers.Add(2);
        Assert.Equal([1, 1], copy.Rows.Concat(patched.Sequence!));
        Assert.NotNull(Nested.Copy(new Holder(numbers.Select<int, int>(_ => throw new InvalidOperationException()))));
    }

    [Fact]
    public void A_member_is_guarded_and_compacted_whatever_its_field_is_called()
    {
        var vault = new Vault();
        Assert.Equal("{rows:[{name:a}]}", Describe.Briefly(Nested.Compact(vault, NoSecrets)));
        Assert.Empty(Nested.Copy(vault, new() { Allow = step => step.Path != "rows" }).Rows);
        Assert.Throws<PathException>(() => Nested.Remove(new List<Vault> { vault }, "[0]", NoSecrets));
        Assert.Equal("{rows:[{name:a,areaCode:1},null],password:x}", Describe.Briefly(vault));
    }

    [Fact]
    public void A_private_reference_is_no_way_round_the_guard()
    {
        var hotel = new Hotel { AreaCode = "1" };
        Assert.Null(Nested.Copy(new { First = new Holder(hotel), Second = hotel }, NoSecrets).Second.AreaCode);
    }

    [Fact]
    public void Neither_a_reference_nor_padding_nor_an_update_reaches_what_is_refused()
    {
        var (data, options) = (new Dictionary<string, object?> { ["a"] = new Hotel { AreaCode = "1" } }, NoSecrets with { WriteReferences = true });
        Assert.All(["$ref(a)", "$ref()"], reference =>
            Assert.Throws<PathException>(() => Patch.Empty.Set(new Dictionary<string, object?> { ["b"] = reference }).ApplyTo(data, options)));
        Assert.Throws<PathException>(() => Nested.Update(data, "a", hotel => throw new ArgumentException($"{hotel}"), options));
        Assert.Throws<PathException>(() => Nested.Set(new List<int>(), "[3]", 5, new() { Allow = step => step.Path != "[1]" }));
    }

    [Fact]
    public void A_member_that_is_loaded_once_is_in_both()
    {
        var blog = new Blog(new Queue<string>(["post"]).Dequeue);
        Assert.Equal(["post", "post"], Nested.Copy(blog).Posts.Concat(blog.Posts));
    }

    [Fact]
    public void A_list_s_listeners_do_not_hear_its_copy()
    {
        var (list, heard) = (new BindingList<int>(), 0);
        list.ListChanged += (_, _) => heard++;
        Nested.Copy(list).Add(1);
        Assert.Equal((0, 0), (heard, list.Count));
    }

    [Fact]
    public void A_setter_that_would_change_the_source_throws()
    {
        var wrapper = new Wrapper(new() { Name = "a" });
        Assert.Contains("Use Copy", Assert.Throws<PathException>(() => Nested.With(wrapper, "name", "b")).Message);
        Assert.Equal(("b", "a"), (Nested.Set(Nested.Copy(wrapper), "name", "b").Name, wrapper.Name));
    }

    [Fact]
    public void Rows_are_told_apart_by_more_than_their_equality()
    {
        var (first, second) = (new Ingredient("a"), new Ingredient("a"));
        Assert.Same(second, Patch.Empty.Reverse("").ApplyTo(new ObservableCollection<Ingredient> { first, second })[0]);

        var set = Nested.Set(new HashSet<Ingredient> { first }, "[0].grams", 2);
        Assert.True(set.TryGetValue(new("a", 2), out _));
    }

    private sealed record Member(HashSet<Member> Club, Hotel Home);

    private sealed class Person
    {
        public List<Person> Knows { get; } = [];
    }

    private sealed class Holder(object value)
    {
        public override string ToString() => $"{value}";
    }

    private sealed class Vault
    {
        private readonly List<Hotel?> _stock = [new() { Name = "a", AreaCode = "1" }, null];
        private readonly string _hash = "x";

        public ReadOnlyCollection<Hotel?> Rows => _stock.AsReadOnly();

        public string Password => _hash;
    }

    private sealed class Blog(Func<string> load)
    {
        private List<string>? _posts;

        public List<string> Posts => _posts ??= [load()];
    }

    private sealed class Wrapper(Hotel hotel)
    {
        public string? Name { get => hotel.Name; set => hotel.Name = value; }
    }
}
