using System.Globalization;
using System.Text.Json.Nodes;
using CsCheck;

namespace FormPaths.Expressions.Tests;

public class DocumentTests
{
    private const string Order = """
        {
          "parts": [{ "price": 2, "count": 3, ".total": "ran('p0', parts[0].price * parts[0].count)" }, { "price": 5, "count": 1, ".total": "ran('p1', parts[1].price * parts[1].count)" }],
          "buyer": { "name": "Ada", "currency": "EUR" }, "rates": { "EUR": 1, "NOK": 10 },
          ".total": "ran('total', sum(parts.*.total) * rates[buyer.currency])", ".rows": "ran('rows', parts.length)", ".title": "ran('title', buyer.title)"
        }
        """;

    private readonly List<string> _runs = [];

    [Theory]
    [InlineData("""{ "n": 2, ".x": "${n} and ${n * 1.5}${gone}" }""", "2 and 3.0")]
    [InlineData("""{ "n": [1], ".x": "${n}" }""", "[1]")]
    [InlineData("""{ "n": 2, "x": { "a": [{ ".b": "${n}", ".gone": "${gone}" }] } }""", "{a:[{b:2}]}")]
    [InlineData("""{ ".x": "${y.z}", ".y": "${w}", "w": { ".z": "deep" } }""", "deep")]
    [InlineData("""{ ".x": "\\${n} costs $${n}", "n": 2 }""", "${n} costs $2")]
    [InlineData("""{ "x": "${n}", "n": 2 }""", "${n}")]
    [InlineData("""{ ".x": "<${typed}>", "typed": "${secret}", "secret": 1 }""", "<${secret}>")]
    [InlineData("""{ ".x": "users.find(${id})", "id": 7 }""", "{id:7,.formula:${id}}")]
    [InlineData("""{ ".x": "No. ${users.find(id).id}", "id": 7 }""", "No. 7")]
    [InlineData("""{ ".x": "round(n) * 2", "n": 2 }""", "4")]
    [InlineData("""{ ".x": "Item(s): ${n} (about)", "n": 2 }""", "Item(s): 2 (about)")]
    [InlineData("""{ ".x": "${rows[0].d}", "rows": [{ ".d": "${rows.last.p}" }, { "p": 5 }] }""", "5")]
    [InlineData("""{ "lang": "de", ".form": "casual", ".form:de": "formal", ".x": "du", ".x:formal": "Sie" }""", "Sie")]
    public async Task A_formula_is_text_with_holes_or_a_call(string json, string expected)
    {
        var options = new ComputedDocumentOptions { Resolvers = { ["users.find"] = new((values, _) => new(new Dictionary<string, object?> { ["id"] = values[0], [".formula"] = "${id}" })) } };
        Assert.Equal(expected, Describe.Briefly(await Open(json, options).GetAsync("x")));
    }

    [Fact]
    public async Task A_formula_runs_on_first_read_and_again_only_when_asked()
    {
        var document = Open(Order);
        Assert.Equal(("Ada", ""), (await document.GetAsync("buyer.name"), Runs()));
        Assert.Equal((5m, "p1"), (await document.GetAsync("parts[1].total"), Runs()));
        Assert.Equal((11m, "p0 total"), (await document.GetAsync("total"), Runs()));
        Assert.Equal((11m, ""), (await document.GetAsync("total"), Runs()));
        Assert.Equal((11m, "p0 p1 total"), (await document.GetAsync("total", fresh: true), Runs()));
    }

    [Theory]
    [InlineData("parts[0].price", "4", "p0 total")]
    [InlineData("parts[0].price", "2", "")]
    [InlineData("parts[0].note", "1", "")]
    [InlineData("parts[2].total", "1", "total rows")]
    [InlineData("parts[1].total", "9", "total")]
    [InlineData("rates.NOK", "11", "")]
    [InlineData("rates", """{ "EUR": 1 }""", "")]
    [InlineData("buyer.currency", "\"NOK\"", "total")]
    [InlineData("buyer.title", "\"Dr\"", "title")]
    [InlineData("buyer", "null", "total title")]
    [InlineData("parts", "[]", "total rows")]
    public async Task A_set_invalidates_exactly_what_depended_on_it(string path, string json, string expected)
    {
        var document = Open(Order);
        await document.GetAsync("");
        Runs();
        document.Set(path, JsonNode.Parse(json));
        await document.GetAsync("");
        Assert.Equal(expected, Runs());
    }

