using System.Collections.Concurrent;

namespace FormPaths.Expressions.Tests;

public class ResolverTests
{
    private readonly TaskCompletionSource _gate = new();
    private readonly ConcurrentQueue<CancellationToken> _calls = [];
    private readonly ComputedDocument _document;

    public ResolverTests() => _document = new(
        new() { ["id"] = 1, [".user"] = "slow(id)", [".label"] = "#${user}", [".a"] = "${slow(0) + b}", [".b"] = "${slow(0) + a}", [".own"] = "read('id')", [".loop"] = "read('loop')" },
        new()
        {
            Resolvers =
            {
                ["slow"] = new(async (values, cancellation) =>
                {
                    _calls.Enqueue(cancellation);
                    await _gate.Task.WaitAsync(cancellation);
                    return values[0];
                }),
                ["read"] = new((values, cancellation) => _document!.GetAsync((string)values[0]!, cancellationToken: cancellation)),
            },
        });

    [Fact]
    public async Task Concurrent_readers_share_one_evaluation()
    {
        var reads = Enumerable.Range(0, 50).Select(reader => Task.Run(() => Read(reader % 2 == 0 ? "user" : "label"))).ToList();
        _gate.SetResult();
        Assert.Equal([1, "#1"], (await Task.WhenAll(reads)).Distinct());
        Assert.Single(_calls);
    }

    [Fact]
    public async Task Readers_still_share_an_evaluation_that_rests_on_a_substitute()
    {
        var slow = new Resolver(async (_, cancellation) =>
        {
            _calls.Enqueue(cancellation);
            await _gate.Task;
            return 1;
        });
        var document = new ComputedDocument(new() { [".bad"] = "${1 / 0}", [".x"] = "${bad}${slow()}" }, new() { Resolvers = { ["slow"] = slow }, OnError = (_, _) => Recovery.Substitute(0) });
        var first = document.GetAsync("x").AsTask();
        Assert.False(await document.HasAsync("other"));
        var second = document.GetAsync("x").AsTask();
        _gate.SetResult();
        Assert.Equal(("01", "01", 1), (await first, await second, _calls.Count));
    }

    [Fact]
    public async Task One_reader_giving_up_does_not_cancel_another()
    {
        using var impatient = new CancellationTokenSource();
        var (first, second) = (Read("label", impatient.Token), Read("label"));
        await impatient.CancelAsync();
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => first);
        _gate.SetResult();
        Assert.Equal(("#1", false), (await second, _calls.Single().IsCancellationRequested));
    }

    [Fact]
    public async Task The_last_reader_giving_up_cancels_the_resolver_and_caches_nothing()
    {
        using var impatient = new CancellationTokenSource();
        var (read, stopped) = (Read("label", impatient.Token), new TaskCompletionSource());
        _calls.Single().Register(stopped.SetResult);
        await impatient.CancelAsync();
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => read);
        await stopped.Task;
        _gate.SetResult();
        Assert.Equal(("#1", 2), (await Read("label"), _calls.Count));
    }

    [Fact]
    public async Task A_result_that_a_set_overtook_is_not_cached()
    {
        var early = Read("label");
        _document.Set("id", 2);
        _gate.SetResult();
        Assert.Equal(("#1", "#2"), (await early, await Read("label")));
    }

    [Fact]
    public async Task A_cycle_entered_from_both_ends_throws_for_both()
    {
        Task[] reads = [Read("a"), Read("b")];
        _gate.SetResult();
        await Assert.AllAsync(reads, async read => Assert.Contains("cycle", (await Assert.ThrowsAsync<ExpressionException>(() => read)).Message));
    }

    [Fact]
    public async Task A_resolver_that_reads_its_document_is_tracked_as_a_formula_is()
    {
        Assert.Equal(1, await Read("own"));
        _document.Set("id", 2);
        Assert.Equal(2, await Read("own"));
        Assert.Contains("loop -> loop", (await Assert.ThrowsAsync<ExpressionException>(() => Read("loop"))).Message);
    }

    [Theory]
    [InlineData(-1, "refused its arguments", 0)]
    [InlineData(60, "is not valid", 1)]
    [InlineData(2, "4", 1)]
    public async Task Hooks_validate_input_and_output(int input, string expected, int expectedCalls)
    {
        var calls = 0;
        var twice = new Resolver((values, _) => new((int)values[0]! * (++calls + 1))) { ValidateInput = values => values is [int and > 0], ValidateOutput = result => result is < 100 };
        var document = new ComputedDocument(new() { ["n"] = input, [".x"] = "twice(n)" }, new() { Resolvers = { ["twice"] = twice }, OnError = (_, failure) => Recovery.Substitute(failure.Message) });
        Assert.Contains(expected, $"{await document.GetAsync("x")}");
        Assert.Equal(expectedCalls, calls);
    }

    private Task<object?> Read(string path, CancellationToken cancellation = default) => _document.GetAsync(path, cancellationToken: cancellation).AsTask();
}
