using System.Collections.Immutable;
using System.ComponentModel.DataAnnotations;
using System.Globalization;
using System.Text.Json.Nodes;

namespace FormPaths.Tests;

/// <summary>Applying and editing where the types do not behave as plain data does.</summary>
public class AwkwardTargetTests
{
    [Fact]
    public void Rows_that_the_handler_reordered_or_removed_keep_their_own_fields()
    {
        var stored = new Shelf { Books = [new() { Id = 1, Title = "a" }, new() { Id = 2, Title = "b" }] };
        var form = Bind<Shelf>("books[0].title=&books[1].id=1&books[1].title=A&books[2].id=2");
        form.Model.Books.RemoveAt(0);
        form.Model.Books.Reverse();
        Assert.True(form.TryApplyTo(stored, out _));
        Assert.Equal("[{id:2,title:b},{id:1,title:A}]", Describe.Briefly(stored.Books));
    }

    [Theory]
    [InlineData("locked[0].id=1&locked[0].title=x", "Let it bind")]
    [InlineData("unique[0].title=x&unique[1].title=y", "Use a list")]
    [InlineData("viewed[0]=x", "no public setter")]
    public void A_target_that_would_lose_rows_throws_the_remedy(string post, string remedy)
    {
        var stored = new Shelf { Locked = [new()] };
        Assert.Contains(remedy, Assert.Throws<InvalidOperationException>(() => Bind<ShelfForm>(post).TryApplyTo(stored, out _)).Message);
        Assert.Empty(stored.Unique);
    }

    [Fact]
    public void A_view_model_that_would_lose_rows_gives_an_error() =>
        Assert.Equal("unique", Assert.Single(Bind<Shelf>("unique[0].title=x&unique[1].title=y").Errors).Path);

    [Fact]
    public void A_list_that_a_view_model_only_shows_is_unbound() => Assert.Equal(["viewed[0]"], Bind<Shelf>("viewed[0]=x").Unbound);

    [Fact]
    public void An_object_that_can_be_enumerated_keeps_its_members() => Assert.Equal(["x", "a"], Bind<Basket>("name=x&lines[3]=a").Model.ToList());

    [Fact]
    public void A_list_whose_getter_copies_is_written_back()
    {
        var stored = new Shelf();
        Assert.True(Bind<Shelf>("words=a&words=b").TryApplyTo(stored, out _));
        Nested.Set(stored, "words[0]", "z");
        Assert.Equal(["z", "b"], stored.Words);
        Assert.Throws<PathException>(() => Nested.Set(stored, "viewed[0]", "z"));
    }

    [Fact]
    public void A_blank_id_on_a_nested_object_makes_a_new_one()
    {
        var shared = new Book { Id = 7, Title = "Kept" };
        var stored = new Shelf { Featured = shared };
        Assert.True(Bind<Shelf>("featured.id=0&featured.title=New").TryApplyTo(stored, out _));
        Assert.Equal(("Kept", 0, "New"), (shared.Title, stored.Featured.Id, stored.Featured.Title));
    }

    [Fact]
    public void A_record_that_two_members_share_is_replaced_in_one()
    {
        var room = new Room("Hall");
        var stored = new Shelf { From = room, To = room };
        Assert.True(Bind<Shelf>("from.name=Hall&to.name=Attic").TryApplyTo(stored, out _));
        Assert.Same(room, stored.From);
        Assert.Equal(("Hall", "Attic"), (room.Name, stored.To.Name));
    }

    [Fact]
    public void A_failure_restores_what_a_setter_with_code_had_changed()
    {
        var gauge = new Gauge();
        Assert.False(Bind<GaugeForm>("low=5&high=-1").TryApplyTo(gauge, out _));
        Assert.Equal("high", Assert.Throws<PathException>(() => Patch.Empty.Set("low", 5).Set("high", -1).ApplyTo(gauge)).Path);
        Assert.Equal((0, 0), (gauge.Low, gauge.Revision));
    }

    [Fact]
    public void An_object_that_is_made_anew_keeps_its_private_state() =>
        Assert.Equal(("b", true), Nested.With(new Permit("a").Approve(), "holder", "b") is var permit ? (permit.Holder, permit.IsApproved) : default);

