using BenchmarkDotNet.Attributes;
using Microsoft.AspNetCore.Mvc;

namespace FormPaths.Benchmarks;

/// <summary>A whole page of rows. The stock loop runs in an application without FormPaths, over a partial that differs only by <c>fp-row</c>.</summary>
public class Rendering
{
    private static readonly DirectApp Stock = new(_ => { });
    private static readonly DirectApp Ours = new(services => services.AddFormPaths());

    [Params(100, 1_000)]
    public int Rows { get; set; }

    [Benchmark(Baseline = true)]
    public Task StockLoop() => Stock.SendAsync($"/render/Loop/{Rows}");

    [Benchmark]
    public Task FpRows() => Ours.SendAsync($"/render/Rows/{Rows}");
}

public class RenderController : Controller
{
    private static readonly Dictionary<int, Shipment> Shipments = new[] { 100, 1_000 }.ToDictionary(rows => rows, Shipment.With);

    [HttpGet("/render/{view}/{rows}")]
    public IActionResult Show(string view, int rows) => View(view, Shipments[rows]);
}
