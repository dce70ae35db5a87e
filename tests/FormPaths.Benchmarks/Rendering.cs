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

    [GlobalSetup]
    public Task WarmUpAsync() => Warm.UpAsync(TunedStockLoop, FpPartial, FpField, FpEditor);

    /// <summary>As it is usually written. MVC compiles the expression <c>Crates[row]</c> for every row.</summary>
    [Benchmark]
    public Task StockLoop() => Stock.SendAsync($"/render/Loop/{Rows}");

    /// <summary>Sets each row's prefix by hand, which avoids that.</summary>
    [Benchmark(Baseline = true)]
    public Task TunedStockLoop() => Stock.SendAsync($"/render/TunedLoop/{Rows}");

    [Benchmark]
    public Task FpPartial() => Ours.SendAsync($"/render/Rows/{Rows}");

    [Benchmark]
    public Task FpField() => Ours.SendAsync($"/render/Fields/{Rows}");

    /// <summary>It writes more: a label and a message for every field, and three buttons a row.</summary>
    [Benchmark]
    public Task FpEditor() => Ours.SendAsync($"/render/Editor/{Rows}");
}

public class RenderController : Controller
{
    private static readonly Dictionary<int, Shipment> Shipments = new[] { 100, 1_000 }.ToDictionary(rows => rows, Shipment.With);

    [HttpGet("/render/{view}/{rows}")]
    public IActionResult Show(string view, int rows) => View(view, Shipments[rows]);
}
