using System.Collections.Frozen;
using System.Collections.ObjectModel;
using System.ComponentModel;
using System.Text;

namespace FormPaths.Tests;

public class CopyTests
{
    [Fact]
    public void Back_references_and_shared_objects_keep_their_shape()
    {
        var shelf = Shelf.With("a", "b");
        shelf.Favourite = shelf.Books[1];
        var copy = Nested.Copy(shelf);
        Assert.NotSame(shelf, copy);
        Assert.All(copy.Books, book => Assert.Same(copy, book.Shelf));
        Assert.Same(copy.Books[1], copy.Favourite);
    }

    [Fact]
    public void A_row_that_a_patch_or_a_diff_adds_refers_to_its_new_parent()
    {
        var (shelf, options) = (Shelf.With("a"), new PathOptions { WriteReferences = true });
        Patch.Empty.Append("books", new Book { Title = "b", Shelf = shelf }).ApplyTo(shelf);
        var difference = Nested.Diff(shelf, Shelf.With("a", "b", "c"), options);
        Assert.Equal("books[2]", Assert.Single(difference).Path);

        difference.ApplyTo(shelf, options);
        Assert.Equal([shelf, shelf, shelf], shelf.Books.Select(book => book.Shelf));
    }

    [Fact]
    public void A_collection_of_its_own_class_keeps_its_state_and_comparer()
    {
        var (page, headers) = (new Page { new() { Name = "a" } }, new Headers(StringComparer.OrdinalIgnoreCase) { ["Retry"] = 1 });
        (page.Number, headers.Source) = (3, "proxy");
        foreach (var copy in new[] { Nested.Copy(page), Nested.With(page, "[0].name", "b"), Patch.Empty.Append("", new Hotel()).ApplyToCopy(page) })
        {
            Assert.Equal(3, copy.Number);
            copy.Clear();
        }

        Assert.Equal("a", Assert.Single(page).Name);
        Assert.All([Nested.Copy(headers), Nested.With(headers, "other", 2)], copy => Assert.Equal(("proxy", 1), (copy.Source, copy["RETRY"])));
        Assert.Single(headers);
    }

    [Fact]
    public void Read_only_and_frozen_collections_keep_their_comparers()
    {
        var comparer = StringComparer.OrdinalIgnoreCase;
        var entries = new Dictionary<string, int>(comparer) { ["Retry"] = 1, ["Other"] = 2 };
        foreach (var dictionary in new IReadOnlyDictionary<string, int>[] { entries.AsReadOnly(), entries.ToFrozenDictionary(comparer) })
        {
            Assert.Equal(1, Nested.Copy(dictionary)["RETRY"]);
            Assert.Equal((2, 5), Nested.With(dictionary, "retry", 5) is var changed ? (changed.Count, changed["RETRY"]) : default);
            Assert.Equal(["Other"], Nested.Without(dictionary, "retry").Keys);
        }

        foreach (var set in new IReadOnlySet<string>[] { entries.Keys.ToHashSet(comparer).AsReadOnly(), entries.Keys.ToFrozenSet(comparer) })
            Assert.All([Nested.Copy(set), Patch.Empty.Append("", "New").ApplyToCopy(set)], copy => Assert.True(copy.Contains("RETRY")));
    }

    [Fact]
    public void Objects_that_are_keys_are_found_in_the_copy()
    {
        var hotel = new Hotel();
        var copy = Nested.Copy(new { Hotel = hotel, Set = new Hotels { hotel }, Keyed = new Dictionary<Hotel, int> { [hotel] = 1 } });
        Assert.NotSame(hotel, copy.Hotel);
        Assert.True(copy.Set.Contains(copy.Hotel) && copy.Keyed.ContainsKey(copy.Hotel));
    }

    [Fact]
    public void Private_state_and_what_no_path_enters_are_copied_and_services_are_shared()
    {
        var basket = new Basket(StringComparer.Ordinal);
        var copy = Nested.Copy(basket);
        basket.Fill();
        Assert.Equal((0, 0, "", 0), (copy.Items.Count, copy.Cells[1, 1], $"{copy.Log}", copy.View.Count));

        copy.Fill();
        Assert.Equal((1, 1), (copy.Items.Count, copy.View.Count));
        Assert.Same(basket.Service(), copy.Service());
        Assert.Same(Status.Open, copy.Status);
    }

    [Fact]
    public void A_copy_has_none_of_the_original_s_listeners_and_its_own_storage()
    {
        var (bag, heard) = (new Bag { Name = "a" }, 0);
        bag.PropertyChanged += (_, _) => heard++;
        Nested.Copy(bag).Name = "b";
        Assert.Equal(("c", "a", 0), (Nested.With(bag, "name", "c").Name, bag.Name, heard));
    }

