using System.Collections.ObjectModel;
using System.Collections.Specialized;
using System.ComponentModel.DataAnnotations;
using System.ComponentModel.DataAnnotations.Schema;
using System.Globalization;
using System.Text.Json.Nodes;

namespace FormPaths.Tests;

public class ApplyTests
{
    private const string Tracks = "tracks[0].id=1&tracks[1].id=2&tracks[2].id=3";

    private readonly Album _album = new()
    {
        Id = 7,
        Stamp = [1, 2],
        Title = "Old",
        Sleeve = "one\ntwo",
        Tracks = { new() { Id = 1, Name = "a", Takes = [new() { Code = "x" }] }, new() { Id = 2, Name = "b", Order = 1, Takes = [new() { Code = "y" }] }, new() { Id = 3, Name = "c", Order = 2 } },
        Credits = [new() { Name = "p", Fee = 5 }],
        Tags = ["t", "u"],
        Prices = { ["eu"] = 10, ["us"] = 11 },
        Extra = new() { ["n"] = 1, ["kept"] = true },
    };

    [Theory]
    [InlineData("title=New&year=1999&confirm=yes", "Changed title Old New|Changed year 0 1999")]
    [InlineData("id=7&stamp=AQI=&title=Old&sleeve=one\r\ntwo&extra.n=1&credits[0].name=p&tags=t&tags=u&" + Tracks, "")]
    [InlineData(Tracks + "&tracks[1].name=B", "Changed tracks[1].name b B")]
    [InlineData("tracks[0].id=3&tracks[1].id=1&tracks[2].id=2", "Moved tracks[0] 2 0")]
    [InlineData("tracks[4].id=2&tracks[9].id=3", "Removed tracks[0] {id:1,name:a,seconds:0,takes:[{code:x,rating:0}]} null")]
    [InlineData(Tracks + "&tracks[3].id=0&tracks[3].name=d", "Added tracks[3] null {id:0,name:d,seconds:180,takes:[]}")]
    [InlineData(Tracks + "&tracks[0].takes[0].code=x&tracks[0].takes[0].rating=5&__List=tracks[1].takes", "Changed tracks[0].takes[0].rating 0 5|Removed tracks[1].takes[0] {code:y,rating:0} null")]
    [InlineData("credits[0].name=q", "Removed credits[0] {name:p} null|Added credits[0] null {name:q}")]
    [InlineData("tags=v", "Removed tags[1] u null|Changed tags[0] t v")]
    [InlineData("prices[eu]=12&prices[jp]=9", "Removed prices[us] 11 null|Changed prices[eu] 10 12|Added prices[jp] null 9")]
    [InlineData("extra.n=2&studio.name=s", "Changed extra.n 1 2|Added studio null {name:s}")]
    [InlineData("password=secret", "Changed password null null")]
    public void Changes_list_what_was_done(string post, string expected)
    {
        Assert.True(Bind(post).TryApplyTo(_album, out var changes));
        Assert.Equal(expected, string.Join('|', changes.Select(change => $"{change.Kind} {change.Path} {Describe.Fully(change.Before)} {Describe.Fully(change.After)}".Replace("\"", ""))));
    }

    [Fact]
    public void Rows_are_updated_in_place_in_the_same_collection_and_numbered()
    {
        var (tracks, third, actions) = (_album.Tracks, _album.Tracks[2], new List<NotifyCollectionChangedAction>());
        tracks.CollectionChanged += (_, change) => actions.Add(change.Action);
        Assert.True(Bind("tracks[0].id=3&tracks[0].name=C&tracks[1].name=new&tracks[2].id=1").TryApplyTo(_album, out _));

        Assert.Same(third, _album.Tracks[0]);
        Assert.Equal("3 C 0|0 new 1|1 a 2", string.Join('|', tracks.Select(track => $"{track.Id} {track.Name} {track.Order}")));
        Assert.Equal(("Old", "x"), (_album.Title, tracks[2].Takes[0].Code));
        Assert.DoesNotContain(NotifyCollectionChangedAction.Reset, actions);
    }

    [Fact]
    public void A_row_without_an_id_inherits_nothing_and_the_view_model_is_the_allow_list()
    {
        Assert.True(Bind("credits[0].name=q&credits[0].fee=9&owner=me").TryApplyTo(_album, out _));
        Assert.Equal((0, "label"), (_album.Credits[0].Fee, _album.Owner));
    }

