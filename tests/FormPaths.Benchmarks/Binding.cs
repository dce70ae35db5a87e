using System.Globalization;
using BenchmarkDotNet.Attributes;

namespace FormPaths.Benchmarks;

/// <summary>Whole urlencoded requests, bound and validated, by FormPaths and its peers.</summary>
public class Binding
{
    private Post _post = null!;

    [Params(5, 100, 1_000)]
    public int Rows { get; set; }

    [GlobalSetup]
    public Task WarmUpAsync()
    {
        _post = Posts.UrlEncoded(Posts.Fields(Rows));
        return Warm.UpAsync(FormOfT, ReadFormAlone, FromForm, FastEndpoints, FormPathsMvc, StockMvc);
    }

    [Benchmark(Baseline = true)]
    public Task FormOfT() => Apps.Ours.SendAsync("/minimal", _post);

    [Benchmark]
    public Task ReadFormAlone() => Apps.Peers.SendAsync("/read", _post);

    [Benchmark]
    public Task FromForm() => Apps.Peers.SendAsync("/minimal", _post);

    [Benchmark]
    public Task FastEndpoints() => Apps.Peers.SendAsync("/fast", _post);

    [Benchmark]
    public Task FormPathsMvc() => Apps.Ours.SendAsync("/mvc", _post);

    [Benchmark]
    public Task StockMvc() => Apps.Peers.SendAsync("/mvc", _post);
}

/// <summary>100 rows as real pages post them. Each operation is one field, since the variants have different numbers of them.</summary>
public class Variants
{
    private const int FieldsPerRun = 60_000;

    private Post _post = null!;
    private int _fields;

    [ParamsAllValues]
    public Variant Variant { get; set; }

    [GlobalSetup]
    public async Task WarmUpAsync()
    {
        await Apps.Ours.SendAsync("/token");
        var fields = Posts.Fields(100, Variant);
        (_post, _fields) = (Posts.UrlEncoded(fields), fields.Count);
        await Warm.UpAsync(PerField);
    }

    [Benchmark(OperationsPerInvoke = FieldsPerRun)]
    public async Task PerField()
    {
        CultureInfo.CurrentCulture = Posts.Culture(Variant);
        for (var sent = _fields / 2; sent < FieldsPerRun; sent += _fields)
            await Apps.Ours.SendAsync(Variant == Variant.Token ? "/guarded" : "/minimal", _post);
    }
}

/// <summary>100 rows as multipart, where the framework's reader takes most of the time.</summary>
public class Multipart
{
    private readonly Post _post = Posts.Multipart(Posts.Fields(100));

    [GlobalSetup]
    public Task WarmUpAsync() => Warm.UpAsync(FormOfT, ReadFormAlone, FromForm);

    [Benchmark(Baseline = true)]
    public Task FormOfT() => Apps.Ours.SendAsync("/minimal", _post);

    [Benchmark]
    public Task ReadFormAlone() => Apps.Peers.SendAsync("/read", _post);

    [Benchmark]
    public Task FromForm() => Apps.Peers.SendAsync("/minimal", _post);
}
