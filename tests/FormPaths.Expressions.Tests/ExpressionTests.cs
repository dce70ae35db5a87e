using System.Text.Json;
using System.Text.Json.Nodes;
using CsCheck;

namespace FormPaths.Expressions.Tests;

public class ExpressionTests
{
    private const string Json = """
        {
          "parts": [{ "sku": "a", "total": 0.1, "tags": ["x", "y"] }, { "sku": "b", "total": 0.2, "tags": [] }, { "sku": "c", "total": "3" }, { "sku": "d", "total": null }],
          "rates": { "EUR": 2, "-1": 5, "0f8f-a1": 6, "a.b": 7, "007": 8 }, "buyer": { "currency": "EUR", "length": 180, "home": "parts" }, "field": "currency",
          "unit price": 4, "first-name": "Ada", "n": 2, "a": 7, "b": 3, "none": null, "0": { "x": 1 }, "2fa": true, "größe": 9
        }
        """;

    private static readonly JsonNode Data = JsonNode.Parse(Json)!;

    [Theory]
    [InlineData("parts[1].sku", "b")]
    [InlineData("parts.1.sku", "b")]
    [InlineData("0.x + [0].x", "2")]
    [InlineData("2fa", "true")]
    [InlineData("größe", "9")]
    [InlineData("\"unit price\" * 2", "8")]
    [InlineData("unit\\ price", "4")]
    [InlineData("rates[\"a.b\"] + rates.\"a.b\" + rates['a.b'] + rates.a\\.b", "28")]
    [InlineData("rates[buyer[field]]", "2")]
    [InlineData("[buyer.home][n].sku", "c")]
    [InlineData("rates[EUR] + rates[-1] + rates[0f8f-a1] + rates[a.b] + rates[007]", "28")]
    [InlineData("parts[0].total + parts[1].total", "0.3")]
    [InlineData("1 + 2 * 3 - 4 / 8", "6.5")]
    [InlineData("(1 + 2) * -n", "-6")]
    [InlineData("10 - 3 - 2", "5")]
    [InlineData("parts[2].total * 1.50", "4.50")]
    [InlineData("first-name", "Ada")]
    [InlineData("a - b", "4")]
    [InlineData("a-1", "6")]
    [InlineData("a-b", "null")]
    [InlineData("parts.length", "4")]
    [InlineData("buyer.length", "180")]
    [InlineData("parts[parts.length - 2].sku", "c")]
    [InlineData("parts[-1].sku", "d")]
    [InlineData("parts[-5].sku", "null")]
    [InlineData("parts[1..2].*.sku", "[b,c]")]
    [InlineData("parts[n..].*.sku", "[c,d]")]
    [InlineData("parts[..-3].*.sku", "[a,b]")]
    [InlineData("parts[1..99].length", "3")]
    [InlineData("parts[2..1]", "[]")]
    [InlineData("parts[1..3][0].sku", "b")]
    [InlineData("parts.*.tags.*", "[x,y]")]
    [InlineData("parts[*].tags.length", "[2,0]")]
    [InlineData("parts.last.sku", "d")]
    [InlineData("(parts.*.sku).first", "a")]
    [InlineData("buyer.last", "null")]
    [InlineData("sum(parts.*.total)", "3.3")]
    [InlineData("sum(gone.*.total)", "0")]
    [InlineData("max(a, b) - min(parts.*.total)", "6.9")]
    [InlineData("round(2.345, 2) + (0.5).round", "3.35")]
    [InlineData("none + 1", "null")]
    [InlineData("'it\\'s'", "it's")]
    public void An_expression_gives_the_same_value_on_every_kind_of_data(string text, string expected) =>
        Assert.All(new[] { Data, JsonElement.Parse(Json), Nested.Normalize(Nested.Denormalize(Data)) }, data => Assert.Equal(expected, Describe.Outcome(() => PathExpression.Parse(text).Evaluate(data))));