    [Fact]
    public void What_cannot_be_copied_throws_unless_it_is_shared_or_left_out()
    {
        var upload = new { Body = new MemoryStream() };
        Assert.Equal("body", Assert.Throws<PathException>(() => Nested.Copy(upload)).Path);
        Assert.Same(upload.Body, Nested.Copy(upload, new() { IsLeaf = at => at.Value is Stream }).Body);
        Assert.Null(Nested.Copy(upload, new() { Allow = at => at.Value is not Stream }).Body);
    }

    [Fact]
    public void Computed_members_neither_throw_nor_lead_on_without_end()
    {
        Assert.Empty(Nested.Copy(new Survey()).Scores);
        Assert.Equal(["scores"], Nested.Denormalize(new Survey()).Keys);
        Assert.Equal([4], Nested.Diff(new Survey(), new Survey { Scores = [4] }).ApplyTo(new Survey()).Scores);
        Assert.Empty(Nested.Diff(new Survey { Scores = [4] }, new Survey()).ApplyTo(new Survey { Scores = [4] }).Scores);
    }

    [Fact]
    public void An_edit_is_skipped_only_if_nothing_would_change()
    {
        var noon = new DateTime(2026, 3, 4, 12, 0, 0);
        (object Old, object New)[] pairs =
        [
            (new Entity { Id = 1, Name = "old" }, new Entity { Id = 1, Name = "new" }), (1.0m, 1.00m), (1, 1L), (0d, -0d),
            (noon, DateTime.SpecifyKind(noon, DateTimeKind.Utc)),
        ];
        foreach (var (old, replacement) in pairs)
            Assert.Same(replacement, Nested.With(new List<object> { old }, "[0]", replacement)[0]);

        var recipe = new Recipe("Soup", [new("Leek")]);
        Assert.Same(recipe, Nested.With(recipe, each => each.Ingredients[0], new Ingredient("Leek")));
        Assert.Empty(Nested.Without(recipe, each => each.Ingredients[0]).Ingredients);
    }

    [Fact]
    public void A_diff_sees_into_rows_that_are_equal_by_their_id()
    {
        static HashSet<Entity> SetOf(params string[] names) => [.. names.Select(name => new Entity { Id = name.Length, Name = name })];

        Assert.Empty(Nested.Diff(SetOf("a", "bb"), SetOf("bb", "a")));
        Assert.Equal("c", Nested.Diff(SetOf("a"), SetOf("c")).ApplyTo(SetOf("a")).Single().Name);
    }

    public class Shelf
    {
        public List<Book> Books { get; set; } = [];
        public Book? Favourite { get; set; }

        public static Shelf With(params string[] titles)
        {
            var shelf = new Shelf();
            shelf.Books.AddRange(titles.Select(title => new Book { Title = title, Shelf = shelf }));
            return shelf;
        }
    }

    public class Book
    {
        public string? Title { get; set; }
        public Shelf? Shelf { get; set; }
    }

    private sealed class Page : List<Hotel>
    {
        public int Number { get; set; }
    }

    private sealed class Hotels : HashSet<Hotel>;

    private sealed class Headers(IEqualityComparer<string> comparer) : Dictionary<string, int>(comparer)
    {
        public string? Source { get; set; }
    }

    private sealed class Status
    {
        public static readonly Status Open = new();

        public string Name { get; } = "open";
    }

    private sealed class Basket
    {
        private readonly List<string> _contents = [];
        private readonly IComparer<string> _service;

        public Basket(IComparer<string> service) => (_service, View) = (service, _contents.AsReadOnly());

        public ReadOnlyCollection<string> Items => _contents.AsReadOnly();
        public ReadOnlyCollection<string> View { get; }
        public int[,] Cells { get; } = new int[2, 2];
        public StringBuilder Log { get; } = new();
        public Status Status { get; set; } = Status.Open;

        public IComparer<string> Service() => _service;

        public void Fill()
        {
            _contents.Add("a");
            Cells[1, 1] = 7;
            Log.Append('x');
        }
    }

    private sealed class Bag : INotifyPropertyChanged
    {
        private readonly Dictionary<string, string?> _values = [];

        public event PropertyChangedEventHandler? PropertyChanged;

        public string? Name
        {
            get => _values.GetValueOrDefault(nameof(Name));
            set
            {
                _values[nameof(Name)] = value;
                PropertyChanged?.Invoke(this, new(nameof(Name)));
            }
        }
    }

    private sealed class Survey
    {
        public List<int> Scores { get; set; } = [];
        public double Mean => Scores.Average();
        public Survey Reversed => new() { Scores = [.. Enumerable.Reverse(Scores)] };
    }

    private sealed class Entity
    {
        public int Id { get; set; }
        public string? Name { get; set; }

        public override bool Equals(object? obj) => obj is Entity other && other.Id == Id;

        public override int GetHashCode() => Id;
    }
}
