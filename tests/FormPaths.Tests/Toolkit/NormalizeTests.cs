using System.Text.Json;
using System.Text.Json.Nodes;
using Microsoft.Extensions.Configuration;

namespace FormPaths.Tests;

public class NormalizeTests
{
    [Theory]
    [InlineData("counts[17]=3&counts.42=8&counts[-1]=1", "{counts:{17:3,42:8,-1:1}")]
    [InlineData("sites.a.name=x&Sites.A.AreaCode=1", "{sites:{a:{name:x,areaCode:1}}")]
    [InlineData("watched[\"9\"].name=b&watched[007].name=a&watched[99999999999].name=c", "watched:[{name:a},{name:b},{name:c}]")]
    [InlineData("payload.size[4]=1&tracking_no=T", "payload:{size:[1]},tracking_no:T}")]
    [InlineData("history=", "history:[]")]
    public void The_type_decides_what_a_segment_is(string fields, string expected) =>
        Assert.Contains(expected, Describe.Briefly(Nested.Normalize<Depot>(Describe.Fields(fields))));

    [Theory]
    [InlineData("share=1&Share=2", "conflicts")]
    [InlineData("watched.first.name=a", "a list takes a position")]
    [InlineData("counts.many=1", "cannot be made a Int32")]
    [InlineData("sites.a.name=x&sites.A.name=y", "conflicts")]
    [InlineData("shares=1", "no member 'shares'")]
    public void What_would_be_lost_throws(string fields, string reason) =>
        Assert.Contains(reason, Assert.Throws<PathException>(() => Nested.Normalize<Depot>(Describe.Fields(fields))).Message);

    [Fact]
    public void A_configuration_is_read_with_its_sections()
    {
        const string Json = """{ "Title": "Tour", "Tags": [], "Legs": [{ "Fare": 1.5, "Hotel": { "Name": "Inn" } }, { "Booked": true }] }""";
        var configuration = new ConfigurationBuilder().AddJsonStream(new MemoryStream(System.Text.Encoding.UTF8.GetBytes(Json))).Build();
        var trip = Nested.Normalize<Trip>(configuration.AsEnumerable(), new() { Separator = ":" });
        Assert.Equal("{title:Tour,legs:[{fare:1.5,hotel:{name:Inn}},{booked:true}]}", Describe.Briefly(trip));
        Assert.Equal("Inn", Nested.Get(Nested.Normalize(configuration.AsEnumerable(), new() { Separator = ":" }), "Legs[0].Hotel.Name"));
    }

    [Fact]
    public void What_a_configuration_leaves_out_keeps_its_initial_value()
    {
        var pairs = new Dictionary<string, string?> { ["Main:AreaCode"] = "1", ["Spare"] = null, [@"Roles:DOMAIN\user"] = "a", ["Roles:*"] = "b" };
        var settings = Nested.Normalize<Settings>(pairs, new() { Split = text => text.Split(':').Select(name => (PathSegment)name) });
        Assert.Equal(("own", "1", "own", null), (settings.Main.Name, settings.Main.AreaCode, settings.Spare.Name, settings.Spare.AreaCode));
        Assert.Equal([@"DOMAIN\user", "*"], settings.Roles.Keys);
    }

    [Fact]
    public void An_object_that_is_made_anew_keeps_what_does_not_follow_from_its_arguments()
    {
        var page = new Page("A");
        var copy = Nested.With(page, each => each.Title, "B");
        Assert.Equal((page.Id, "b"), (copy.Id, copy.Slug));
    }

    [Fact]
    public void A_number_fits_whatever_holds_it_exactly()
    {
        Assert.All(new object[] { 3.0m, 3d, 3f, 3L, JsonElement.Parse("3e0") }, number => Assert.Equal(3, Nested.Set(new Leaves(), "whole", number).Whole));
        Assert.Equal((1e21m, 0.00001m), (Nested.Set(new Leaves(), "money", 1e21).Money, Nested.Set(new Leaves(), "money", 1e-5).Money));
        Assert.All(new object[] { 3.5m, 1e10, "3.0", double.NaN }, number => Assert.Throws<PathException>(() => Nested.Set(new Leaves(), "whole", number)));
        Assert.Throws<PathException>(() => Nested.Set(new Leaves(), "money", 1e-40));
    }