    [Theory]
    [InlineData("a +", "a +^")]
    [InlineData("a b", "a ^b")]
    [InlineData("(a", "(a^")]
    [InlineData("parts[1", "parts[1^")]
    [InlineData("parts[]", "parts[^]")]
    [InlineData("a..b", "a^..b")]
    [InlineData("sum(a,)", "sum(a,^)")]
    [InlineData("a + \"b", "a + ^\"b")]
    [InlineData("99999999999999999999999999999999", "^9")]
    public void A_syntax_error_marks_its_position(string text, string marked) => Assert.Contains($"'{marked}", Assert.Throws<FormatException>(() => PathExpression.Parse(text)).Message);

    [Theory]
    [InlineData("a / (n - 2)", "divides by zero")]
    [InlineData("first-name + 1", "'first-name' is no number")]
    [InlineData("79228162514264337593543950335 + 1", "too large")]
    [InlineData("parts[0.5..]", "no whole number")]
    [InlineData("field.ToUpper()", "'field.ToUpper' is not registered")]
    [InlineData("parts[0].GetType()", "GetType' is not registered")]
    public void An_impossible_operation_says_why(string text, string reason) => Assert.Contains(reason, Assert.Throws<ExpressionException>(() => PathExpression.Parse(text).Evaluate(Data)).Message);

    [Theory]
    [InlineData("buyer.address.city", "buyer.address")]
    [InlineData("parts[9].sku", "parts[9]")]
    [InlineData("1 + rates[first-name]", "rates.Ada")]
    [InlineData("sum(parts.*.tags.length)", "parts[2].tags")]
    public void Strict_mode_names_the_missing_segment(string text, string path) =>
        Assert.Equal(path, Assert.Throws<ExpressionException>(() => PathExpression.Parse(text).Evaluate(Data, new() { IsStrict = true })).Path);

    [Fact]
    public void A_default_stands_for_a_miss_and_not_for_null() =>
        Assert.Equal(["-", "-", null], new[] { "gone.x", "gone + 1", "none" }.Select(text => PathExpression.Parse(text).Evaluate(Data, new() { Default = "-" })));

    [Fact]
    public void A_veto_sees_each_step_by_its_real_path()
    {
        var options = new ExpressionOptions { Paths = new() { Allow = step => step.Path != "parts[2]" && step.Path != "field" } };
        Assert.Equal("[[b,d],null,0.3,null,null,null]", Describe.Briefly(new[] { "parts[1..].*.sku", "parts[-2]", "sum(parts.*.total)", "buyer[field]", "(parts)[2]", "parts[..2].last" }.Select(text => PathExpression.Parse(text).Evaluate(Data, options))));
    }

    [Fact]
    public void Another_separator_serves_parsing_and_evaluating()
    {
        var options = new ExpressionOptions { Paths = new() { Separator = "/" } };
        Assert.Equal(3.5m, PathExpression.Parse("rates/a.b / rates/EUR", options).Evaluate(Data));
        Assert.Equal("EUR", PathExpression.Parse("buyer/currency").Evaluate(Data, options));
    }

    [Fact]
    public void A_helper_is_a_step_or_a_call_and_never_hides_data()
    {
        var options = new ExpressionOptions { Helpers = { ["glue"] = values => string.Concat(values), ["currency"] = _ => "hidden" } };
        Assert.Equal(["EUR!", "Ada2", "EUR"], new[] { "buyer.currency.glue('!')", "glue(first-name, n)", "buyer.currency" }.Select(text => PathExpression.Parse(text).Evaluate(Data, options)));
    }

    [Fact]
    public void A_delegate_is_called_only_on_request()
    {
        var calls = 0;
        var data = new { Trip = (Func<Trip>)(() => new() { Title = $"T{++calls}" }), Twice = (Func<int, int>)(number => number * 2) };
        Assert.All(new[] { "trip.title", "trip.method", "trip.target" }, text => Assert.Null(PathExpression.Parse(text).Evaluate(data)));
        Assert.Throws<ExpressionException>(() => PathExpression.Parse("twice(2)").Evaluate(data));
        Assert.Equal(["T1", 4], new[] { "trip.title", "twice(2)" }.Select(text => PathExpression.Parse(text).Evaluate(data, new() { CallsDelegates = true })));
    }

