using System.Collections.Immutable;
using System.Dynamic;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace FormPaths.Tests;

public class ToolkitTests
{
    [Theory]
    [MemberData(nameof(Models.Positions), MemberType = typeof(Models))]
    public void Every_model_is_copied_and_rebuilt_whole(int position)
    {
        var model = Models.All[position];
        var copy = Nested.Copy(model);
        Assert.Equal(Describe.Fully(model), Describe.Fully(copy));
        Assert.Empty(Containers(model).Intersect(Containers(copy), ReferenceEqualityComparer.Instance));

        var rebuilt = new Coercion(PathOptions.Default).To(model.GetType(), Nested.Normalize(Nested.Denormalize(model)), FormPath.Root);
        Assert.Equal(Describe.Fully(model), Describe.Fully(rebuilt));
        Assert.Empty(Nested.Diff(model, rebuilt));
    }

    [Theory]
    [MemberData(nameof(Models.Positions), MemberType = typeof(Models))]
    public void Any_part_of_any_model_can_be_removed_from_a_copy_and_patched_back(int position)
    {
        var model = Models.All[position];
        var original = Describe.Fully(model);
        foreach (var path in Nested.Walk(model).Skip(1).Select(node => node.Path).Where(path => path != "getOnly"))
        {
            var without = Nested.Without(model, path);
            Assert.Equal(original, Describe.Fully(model));
            Assert.Empty(Nested.Diff(model, Nested.Diff(without, model).ApplyToCopy(without)));
        }
    }

    [Fact]
    public void What_cannot_change_in_place_is_replaced_in_its_parent()
    {
        var data = new Dictionary<string, object?>
        {
            ["anonymous"] = new { Name = "a", Size = 1 },
            ["array"] = new[] { 1 },
            ["frozen"] = ImmutableDictionary<int, ImmutableList<Corner>>.Empty,
            ["pair"] = (1, "x"),
        };
        Patch.Empty.Set("anonymous.size", "2").Set("array[2]", 3).Set("frozen.7[1].y", 4).Set("pair.item2", "y").ApplyTo(data);
        Assert.Equal("{anonymous:{name:a,size:2},array:[1,0,3],frozen:{7:[{},{y:4}]},pair:{}}", Describe.Briefly(data));
        Assert.Equal((1, "y"), data["pair"]);
    }

    [Fact]
    public void An_expando_grows_expandos()
    {
        var root = Nested.Set(new ExpandoObject(), "a.b[0]", 1);
        Assert.IsType<ExpandoObject>(Nested.Get(root, "a"));
        Assert.Equal(1, Nested.Get(Nested.With(root, "a.c", 2), "a.b[0]"));
        Assert.False(Nested.Has(root, "a.c"));
    }

    [Fact]
    public void A_json_element_is_read_but_not_changed()
    {
        var element = JsonElement.Parse("""{"rows":[{"n":1.50},{"n":12345678901234567890123456789012345}]}""");
        Assert.Equal(1.50m, Nested.Get(element, "rows.0.n"));
        Assert.Equal("12345678901234567890123456789012345", Nested.Get(element, "rows.1.n")!.ToString());
        Assert.Throws<PathException>(() => Nested.Set(element, "rows[0].n", 2));
    }

    [Fact]
    public void A_json_node_is_cloned_on_its_way_in()
    {
        var (source, target) = (JsonNode.Parse("""{"a":{"b":1}}""")!, new JsonObject());
        Nested.Set(target, "copy", source["a"]);
        Nested.Set(target, "copy.b", 2);
        Assert.Equal("""{"a":{"b":1}}""", source.ToJsonString());
    }

    [Fact]
    public void A_copy_keeps_comparers()
    {
        var data = new { Words = new Dictionary<string, int>(StringComparer.OrdinalIgnoreCase) { ["a"] = 1 }, Set = new HashSet<string>(StringComparer.OrdinalIgnoreCase) { "x" } };
        var copy = Patch.Empty.Set("words.A", 2).Append("set", "X").ApplyToCopy(data);
        Assert.Equal("{words:{a:2},set:[x]} {words:{a:1},set:[x]}", $"{Describe.Briefly(copy)} {Describe.Briefly(data)}");
    }

    [Fact]
    public void A_chain_that_fails_leaves_everything_as_it_was()
    {
        var (trip, picky) = ((Trip)Models.All[0], new Picky());
        var before = Describe.Fully(trip);
        var patch = Patch.Empty.Set("title", "x").Remove("legs[0]").Reverse("seats").Set("tags[9]", "t").Set("legs.*.hotel.name", "h").Set("legs.*.nights", "many");
        Assert.Equal("legs[0].nights", Assert.Throws<PathException>(() => patch.ApplyTo(trip)).Path);
        Assert.Equal(before, Describe.Fully(trip));

        Assert.Throws<PathException>(() => Patch.Empty.Set("huge", 5).Set("even", 3).ApplyTo(picky));
        Assert.Equal(1, picky.Huge);
    }

