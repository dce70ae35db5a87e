using System.Text.Json;
using System.Text.Json.Nodes;
using CsCheck;

namespace FormPaths.Tests;

/// <summary>Each property runs over JSON and over dictionaries and lists, with keys made to confuse a parser.</summary>
public class ToolkitPropertyTests
{
    private static readonly Gen<string> Key = Gen.OneOf(FormPathTests.HostileKey, Gen.OneOfConst("a", "b", "$ref()"));

    private static readonly Gen<object?> Leaf = Gen.OneOf(
        Gen.Const((object?)null), Key.Select(text => (object?)text), Gen.Int[-3, 3].Select(number => (object?)number), Gen.Bool.Select(answer => (object?)answer), Gen.Const((object?)1.5m));

    private static readonly Gen<FormPath> Path = Gen.OneOf(Key.Select(key => new PathSegment(key)), Gen.Int[0, 3].Select(index => new PathSegment(index))).Array[1, 4].Select(steps => FormPath.Create(steps));

    private static readonly Gen<object?> Data = Gen.Select(Tree(3), Gen.Bool, (tree, isJson) => isJson ? JsonSerializer.SerializeToNode(tree) : tree);

    [Theory]
    [InlineData(".", false, false)]
    [InlineData("_", true, false)]
    [InlineData("__", true, true)]
    [InlineData("a.", false, true)]
    public void Normalize_inverts_denormalize_in_any_order_and_through_stored_json(string separator, bool dotted, bool references)
    {
        var options = new PathOptions { Separator = separator, DottedIndexes = dotted, WriteReferences = references };
        foreach (var data in Data.Samples(1500))
        {
            var stored = JsonSerializer.Serialize(Nested.Denormalize(data, options));
            AssertSame(data, Nested.Normalize(JsonSerializer.Deserialize<Dictionary<string, object?>>(stored)!.Reverse(), options));
        }
    }

    [Fact]
    public void Get_follows_set_or_set_fails_and_changes_nothing()
    {
        var (done, refused) = (0, 0);
        foreach (var (data, path, value) in Gen.Select(Data, Path, Data).Samples(4000))
        {
            var before = Json(data);
            try
            {
                AssertSame(value, Nested.Get(Nested.Set(data, path, value), path));
                done++;
            }
            catch (PathException)
            {
                AssertSame(before, data);
                refused++;
            }
        }

        Assert.True(done > 1000 && refused > 500, $"{done} done and {refused} refused");
    }

    [Fact]
    public void With_and_without_never_change_their_source_and_agree_with_set_and_remove()
    {
        foreach (var (data, pick, value) in Gen.Select(Data, Gen.Int[0, 1000], Data).Samples(3000))
        {
            var (before, nodes) = (Json(data), Nested.Walk(data));
            var steps = nodes[pick % nodes.Count].Path.Segments;
            var path = FormPath.Create([.. steps.Select((step, at) => at == steps.Length - 1 && pick % 3 == 0 ? PathSegment.Wildcard : step)]);
            AssertSame(Nested.Set(Nested.Copy(data), path, value), Nested.With(data, path, value));
            if (steps.Length > 0 && Nested.Copy(data) is var copy)
            {
                Assert.True(Nested.Remove(copy, path));
                AssertSame(copy, Nested.Without(data, path));
            }

            AssertSame(before, data);
        }
    }

    [Fact]
    public void Applying_a_diff_gives_its_target()
    {
        var related = Gen.Select(Data, Gen.Int[0, 1000], Data, (data, pick, value) => (data, Nested.With(data, Nested.Walk(data) is var all ? all[pick % all.Count].Path : "", value)));
        foreach (var (before, after) in Gen.OneOf(Gen.Select(Data, Data), related).Samples(3000))
        {
            var (difference, original) = (Nested.Diff(before, after), Json(before));
            Assert.Equal(JsonNode.DeepEquals(original, Json(after)), difference.Count == 0);
            AssertSame(after, difference.ApplyToCopy(before));
            AssertSame(original, before);
            AssertSame(after, difference.ApplyTo(before));
        }
    }

    private static Gen<object?> Tree(int depth) => depth == 0 ? Leaf : Gen.OneOf(
        depth == 3 ? Gen.Const((object?)null) : Leaf,
        Tree(depth - 1).List[0, 3].Select(rows => (object?)rows),
        Gen.Select(Key, Tree(depth - 1)).Array[0, 3].Select(entries => (object?)entries.DistinctBy(entry => entry.Item1).ToDictionary()));

    private static JsonNode? Json(object? data) => JsonSerializer.SerializeToNode(data);

    private static void AssertSame(object? expected, object? actual) =>
        Assert.True(JsonNode.DeepEquals(Json(expected), Json(actual)), $"Expected {Json(expected)?.ToJsonString()} but got {Json(actual)?.ToJsonString()}");
}
