using System.Text.Json.Nodes;
using BenchmarkDotNet.Attributes;
using FormPaths.Expressions;

namespace FormPaths.Benchmarks;

/// <summary>Reads <c>crates[1].weight</c>: a leaf in plain JSON, and a cached formula in a document of the same shape.</summary>
public class CachedRead
{
    private readonly FormPath _path = FormPath.Parse("crates[1].weight");
    private readonly JsonObject _json = new() { ["crates"] = new JsonArray(new JsonObject(), new JsonObject { ["weight"] = "6 kg" }) };
    private readonly ComputedDocument _document = new(new() { ["crates"] = new JsonArray(new JsonObject(), new JsonObject { [".weight"] = "${2 * 3} kg" }) });

    [Benchmark(Baseline = true)]
    public object? NestedGet() => Nested.Get(_json, _path);

    [Benchmark]
    public ValueTask<object?> DocumentGet() => _document.GetAsync(_path);
}

/// <summary>Sets one value in a document of 10,000 cached formulas, and reads again the ones that depend on it.</summary>
public class Invalidation
{
    private const int Formulas = 10_000;

    private readonly FormPath _rate = FormPath.Parse("rate");
    private ComputedDocument _document = null!;
    private FormPath[] _dependants = [];
    private int _turn;

    [Params(1, 10, 100, 1_000)]
    public int Dependants { get; set; }

    [GlobalSetup]
    public async Task FillAsync()
    {
        var formulas = Enumerable.Range(0, Formulas).Select(row => KeyValuePair.Create($".f{row}", (JsonNode?)(row < Dependants ? "${rate * 2}" : "${other * 2}")));
        _document = new(new(formulas) { ["rate"] = 0, ["other"] = 0 });
        _dependants = [.. Enumerable.Range(0, Dependants).Select(row => FormPath.Create($"f{row}"))];
        await _document.GetAsync(FormPath.Root);
    }

    [Benchmark]
    public async Task SetAndRead()
    {
        _document.Set(_rate, ++_turn);
        foreach (var dependant in _dependants)
            await _document.GetAsync(dependant);
    }
}
