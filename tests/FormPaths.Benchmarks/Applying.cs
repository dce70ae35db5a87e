using BenchmarkDotNet.Attributes;

namespace FormPaths.Benchmarks;

/// <summary>Applies two forms in turn, so that each time every row is matched, changed and put in the opposite order.</summary>
public class Applying
{
    private Shipment _stored = null!;
    private FormResult<Shipment>[] _forms = [];
    private int _turn;

    [Params(1_000, 10_000)]
    public int Rows { get; set; }

    [GlobalSetup]
    public void Bind()
    {
        var (options, edited) = (new FormBinderOptions { MaxFields = 200_000 }, Shipment.With(Rows));
        edited.Crates.Reverse();
        edited.Crates.ForEach(crate => crate.Count++);
        _stored = Shipment.With(Rows);
        _forms = [.. new[] { edited, _stored }.Select(shipment => FormBinder.Bind<Shipment>(FormBinder.Denormalize(shipment), options: options))];
    }

    [Benchmark]
    public object TryApplyTo() => _forms[_turn++ % 2].TryApplyTo(_stored, out var changes) && changes.Count >= Rows ? changes : throw new InvalidOperationException("Nothing was applied.");
}