    [Fact]
    public void The_tree_can_be_inspected()
    {
        var product = Assert.IsType<ArithmeticExpression>(PathExpression.Parse("2 * rates[ buyer.currency ]"));
        var key = Assert.IsType<KeyStep>(Assert.IsType<LookupExpression>(product.Operands[1]).Steps[1]).Key;
        Assert.Equal(('*', 2m, 11, "buyer.currency"), (product.Operators.Single(), ((LiteralExpression)product.Operands[0]).Value, key.Position, key.ToString()));
    }

    [Theory]
    [InlineData("(", ")")]
    [InlineData("-", "")]
    [InlineData("a[", "]")]
    [InlineData("sum(", ")")]
    public void Nesting_stops_at_100(string open, string close)
    {
        PathExpression Nest(int depth) => PathExpression.Parse(string.Concat(Enumerable.Repeat(open, depth)) + "n" + string.Concat(Enumerable.Repeat(close, depth)));
        Assert.All([99, 100], depth => Assert.Null(Record.Exception(() => Nest(depth).Evaluate(Data))));
        Assert.All([101, 100_000], depth => Assert.Contains("past 100", Assert.Throws<FormatException>(() => Nest(depth)).Message));
    }

    [Fact]
    public void Brackets_that_are_no_expression_are_read_in_linear_memory()
    {
        var (text, before) = (string.Concat(Enumerable.Repeat("f[\\][a +] + ", 400)) + "1", GC.GetAllocatedBytesForCurrentThread());
        Assert.Null(PathExpression.Parse(text).Evaluate(Data));
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 2_000 * text.Length);
    }

    [Fact]
    public void A_long_sum_is_no_nesting() => Assert.Equal(50_000m, PathExpression.Parse(string.Join('+', Enumerable.Repeat(1, 50_000))).Evaluate(null));

    [Theory]
    [InlineData(3, false)]
    [InlineData(4, true)]
    [InlineData(5, true)]
    public void A_result_has_a_size_limit(int limit, bool isAllowed) =>
        Assert.Equal(isAllowed, Record.Exception(() => PathExpression.Parse("parts.*").Evaluate(Data, new() { MaxResultSize = limit })) is not ExpressionException);

    [Fact]
    public void Random_text_parses_or_gives_a_syntax_error()
    {
        var pieces = Gen.OneOfConst("parts", "n", "sum", "1", "0.5", "-", "+", "*", "/", ".", "..", "[", "]", "(", ")", ",", "\"", "'", "\\", " ", "${", "}", "é", "length");
        var outcomes = pieces.Array[0, 8].Samples(5_000).Select(text => Record.Exception(() => PathExpression.Parse(string.Concat(text)).Evaluate(Data))).ToList();
        Assert.All(outcomes, failure => Assert.True(failure is null or ExpressionException || (failure is FormatException && failure.Message.Contains('^')), failure?.ToString()));
        Assert.True(outcomes.Count(failure => failure is null) > 250);
    }

    [Theory]
    [MemberData(nameof(Models.Positions), MemberType = typeof(Models))]
    public void A_plain_path_evaluates_as_the_toolkit_reads_it(int position)
    {
        var model = Models.All[position];
        var paths = Nested.Walk(model).Select(node => node.Path).ToList();
        foreach (var (at, seed) in Gen.Select(Gen.Int[0, paths.Count - 1], Gen.Int).Samples(200))
        {
            var random = new Random(seed);
            var path = FormPath.Create([.. paths[at].Segments.Select(segment => random.Next(8) switch { 0 => PathSegment.Wildcard, 1 => "gone", 2 => 7, _ => segment })]);

            // A name with a space or an operator in it needs quotes here, and none in a path.
            var text = string.Concat(path.Segments.Select((segment, index) =>
                segment.IsIndex || segment.IsWildcard || segment.Name.All(char.IsLetter) ? FormPath.Create("a", segment).ToString()[1..].TrimStart(index == 0 ? '.' : ' ') : $"[{JsonSerializer.Serialize(segment.Name)}]"));
            Assert.Equal(Describe.Fully(Nested.Get(model, path)), Describe.Fully(PathExpression.Parse(text).Evaluate(model)));
        }
    }
}
