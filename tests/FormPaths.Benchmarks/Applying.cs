using BenchmarkDotNet.Attributes;

namespace FormPaths.Benchmarks;

/// <summary>Applies two forms in turn. Each time every row is matched and compared, and a share of them is changed and moved.</summary>
public class Applying
{
    private Shipment _stored = null!;
    private FormResult<Shipment>[] _forms = [];
    private int _turn;

    [Params(10, 100)]
    public int PercentEdited { get; set; }

    [Params(1_000, 10_000)]
    public int Rows { get; set; }

    private int Edited => Rows * PercentEdited / 100;

    [GlobalSetup]
    public void Bind()
    {
        var (options, edited) = (new FormBinderOptions { MaxFields = 200_000 }, Shipment.With(Rows));
        edited.Crates.Reverse(0, Edited);
        edited.Crates[..Edited].ForEach(crate => crate.Count++);
        _stored = Shipment.With(Rows);
        _forms = [.. new[] { edited, _stored }.Select(shipment => FormBinder.Bind<Shipment>(FormBinder.Denormalize(shipment), options: options))];
    }

    [Benchmark]
    public object TryApplyTo() => _forms[_turn++ % 2].TryApplyTo(_stored, out var changes) && changes.Count >= Edited ? changes : throw new InvalidOperationException("Nothing was applied.");
}