    [Fact]
    public void Runs_of_a_patch_and_rows_under_a_wildcard_share_nothing()
    {
        var patch = Patch.Empty.Set("tags", new List<string> { "a" }).Append("tags", "b");
        Assert.Equal(["a", "b"], patch.ApplyTo(new Trip()).Tags);
        Assert.Equal(["a", "b"], patch.ApplyTo(new Trip()).Tags);

        var legs = Nested.Set(new Trip { Legs = [new(), new()] }, "legs.*.hotel", new Hotel()).Legs;
        Assert.NotSame(legs[0].Hotel, legs[1].Hotel);
    }

    [Theory]
    [InlineData("a", "a.b")]
    [InlineData("a[0]", "a.b")]
    [InlineData("a[0]", "a.0")]
    [InlineData("", "a")]
    public void Names_that_conflict_throw_in_either_order(string first, string second)
    {
        Assert.Throws<PathException>(() => Nested.Normalize([new(first, 1), new(second, 2)]));
        Assert.Throws<PathException>(() => Nested.Normalize([new(second, 2), new(first, 1)]));
    }

    [Fact]
    public void A_typed_cycle_is_written_as_a_reference_and_restored()
    {
        var (folder, options) = (new Folder { Name = "$ref()" }, new PathOptions { WriteReferences = true });
        folder.Folders.Add(folder);
        var restored = Nested.Normalize<Folder>(Nested.Denormalize(folder, options), options);
        Assert.Equal("$ref()", restored.Name);
        Assert.Same(restored, restored.Folders[0]);
        Assert.All(new Action[] { () => Nested.Keys(folder), () => Nested.Diff(folder, restored), () => Nested.Set(new JsonObject(), "a", folder) },
            operation => Assert.Contains("cycle", Assert.Throws<PathException>(operation).Message));
    }

    [Theory]
    [InlineData(2, true)]
    [InlineData(3, true)]
    [InlineData(4, false)]
    public void Limits_hold_below_and_at_their_value(int size, bool isAllowed)
    {
        var (options, deep) = (new PathOptions { MaxDepth = 3, MaxHoles = 3 }, string.Join('.', Enumerable.Repeat("a", size)));
        Action[] operations =
        [
            () => Nested.Set(null, deep, 1, options), () => Nested.Denormalize(Nested.Set(null, deep, 1), options), () => Nested.Set(new List<int>(), $"[{size}]", 1, options),
            () => Nested.Normalize([new($"[{size}]", 1)], options with { KeepHoles = true }),
        ];
        Assert.All(operations, operation => Assert.Equal(isAllowed, Record.Exception(operation) is not PathException));
    }

    [Fact]
    public void Very_deep_data_throws_instead_of_overflowing_the_stack()
    {
        var (json, list) = ((JsonNode)new JsonArray(), new List<object>());
        for (var depth = 0; depth < 50_000; depth++)
            (json, list) = (depth < 3_000 ? new JsonArray(json) : json, [list]);
        foreach (var data in new object[] { json, list })
            Assert.All(new Action[] { () => Nested.Copy(data), () => Nested.Denormalize(data), () => Nested.Set(new JsonObject(), "a", data) }, operation => Assert.Throws<PathException>(operation));
    }

    [Fact]
    public void Only_public_instance_data_is_reachable()
    {
        var data = new { Action = (Action)Console.WriteLine, Profile = new Profile(), Text = "abc" };
        Assert.All(new[] { "action.method", "action.target", "getType", "text.length", "profile.badges._items", "profile.badges.capacity" }, path => Assert.False(Nested.Has(data, path)));
        Assert.Throws<PathException>(() => Nested.Set(data.Profile, "badges", new List<Badge>()));
        Assert.Throws<PathException>(() => Nested.Set(data.Profile, "name", "x", new() { Allow = step => step.Path != "name" }));
    }

    [Fact]
    public void One_path_serves_values_of_different_types()
    {
        FormPath path = "name";
        Assert.Equal(["a", "b", "c", null], new object[] { new Hotel { Name = "a" }, new Sight { Name = "b" }, new JsonObject { ["name"] = "c" }, 5 }.Select(data => Nested.Get(data, path)));
    }

    [Fact]
    public void A_lambda_that_computes_is_no_path()
    {
        Assert.Throws<ArgumentException>(() => FormPath.Of((Trip trip) => trip.Title!.Trim()));
        Assert.Throws<ArgumentException>(() => FormPath.Of((Trip trip) => trip.Legs[trip.Seats[0]]));
    }

    private static IEnumerable<object> Containers(object model) =>
        Nested.Walk(model).Select(node => node.Value).OfType<object>().Where(value => Container.Of(value) is not null && value is not ValueType);
}
