using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;

namespace FormPaths.Expressions.Tests;

/// <summary>Runs each operation on many inputs with and without each option, and compares what differs with the manual's table.</summary>
public class OptionTableTests
{
    private static readonly Dictionary<string, PathOptions> Settings = new()
    {
        ["Separator"] = new() { Separator = "/" },
        ["Split"] = new() { Split = text => text.Split('/').Select(name => (PathSegment)name) },
        ["Join"] = new() { Join = path => string.Join('>', path.Segments) },
        ["DottedIndexes"] = new() { DottedIndexes = true },
        ["NamingPolicy"] = new() { NamingPolicy = JsonNamingPolicy.SnakeCaseLower },
        ["OmitJsonIgnored"] = new() { OmitJsonIgnored = true },
        ["Allow"] = new() { Allow = step => step.Path != "rows" },
        ["IsLeaf"] = new() { IsLeaf = at => at.Path == "rows" },
        ["Open"] = new() { Open = PathOptions.JsonInText },
        ["FindKeysWithSeparator"] = new() { FindKeysWithSeparator = true },
        ["NamesReachRows"] = new() { NamesReachRows = true },
        ["NumbersAreKeys"] = new() { NumbersAreKeys = true },
        ["KeepHoles"] = new() { KeepHoles = true },
        ["WriteReferences"] = new() { WriteReferences = true },
        ["ReplaceLeaves"] = new() { ReplaceLeaves = true },
        ["CreateMissing"] = new() { CreateMissing = false },
        ["Comparer"] = new() { Comparer = EqualityComparer<object?>.Create((_, _) => true) },
        ["MaxDepth"] = new() { MaxDepth = 1 },
        ["MaxHoles"] = new() { MaxHoles = 1 },
    };

    private static readonly string[] Paths =
    [
        "rows[0].areaCode", "rows/0/name", "rows.0.area_code", "rows.name", "login.*", "login", "body.n", "bag.x.y", "bag.new.3.a", "bag.0.a", "numbers[5]",
    ];

    private static readonly Dictionary<string, Func<PathOptions, IEnumerable<Func<object?>>>> Probes = new()
    {
        ["Get"] = options => OnEachPath(path => new[] { Nested.Get(Data(), path, options), Nested.Select(Data(), path, options).Count }),
        ["IsEmpty"] = options => OnEachPath(path => Nested.IsEmpty(Data(), path, options)),
        ["Set"] = options => Patches().Select(patch => Probe(() => patch.ApplyTo(Data(), options))),
        ["With"] = options => Patches().Select(patch => Probe(() => patch.ApplyToCopy(Data(), options))),
        ["Flatten"] = options => [() => Nested.Denormalize(Data(), options), () => Nested.Denormalize(Loop(), options)],
        ["Normalize"] = options => Maps().SelectMany(map => new[] { Probe(() => Nested.Normalize(map, options)), () => Nested.Normalize<Store>(map, options) })
            .Append(() => Nested.Normalize(Describe.Fields("[9]=1"), options with { KeepHoles = true })),
        ["Copy"] = options => [() => Nested.Copy(Data(), options), () => Data() is var data && Nested.Copy(data, options).Rows == data.Rows, () => Nested.Copy(Loop(), options).Count],
        ["Diff"] = options => [() => Nested.Diff(Data(), Data("other"), options), () => Nested.Diff(Loop(), Loop(), options)],
        ["Expressions"] = options => OnEachPath(path => PathExpression.Parse(path).Evaluate(Data(), new() { Paths = options }))
            .Append(() => PathExpression.Parse("rows[0].name", new() { Paths = options }).Evaluate(Data())),
    };

    [Fact]
    public void The_table_has_every_option() =>
        Assert.Equal(typeof(PathOptions).GetProperties().Select(option => option.Name).Order(), Table().Skip(2).Select(row => row[0]).Order());

    [Fact]
    public void An_option_bears_on_the_operations_that_the_table_marks_and_on_no_other()
    {
        var operations = Table()[0][1..^1];
        Assert.All(Table().Skip(2), row =>
        {
            var marked = operations.Where((_, column) => row[column + 1] == "x");
            var borne = operations.Where(operation => !Outcomes(operation, new()).SequenceEqual(Outcomes(operation, Settings[row[0]])));
            Assert.Equal($"{row[0]}: {string.Join(' ', marked)}", $"{row[0]}: {string.Join(' ', borne)}");
        });
    }

    private static List<string[]> Table() =>
    [
        .. File.ReadLines(Path.Combine(Manual.Root, "docs/toolkit.md"))
            .SkipWhile(line => !line.StartsWith("| Option |", StringComparison.Ordinal))
            .Select(line => line.Trim('|').Split('|').Select(cell => cell.Trim(' ', '`')).ToArray()),
    ];

    private static IEnumerable<string> Outcomes(string operation, PathOptions options) => Probes[operation](options).Select(probe =>
    {
        try
        {
            var result = probe();
            return result is Store store ? $"{Describe.Fully(store)} {store.Login.Secret}" : Describe.Fully(result);
        }
        catch (Exception failure) when (failure is InvalidOperationException or FormatException or JsonException)
        {
            return failure.GetType().Name;
        }
    });

    private static Func<object?> Probe(Func<object?> probe) => probe;

    private static IEnumerable<Func<object?>> OnEachPath(Func<string, object?> probe) => Paths.Select(path => Probe(() => probe(path)));

    private static IEnumerable<Patch> Patches() =>
    [
        .. Paths.Select(path => Patch.Empty.Set(path, "7")),
        Patch.Empty.Remove("body.n"),
        Patch.Empty.Set("numbers", new int?[] { null }),
        Patch.Empty.Set(new Dictionary<string, object?> { ["body"] = "$$ref()" }),
    ];

    private static IEnumerable<List<KeyValuePair<string, string>>> Maps() =>
        Paths.Select(path => $"{path}=7").Append("body=$$ref()").Append("bag.a=1&bag.a.b=2").Select(Describe.Fields);

    private static Store Data(string text = "a") => new()
    {
        Rows = [new() { Name = text, AreaCode = text }],
        Login = { Secret = text },
        Body = $$"""{"n":"{{text}}"}""",
        Bag = { ["x.y"] = text, ["0"] = text },
    };

    private static Dictionary<string, object?> Loop()
    {
        var loop = new Dictionary<string, object?>();
        loop["self"] = loop;
        return loop;
    }

    public class Store
    {
        public List<Hotel> Rows { get; set; } = [];
        public List<int> Numbers { get; set; } = [];
        public Login Login { get; set; } = new();
        public string? Body { get; set; }
        public JsonObject Bag { get; set; } = [];
    }

    public class Login
    {
        [JsonIgnore] public string? Secret { get; set; }
    }
}
