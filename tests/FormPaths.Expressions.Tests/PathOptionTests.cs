using System.Text.Json.Nodes;

namespace FormPaths.Expressions.Tests;

public class PathOptionTests
{
    private const string Json = """{"disk":{"kind":"ssd"},"disk.size":8,"a[0]":1,"parts":[{"n":1,"x.y":2},{"n":2,"x.y":3}],"user":{"name":"a","pin":7}}""";

    private static readonly PathOptions NoPin = new() { Allow = step => step.Path != "user.pin" && step.Path != "parts[1]" };

    [Theory]
    [InlineData("disk.size * 2", "16")]
    [InlineData("disk.kind", "ssd")]
    [InlineData("sum(parts.x.y)", "5")]
    [InlineData("parts.length", "2")]
    [InlineData(@"a\[0] + 1", "2")]
    public void Keys_with_dots_and_names_on_lists_are_found(string text, string expected)
    {
        var options = new ExpressionOptions { IsStrict = true, Paths = new() { FindKeysWithSeparator = true, NamesReachRows = true } };
        Assert.Equal(expected, Describe.Briefly(PathExpression.Parse(text, options).Evaluate(JsonNode.Parse(Json))));
        Assert.Equal("disk.speed", Assert.Throws<ExpressionException>(() => PathExpression.Parse("disk.speed", options).Evaluate(JsonNode.Parse(Json))).Path);
    }

    [Theory]
    [InlineData("user", "{name:a}")]
    [InlineData("parts.length", "1")]
    [InlineData("last(parts)", "{n:1,x.y:2}")]
    public async Task What_is_refused_is_in_no_result(string text, string expected)
    {
        var data = JsonNode.Parse(Json)!.AsObject();
        Assert.Equal(expected, Describe.Briefly(PathExpression.Parse(text).Evaluate(data, new() { Paths = NoPin })));

        data[".result"] = $"${{{text}}}";
        Assert.Equal(expected, Describe.Briefly(await new ComputedDocument(data, new() { Expressions = new() { Paths = NoPin } }).GetAsync("result")));
    }

    [Fact]
    public async Task A_document_s_set_obeys_the_options()
    {
        var options = NoPin with { FindKeysWithSeparator = true, ReplaceLeaves = true };
        var document = new ComputedDocument(JsonNode.Parse(Json)!.AsObject(), new() { Expressions = new() { Paths = options } });
        Assert.Throws<PathException>(() => document.Set("user", new { Name = "b" }));
        Assert.Throws<PathException>(() => document.Set("parts['1'].n", 5));

        document.Set("disk.size", 9);
        document.Set("disk.kind.name", "tape");
        Assert.Equal("{kind:{name:tape}} 9", $"{Describe.Briefly(await document.GetAsync("disk"))} {await document.GetAsync("['disk.size']")}");
    }

    [Fact]
    public async Task A_resolver_takes_an_object_whose_values_follow_the_document()
    {
        const string Formula = """users.find({ id: ${id}, "kind": "firm", 'is open': true, by: { next: id + 1 } })""";
        var document = new ComputedDocument(
            new JsonObject { ["id"] = 1, [".user"] = Formula },
            new() { Resolvers = { ["users.find"] = new((arguments, _) => new(Describe.Briefly(arguments[0]))) } });
        Assert.Equal("{id:1,kind:firm,is open:true,by:{next:2}}", await document.GetAsync("user"));

        document.Set("id", 5);
        Assert.Contains("next:6", (string?)await document.GetAsync("user"));
        Assert.All(["{ a: 1, a: 2 }", "{ a 1 }", "{ a: 1"], text => Assert.Throws<FormatException>(() => PathExpression.Parse(text)));
    }

    [Fact]
    public async Task An_object_that_is_set_brings_its_order()
    {
        var document = new ComputedDocument(new JsonObject { ["steps"] = new JsonObject { ["wash"] = 1, ["dry"] = 2 }, [".next"] = "${(steps.*).first}" });
        Assert.Equal(1, await document.GetAsync("next"));
        document.Set("steps", new JsonObject { ["dry"] = 2, ["wash"] = 1 });
        Assert.Equal(2, await document.GetAsync("next"));
    }
}
