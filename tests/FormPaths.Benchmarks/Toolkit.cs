using System.Collections;
using System.Reflection;
using BenchmarkDotNet.Attributes;

namespace FormPaths.Benchmarks;

/// <summary>Reads <c>crates[3].depot.name</c>.</summary>
public class PathGet
{
    private static readonly PropertyInfo Crates = typeof(Shipment).GetProperty(nameof(Shipment.Crates))!;
    private static readonly PropertyInfo Item = typeof(List<Crate>).GetProperty("Item")!;
    private static readonly PropertyInfo Depot = typeof(Crate).GetProperty(nameof(Crate.Depot))!;
    private static readonly PropertyInfo Name = typeof(Depot).GetProperty(nameof(Benchmarks.Depot.Name))!;

    private readonly Shipment _shipment = Shipment.With(5);
    private readonly FormPath _path = FormPath.Parse("crates[3].depot.name");
    private readonly object[] _position = [3];

    [Benchmark(Baseline = true)]
    public object? CachedPropertyInfo() => Name.GetValue(Depot.GetValue(Item.GetValue(Crates.GetValue(_shipment), _position)));

    /// <summary>A harder peer: it knows that the second step is a list.</summary>
    [Benchmark]
    public object? CachedPropertyInfoAndIList() => Name.GetValue(Depot.GetValue(((IList)Crates.GetValue(_shipment)!)[3]));

    [Benchmark]
    public object? NestedGet() => Nested.Get(_shipment, _path);
}

public class Flattening
{
    private Shipment _shipment = null!;

    [Params(1_000, 10_000)]
    public int Rows { get; set; }

    [GlobalSetup]
    public void Fill() => _shipment = Shipment.With(Rows);

    [Benchmark]
    public object Denormalize() => Nested.Denormalize(_shipment);
}
