using BenchmarkDotNet.Attributes;
using FormPaths.AspNetCore;

namespace FormPaths.Benchmarks;

/// <summary>Whole requests. What locking and the choice check cost is what they add to <see cref="Bind"/>.</summary>
public class Stored : IDisposable
{
    private DirectApp _app = null!;
    private Shipment _stored = null!;
    private Post _post = null!;

    [Params(1_000, 10_000)]
    public int Rows { get; set; }

    [GlobalSetup]
    public void Start()
    {
        _stored = Shipment.With(Rows);
        var fields = FormBinder.Denormalize(FormBinder.Load<Manifest<Entry>>(_stored).Model);
        using var body = new FormUrlEncodedContent(fields);
        _post = new(body.ReadAsByteArrayAsync().Result);
        _app = new(services => services.AddFormPaths(), app =>
        {
            var open = app.MapGroup("").DisableAntiforgery();
            open.MapGet("/load", (HttpContext context) => Answer(context.LoadForm<Manifest<Entry>>(_stored).Model.Crates.Count == Rows));
            open.MapPost("/bind", (Form<Manifest<Entry>> form) => Answer(form.IsValid));
            open.MapPost("/check", (Form<Manifest<CheckedEntry>> form) => Answer(form.IsValid));
            open.MapPost("/lock", (Form<Manifest<Entry>> form) =>
            {
                form.Lock(_stored, at => at.Value is Crate { Id: var id } && id % 2 == 0);
                return Answer(form.IsValid);
            });
        });
    }

    [Benchmark]
    public Task Load() => _app.SendAsync("/load");

    [Benchmark]
    public Task Bind() => _app.SendAsync("/bind", _post);

    [Benchmark]
    public Task BindAndCheckChoices() => _app.SendAsync("/check", _post);

    [Benchmark]
    public Task BindAndLockHalf() => _app.SendAsync("/lock", _post);

    public void Dispose()
    {
        _app.Dispose();
        GC.SuppressFinalize(this);
    }

    private static IResult Answer(bool isRight) => isRight ? Results.Empty : Results.BadRequest();

    public record Manifest<T>(List<T> Crates);

    public record Entry(int Id, string? Label, int Count, decimal Weight);

    public record CheckedEntry(int Id, string? Label, [Choices<Counts>] int Count, decimal Weight);

    public class Counts : IChoices
    {
        public ValueTask<IEnumerable<Choice>> GetAsync(ChoiceContext context) => new(Enumerable.Range(1, 40).Select(count => new Choice(count, $"{count}")));
    }
}
