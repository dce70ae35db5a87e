using System.Text;
using System.Text.Json.Nodes;
using FormPaths.Catalogue;
using FormPaths.Expressions;

namespace FormPaths.Fuzz;

/// <summary>Something to fuzz. It catches the documented errors, so any exception that leaves it is a finding.</summary>
internal abstract class Target
{
    public abstract IEnumerable<byte[]> Seeds { get; }

    public static Target Named(string name) => name switch
    {
        "paths" => new Paths(),
        "bodies" => new Bodies(),
        "expressions" => new Formulas(),
        _ => throw new ArgumentException("The targets are paths, bodies and expressions.", nameof(name)),
    };

    public abstract void Run(byte[] input);

    private static IEnumerable<byte[]> Utf8(params string[] texts) => texts.Select(Encoding.UTF8.GetBytes);

    private sealed class Paths : Target
    {
        private static readonly PathOptions[] Options = [new() { MaxHoles = 500 }, new() { Separator = "__", DottedIndexes = true, MaxHoles = 500 }];

        public override IEnumerable<byte[]> Seeds => Utf8("legs[0].hotel.name", "a.0[b][\"x.\\\"y\\u000a\"]", "x\\.y.*[*]", "[2147483647]__é__007", "seats[5]", "a\\[0]['b.c']");

        public override void Run(byte[] input)
        {
            foreach (var options in Options)
            {
                FormPath path;
                try
                {
                    path = FormPath.Parse(Encoding.UTF8.GetString(input), options);
                }
                catch (FormatException fault) when (fault.Message.Contains('^'))
                {
                    continue;
                }

                if (FormPath.Parse(path.ToString(options), options) != path)
                    throw new InvalidOperationException("A printed path reads back as another.");
                Follow(new JsonObject(), path, options);
                Follow(new Trip { Legs = [new()] }, path, options);
            }
        }

        private static void Follow(object data, FormPath path, PathOptions options)
        {
            try
            {
                Nested.Get(data, path, options);
                Nested.Remove(Nested.Set(data, path, "1", options), path, options);
            }
            catch (PathException)
            {
                // Most paths do not fit the data.
            }
        }
    }

    private sealed class Formulas : Target
    {
        private const string Data = """{ "a": [{ "n": 1.5, "t": "x" }, { "n": 2, "t": ["y", null] }], "k": "t", "i": 1, "o": { "t": 1e300 }, ".f": "${i * 2}", ".g": "${x}" }""";

        public override IEnumerable<byte[]> Seeds => Utf8(
            "sum(a.*.n) * -(i + 2.5) / a.length", "a[-1][k][0..i].last", "\"o\".t['x\\'']", "round(max(1, i), 2)", "n ${a[i].n} \\${f} ${g}", "db.find(${f}, a[..1])",
            "db.find({ k: ${i}, 'a.b': a[0] })");

        public override void Run(byte[] input)
        {
            var (text, data) = (Encoding.UTF8.GetString(input), JsonNode.Parse(Data)!.AsObject());
            Try(() => PathExpression.Parse(text).Evaluate(data, new() { IsStrict = input.Length % 2 == 0 }));

            data[".x"] = text;
            Try(() => new ComputedDocument(data, new() { Resolvers = { ["db.find"] = new((values, _) => new(values)) } }).GetAsync("x").AsTask().GetAwaiter().GetResult());
        }

        private static void Try(Func<object?> evaluate)
        {
            try
            {
                evaluate();
            }
            catch (Exception failure) when (failure is ExpressionException || (failure is FormatException && failure.Message.Contains('^')))
            {
                // These two are the documented errors.
            }
        }
    }
}