    [Fact]
    public void What_a_constructor_or_a_setter_throws_is_a_path_exception()
    {
        Action[] operations =
        [
            () => Nested.With(new Positive(1), "value", -1), () => Nested.Set(new Picky(), "numbers[0].value", 1),
            () => Nested.Normalize<Positive>(Describe.Fields("value=0")), () => Nested.Normalize<Picky>(Describe.Fields("even=3")),
        ];
        Assert.All(operations, operation => Assert.IsAssignableFrom<ArgumentException>(Assert.Throws<PathException>(operation).InnerException));
    }

    [Fact]
    public void A_patch_reads_a_flat_map_s_subtypes_references_and_empty_lists()
    {
        var options = new PathOptions { WriteReferences = true };
        var garage = new Garage { Vehicles = [new Van { Name = "$ref()", Cargo = [new Bike { Gears = 3 }] }] };
        var map = Nested.Denormalize(garage, options).Reverse();
        Assert.Equal(Describe.Fully(garage), Describe.Fully(Patch.Empty.Set(map).ApplyTo(new Garage { Vehicles = [new Bike()] }, options)));

        var cyclic = Patch.Empty.Set(Nested.Denormalize(CopyTests.Shelf.With("a"), options));
        Assert.All([cyclic.ApplyTo(new CopyTests.Shelf(), options), cyclic.ApplyToCopy(new CopyTests.Shelf(), options)], shelf => Assert.Same(shelf, shelf.Books[0].Shelf));
        Assert.Empty(Patch.Empty.Set(Nested.Denormalize(new Collections())).ApplyTo(new Collections { GetOnly = { new() } }).GetOnly);
    }

    [Fact]
    public void What_the_serializer_wrote_for_a_type_is_merged_into_it()
    {
        var garage = new Garage { Favourite = new Van { Plate = "X" } };
        Assert.Equal(Describe.Fully(garage), Describe.Fully(Patch.Empty.Merge("", JsonSerializer.SerializeToNode(garage)).ApplyTo(new Garage())));
        Assert.Equal("T", Patch.Empty.Merge("", new JsonObject { ["tracking_no"] = "T" }).ApplyTo(new Depot()).Tracking);
    }

    [Fact]
    public void A_lambda_that_reads_inside_a_leaf_is_refused()
    {
        Assert.Throws<ArgumentException>(() => Nested.Get(new Leaves { Colour = new(7) }, leaves => leaves.Colour!.Rgb));
        Assert.Equal(0, Nested.Get(new Leaves(), leaves => leaves.Colour!.Rgb));
    }

    [Fact]
    public void A_stored_list_of_changes_reads_back()
    {
        var (before, after) = (new Glossary(), new Glossary { Words = { ["'a.b'"] = "x" }, Settings = { [7] = new() { Key = "k" } } });
        var changes = JsonSerializer.Deserialize<List<PathChange>>(JsonSerializer.Serialize(Nested.Diff(before, after)))!;
        var patch = changes.Aggregate(Patch.Empty, (earlier, change) => earlier.Set(change.Path, change.After));
        Assert.Equal(Describe.Fully(after), Describe.Fully(patch.ApplyTo(before)));
        Assert.Throws<JsonException>(() => JsonSerializer.Deserialize<FormPath>("\"a[\""));
    }

    public class Settings
    {
        private static readonly Hotel Usual = new() { Name = "own" };

        public Hotel Main { get; set; } = Usual;
        public Hotel Spare { get; set; } = Usual;
        public Dictionary<string, string> Roles { get; } = [];
    }

    public class Page(string title)
    {
        public Guid Id { get; } = Guid.NewGuid();
        public string Title { get; } = title;
        public string Slug { get; } = title.ToLowerInvariant();
    }
}