    [Fact]
    public async Task After_any_sets_cached_values_equal_fresh_ones()
    {
        var paths = Gen.OneOfConst("parts[0].price", "parts[1]", "parts[3].total", "parts", "buyer", "buyer.currency", "buyer.title", "rates.NOK", "rates.SEK", "rates", "total");
        var values = Gen.OneOfConst("3", "null", "\"SEK\"", "[]", "{}", """{ "price": 1, "total": 8 }""", """[{ "total": 2 }]""");
        foreach (var sets in Gen.Select(paths, values).Array[1, 6].Samples(300))
        {
            var document = Open(Order, new() { OnError = (_, _) => Recovery.FallBack });
            foreach (var (path, json) in sets)
            {
                await document.GetAsync("");
                Assert.True(Record.Exception(() => document.Set(path, JsonNode.Parse(json))) is null or PathException);
            }

            Assert.Equal(Describe.Fully(await document.GetAsync("")), Describe.Fully(await document.GetAsync("", fresh: true)));
        }
    }

    [Theory]
    [InlineData("""{ "a": {}, ".x": "${a[0..1]}" }""", "[1, 2, 3]", "[1,2]")]
    [InlineData("""{ "a": "hide", ".x": "<${a}>" }""", "\"shown\"", "<shown>")]
    public async Task A_value_that_was_only_looked_at_is_depended_on(string json, string value, string expected)
    {
        var document = Open(json, new() { Expressions = new() { Paths = new() { Allow = step => step.Path != "locked" && (step.Value is not "hide" || _runs is ["set"]) } } });
        await document.GetAsync("x");
        _runs.Add("set");
        document.Set("a", JsonNode.Parse(value));
        Assert.Equal(expected, Describe.Briefly(await document.GetAsync("x")));
        Assert.Throws<PathException>(() => document.Set("locked.n", 1));
    }

    [Fact]
    public void A_document_s_helpers_are_its_own()
    {
        new ComputedDocumentOptions().Expressions.Helpers.Clear();
        Assert.Equal(3m, PathExpression.Parse("sum(1, 2)").Evaluate(null));
    }

    [Fact]
    public async Task Dotted_keys_in_data_stay_data()
    {
        var document = Open("""{ "secret": 1, "user": { "id": 2, ".name": "${secret}" } }""", new() { InitialData = JsonNode.Parse("""{ ".a": "${secret}", "user": { "name": "Bo" } }""") });
        document.Set("form", JsonNode.Parse("""{ ".b": "${secret}" }"""));
        document.Set("[\".c\"]", "${secret}");
        Assert.Equal("{secret:1,user:{id:2,name:Bo},.a:${secret},form:{.b:${secret}},.c:${secret}}", Describe.Briefly(await document.GetAsync("")));
        Assert.False(await document.HasAsync("form.b"));
    }

    [Fact]
    public async Task What_goes_in_and_comes_out_is_a_copy()
    {
        var (document, list) = (Open("""{ ".x": "${list}" }"""), new List<int> { 1 });
        document.Set("list", list);
        list.Add(2);
        ((JsonArray)(await document.GetAsync("x"))!).Clear();
        Assert.Equal("{x:[1],list:[1]}", Describe.Briefly(await document.GetAsync("")));
    }

    [Theory]
    [InlineData("total.x")]
    [InlineData("buyer.name.x")]
    [InlineData("parts.x")]
    [InlineData("parts.*.price")]
    [InlineData("parts[999999999]")]
    [InlineData("fresh.list[999999999]")]
    public async Task An_impossible_set_changes_nothing(string path)
    {
        var document = Open(Order);
        Assert.Throws<PathException>(() => document.Set(path, 1));
        Assert.Equal(Describe.Fully(await Open(Order).GetAsync("")), Describe.Fully(await document.GetAsync("")));
    }

    [Fact]
    public async Task A_miss_gives_the_fallback()
    {
        const string json = """{ "none": null, ".gone": "${nothing}" }""";
        var document = Open(json, new() { Fallback = "-" });
        Assert.Equal(("-", null, false, true), (await document.GetAsync("gone"), await document.GetAsync("none"), await document.HasAsync("gone"), await document.HasAsync("none")));
        Assert.Equal("?a.b", await Open(json, new() { FallbackFor = path => $"?{path}" }).GetAsync("a.b"));
    }