    [Theory]
    [InlineData("tracks[5].id=1&tracks[9].id=99", "tracks[1]", "tracks[9]")]
    [InlineData("tracks[5].id=1&tracks[9].id=1", "tracks[1]", "tracks[9]")]
    [InlineData("tracks[5].id=1&tracks[5].takes[2].code=y&tracks[6].id=2", "tracks[0].takes[0]", "tracks[5].takes[2]")]
    [InlineData("tracks[5].name=new&tracks[5].takes[0].code=x&tracks[6].id=1", "tracks[0].takes[0]", "tracks[5].takes[0]")]
    [InlineData("id=8", "id", "id")]
    [InlineData("stamp=AQM=", "stamp", "stamp")]
    [InlineData("year=", "year", "year")]
    [InlineData("tags=v&__List=tracks&year=1066", "year", "year")]
    [InlineData("year=soon", "year", "year")]
    public void Any_error_leaves_the_target_untouched(string post, string path, string postedName)
    {
        var (form, before) = (Bind("title=New&" + post), Describe.Fully(_album));
        Assert.False(form.TryApplyTo(_album, out var changes));
        Assert.Equal((false, 0, before), (form.IsValid, changes.Count, Describe.Fully(_album)));
        Assert.Equal((path, postedName), (Assert.Single(form.Errors).Path.ToString(), form.Errors[0].PostedName));
    }

    [Fact]
    public void An_edit_that_equals_overlooks_is_still_saved()
    {
        var stored = new Bookmark { Link = new("https://example.org/a#one"), Seen = new(2026, 1, 1, 12, 0, 0, TimeSpan.Zero) };
        Assert.True(FormBinder.Bind<Bookmark>([new("link", "https://example.org/a#two"), new("seen", "2026-01-01T13:00:00+01:00")]).TryApplyTo(stored, out _));
        Assert.Equal(("#two", 13), (stored.Link.Fragment, stored.Seen.Hour));
    }

    [Fact]
    public void A_command_is_never_applied()
    {
        Assert.False(Bind("title=New&__Command=add:tracks").TryApplyTo(_album, out _));
        Assert.Equal("Old", _album.Title);
    }

    [Fact]
    public void A_posted_member_that_the_target_lacks_throws_before_anything_changes()
    {
        Assert.Matches("AlbumForm.Typo.*NotMapped", Assert.Throws<InvalidOperationException>(() => Bind("title=New&typo=1").TryApplyTo(_album, out _)).Message);
        Assert.Equal("Old", _album.Title);
    }

    [Theory]
    [MemberData(nameof(Models.Positions), MemberType = typeof(Models))]
    public void Every_model_applies_to_an_empty_one_of_its_type_and_then_changes_nothing(int position)
    {
        var model = Models.All[position];
        FormResult<object> Post(object? source) => FormBinder.Bind<object>(Shape.Of(model.GetType()), source is null ? [] : FormBinder.Denormalize(source), CultureInfo.InvariantCulture, null);
        var target = model is Plot ? Nested.Copy(model) : Post(null).Model;
        if (model is Leaves leaves)
            ((Leaves)target).Id = leaves.Id;

        Assert.True(Post(model).TryApplyTo(target, out _));
        Assert.Equal(Describe.Fully(model), Describe.Fully(target));
        Assert.True(Post(model).TryApplyTo(target, out var changes));
        Assert.Empty(changes);
    }

    private static FormResult<AlbumForm> Bind(string post) => FormBinder.Bind<AlbumForm>(Describe.Fields(post), CultureInfo.InvariantCulture);

    public class AlbumForm
    {
        public int Id { get; set; }
        public byte[]? Stamp { get; set; }
        public string? Title { get; set; }
        public string? Sleeve { get; set; }
        public List<TrackForm> Tracks { get; set; } = [];
        public List<NamedForm> Credits { get; set; } = [];
        public string[] Tags { get; set; } = [];
        public Dictionary<string, int> Prices { get; set; } = [];
        public JsonObject? Extra { get; set; }
        public NamedForm? Studio { get; set; }
        public long? Year { get; set; }
        [DataType(DataType.Password)] public string? Password { get; set; }
        [NotMapped] public bool Confirm { get; set; }
        public int Typo { get; set; }
    }

    public record TrackForm(int? Id, string? Name, int Seconds = 180, List<Take>? Takes = null);

    public record NamedForm(string Name);

    public class Bookmark
    {
        public Uri? Link { get; set; }
        public DateTimeOffset Seen { get; set; }
    }

    public class Album
    {
        public int Id { get; set; }
        [Timestamp] public byte[] Stamp { get; set; } = [];
        public string? Title { get; set; }
        public string? Sleeve { get; set; }
        public ObservableCollection<Track> Tracks { get; } = [];
        public List<Credit> Credits { get; set; } = [];
        public List<string> Tags { get; set; } = [];
        public Dictionary<string, decimal> Prices { get; } = [];
        public JsonObject? Extra { get; set; }
        public Credit? Studio { get; set; }
        public int Year { get; set => field = value is 0 or > 1900 ? value : throw new ArgumentOutOfRangeException(nameof(value)); }
        public string? Password { get; set; }
        public string Owner { get; set; } = "label";
    }

    public class Track
    {
        public int Id { get; init; }
        [RowPosition] public int Order { get; set; }
        public string? Name { get; set; }
        public int Seconds { get; set; }
        public List<Take> Takes { get; set; } = [];
    }

    public class Take
    {
        [Key] public string? Code { get; set; }
        public int Rating { get; set; }
    }

    public class Credit
    {
        public string? Name { get; set; }
        public int Fee { get; set; }
    }
}