    [Fact]
    public void Json_keeps_its_types_and_the_rows_that_read_as_they_did()
    {
        var stored = new Poll { Extra = JsonNode.Parse("""{"n":1,"code":1,"b":true,"rows":[{"a":1,"hidden":5}]}""") };
        Assert.True(Bind<Poll>("extra.n=2.5&extra.code=007&extra.b=off&extra.rows[0].a=1").TryApplyTo(stored, out _));
        Assert.Equal("""{"n":2.5,"code":"007","b":false,"rows":[{"a":1,"hidden":5}]}""", stored.Extra!.ToJsonString());
    }

    [Fact]
    public void A_flat_map_merges_back_past_subtypes_and_computed_members()
    {
        var data = new { Garage = new Garage { Vehicles = [new Bike()] }, Gauge = new Gauge { Low = 1, High = 1 } };
        Patch.Empty.Set(new Dictionary<string, object?>(Nested.Denormalize(data)) { ["garage.vehicles[0].gears"] = 7 }).ApplyTo(data);
        Assert.Equal(7, ((Bike)data.Garage.Vehicles[0]).Gears);
    }

    [Fact]
    public void An_immutable_stack_keeps_its_order() => Assert.Equal([9, 2, 1], Nested.With(ImmutableStack.Create(1, 2, 3), "[0]", 9).ToList());

    [Fact]
    public void A_closed_view_adds_nothing_through_a_wildcard()
    {
        var json = JsonNode.Parse("""[{"a":1},{"b":1}]""")!;
        new PathView(json) { IsClosed = true }["*.a"] = 5;
        Assert.Equal("""[{"a":5},{"b":1}]""", json.ToJsonString());
    }

    [Fact]
    public void A_lambda_cannot_step_into_a_leaf_or_count_a_list() => Assert.Throws<ArgumentException>(() => Nested.Get(new Trip(), trip => trip.Legs.Count));

    private static FormResult<T> Bind<T>(string post) => FormBinder.Bind<T>(Describe.Fields(post), CultureInfo.InvariantCulture);

    public record ShelfForm(List<LockedBook>? Locked, List<Book>? Unique, List<string>? Viewed);

    public class Shelf
    {
        private readonly List<string> _viewed = [];
        private string _words = "";

        public List<Book> Books { get; set; } = [];
        public List<LockedBook> Locked { get; set; } = [];
        public HashSet<Edition> Unique { get; set; } = [];
        public Book? Featured { get; set; }
        public Room? From { get; set; }
        public Room? To { get; set; }
        public List<string> Words { get => [.. _words.Split(',', StringSplitOptions.RemoveEmptyEntries)]; set => _words = string.Join(',', value); }
        public List<string> Viewed => [.. _viewed];
    }

    public class Basket : IEnumerable<string>
    {
        public string Name { get; set; } = "";
        public List<string> Lines { get; } = [];

        public void Add(string line) => Lines.Add(line);

        public IEnumerator<string> GetEnumerator() => Lines.Prepend(Name).GetEnumerator();

        System.Collections.IEnumerator System.Collections.IEnumerable.GetEnumerator() => GetEnumerator();
    }

    public class Book
    {
        public int Id { get; set; }
        public string? Title { get; set; }
    }

    public class LockedBook
    {
        [Key, Editable(false)] public int Id { get; set; }
        public string? Title { get; set; }
    }

    public class Edition : Book
    {
        public override bool Equals(object? obj) => obj is Edition other && other.Id == Id;

        public override int GetHashCode() => Id;
    }

    public record Room(string Name);

    public record GaugeForm(int Low, int High);

    public class Gauge
    {
        public int Low { get; set => (field, Revision) = value > 0 ? (value, Revision + 1) : throw new ArgumentException("Too low."); }
        public int High { get; set => field = value >= 0 ? value : throw new ArgumentException("Too low."); }
        public int Revision { get; private set; }
    }

    public class Permit(string holder)
    {
        public string Holder { get; } = holder;
        public bool IsApproved { get; private set; }

        public Permit Approve()
        {
            IsApproved = true;
            return this;
        }
    }
}