    [Fact]
    public async Task An_error_hook_rethrows_falls_back_or_substitutes_and_nothing_of_it_is_cached()
    {
        var recovery = Recovery.Rethrow;
        var document = Open("""{ "n": 0, ".x": "${1 / ran('x', n)}", ".y": "${x}${x}" }""", new() { Fallback = "-", OnError = (_, _) => recovery });
        await Assert.ThrowsAsync<ExpressionException>(async () => await document.GetAsync("y"));
        recovery = Recovery.FallBack;
        Assert.Equal("-", await document.GetAsync("x"));
        recovery = Recovery.Substitute(5);
        Assert.Equal(("55", "x x x"), (await document.GetAsync("y"), Runs()));
    }

    [Theory]
    [InlineData("""{ ".a": "${b.c}", "b": { ".c": "${d}" }, ".d": "${b.c}" }""", "b.c -> d -> b.c")]
    [InlineData("""{ "a": { ".b": "${a}" } }""", "a.b -> a.b")]
    public async Task A_cycle_is_listed_whatever_the_hook_says(string json, string cycle) =>
        Assert.Contains(cycle, (await Assert.ThrowsAsync<ExpressionException>(async () => await Open(json, new() { OnError = (_, _) => Recovery.FallBack }).GetAsync("a"))).Message);

    [Fact]
    public async Task Formulas_nest_100_deep_whether_or_not_they_are_cached()
    {
        var (open, close) = (new string('(', 99), string.Concat(Enumerable.Repeat("+0)", 99)));
        var document = Chain(101, 0, below => $"${{{open}{below}{close} + 1}}");
        Assert.Contains("past 100", (await Assert.ThrowsAsync<ExpressionException>(async () => await document.GetAsync("f101"))).Message);
        Assert.Equal((100m, 99m), (await document.GetAsync("f100"), await document.GetAsync("f99")));
        await Assert.ThrowsAsync<ExpressionException>(async () => await document.GetAsync("f101"));
    }

    [Fact]
    public async Task A_result_that_keeps_doubling_is_refused()
    {
        var tree = new JsonObject { ["f0"] = 1 };
        foreach (var level in Enumerable.Range(1, 60))
            tree[$"f{level}"] = new JsonObject { [".left"] = $"${{f{level - 1}}}", [".right"] = $"${{f{level - 1}}}" };
        foreach (var document in new[] { Chain(60, "ha", below => $"${{{below}}}${{{below}}}"), new(tree, new() { Expressions = new() { MaxResultSize = 1_000 } }) })
            Assert.Contains("MaxResultSize", (await Assert.ThrowsAsync<ExpressionException>(async () => await document.GetAsync("f60"))).Message);
    }

    [Fact]
    public void A_malformed_formula_is_refused_by_name() => Assert.Matches(@"'a\.b'.*\$\{1 \+\^\}", Assert.Throws<FormatException>(() => Open("""{ "a": { ".b": "${1 +}" } }""")).Message);

    [Fact]
    public async Task Holes_are_written_in_the_culture() =>
        Assert.Equal("1,5 [1.5]", await Open("""{ ".x": "${n[0]} ${n}", "n": [1.5] }""", new() { Culture = CultureInfo.GetCultureInfo("de-DE") }).GetAsync("x"));

    private static ComputedDocument Chain(int length, JsonNode start, Func<string, string> formula) =>
        new(new(Enumerable.Range(1, length).Select(level => KeyValuePair.Create($".f{level}", (JsonNode?)formula($"f{level - 1}"))).Prepend(new("f0", start))));

    private ComputedDocument Open(string json, ComputedDocumentOptions? options = null)
    {
        options ??= new();
        options.Resolvers["ran"] = new((values, _) =>
        {
            _runs.Add((string)values[0]!);
            return new(values[1]);
        });
        return new(JsonNode.Parse(json)!.AsObject(), options);
    }

    /// <summary>The formulas that ran since this was last asked.</summary>
    private string Runs()
    {
        var runs = string.Join(' ', _runs);
        _runs.Clear();
        return runs;
    }
}
