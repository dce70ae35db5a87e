namespace FormPaths.Expressions;

/// <summary>Runs each formula once for all who read it, and finds cycles, also those that two readers enter from opposite ends.</summary>
internal sealed class Scheduler(Entry root, ComputedDocumentOptions options)
{
    // Lets a resolver read its own document, with the same tracking as a formula.
    private readonly AsyncLocal<Reading?> _inside = new();
    private long _clock;

    public Lock Lock { get; } = new();

    public Entry Root => root;

    public ComputedDocumentOptions Options => options;

    public Reading? Inside => _inside.Value is { Run.Outcome.Task.IsCompleted: false } reading ? reading : null;

    public async ValueTask<object?> ReadAsync(FormPath path, Wanted wanted, CancellationToken cancellation)
    {
        var inside = Inside;
        var notBefore = wanted == Wanted.FreshValue ? Interlocked.Increment(ref _clock) : inside?.NotBefore ?? 0;
        var reading = new Reading(inside?.Run, inside?.Depth ?? 0, notBefore, inside?.Failures ?? new(Lock), cancellation);
        try
        {
            var lookup = new Lookup(new(new DocumentReader(this, reading), options.Expressions, isStrict: false));
            return await lookup.FollowAsync(path, wanted == Wanted.Presence).ConfigureAwait(false);
        }
        finally
        {
            if (inside is null)
                reading.Failures.Forget();
        }
    }

    public async ValueTask<object?> ResultAsync(Entry entry, List<Formula> formulas, Reading reading)
    {
        var (run, isNew) = Join(entry, formulas, reading);
        try
        {
            if (isNew)
                _ = RunAsync(run, formulas, reading with { Run = run, Depth = reading.Depth + 1, Cancellation = run.Cancellation.Token });
            return await run.Outcome.Task.WaitAsync(reading.Cancellation).ConfigureAwait(false);
        }
        finally
        {
            if (Leave(run, reading.Run))
                await run.Cancellation.CancelAsync().ConfigureAwait(false);
        }
    }

    private static ExpressionException TooDeep(Entry entry) =>
        new($"Formulas are nested past {Parser.MaxNesting} at '{entry.Path}'.", entry.Path) { IsFatal = true };

    private static ExpressionException Cycle(List<Run> cycle, Entry entry)
    {
        var steps = cycle.Append(cycle[0]).Select(step => step.Entry.Path);
        return new($"The formulas form a cycle: {string.Join(" -> ", steps)}.", entry.Path) { IsFatal = true };
    }

    private (Run Run, bool IsNew) Join(Entry entry, List<Formula> formulas, Reading reading)
    {
        lock (Lock)
        {
            if (reading.Run is { } reader && entry.Run?.Outcome.Task.IsCompleted == false && entry.Run.WayTo(reader, []) is { } cycle)
                throw Cycle(cycle, entry);
            if (entry.Run?.Stamp < reading.NotBefore)
                entry.Run.Invalidate();
            if (entry.Run is null && reading.Depth >= Parser.MaxNesting)
                throw TooDeep(entry);

            var (run, isNew) = (entry.Run ?? new(entry, _clock), entry.Run is null);
            entry.Run = run;

            // A Set may have replaced the formula since the reader saw it.
            entry.AddReader(reading.Run);
            if (entry.Formulas != formulas)
                run.Invalidate();
            reading.Run?.Awaited.Add(run);
            run.Waiters++;
            return (run, isNew);
        }
    }

    /// <returns>Whether the run is unfinished and nobody wants it any more.</returns>
    private bool Leave(Run run, Run? reader)
    {
        lock (Lock)
        {
            reader?.Awaited.Remove(run);
            reader?.Height = Math.Max(reader.Height, run.Height + 1);
            var isAbandoned = --run.Waiters == 0 && !run.Outcome.Task.IsCompleted;
            if (isAbandoned)
                run.Invalidate();
            return isAbandoned;
        }
    }

    private async Task RunAsync(Run run, List<Formula> formulas, Reading reading)
    {
        _inside.Value = reading;
        try
        {
            var result = await EvaluateAsync(run, formulas, reading).ConfigureAwait(false);

            // The limit must not depend on which formulas happen to be cached.
            run.Outcome.SetResult(run.Height <= Parser.MaxNesting ? Results.Freeze(result, options.Expressions) : throw TooDeep(run.Entry));
        }
        catch (Exception failure)
        {
            reading.Failures.Add(run);

            // A stack trace that grew through a hundred formulas would take seconds to copy.
            run.Outcome.SetException(failure is ExpressionException { IsFatal: true } fatal
                ? new ExpressionException(fatal.Message, fatal.Path) { IsFatal = true }
                : failure);

            // Every reader may have left, and then it must not surface as an unobserved exception.
            _ = run.Outcome.Task.Exception;
        }
    }

    private async ValueTask<object?> EvaluateAsync(Run run, List<Formula> formulas, Reading reading)
    {
        var reader = new DocumentReader(this, reading);
        try
        {
            var formula = formulas.Exists(variant => variant.Tags is not [])
                ? Variants.Best(formulas, variant => variant.Tags, await ContextAsync(run.Entry, reader).ConfigureAwait(false))
                : formulas[0];
            return formula is null ? Missing.Value : await formula.EvaluateAsync(new(reader, options.Expressions), options.Culture).ConfigureAwait(false);
        }
        catch (Exception failure) when (options.OnError is { } hook
            && failure is not ExpressionException { IsFatal: true }
            && !run.Cancellation.IsCancellationRequested)
        {
            var recovery = hook(run.Entry.Path, failure);
            if (recovery == Recovery.Rethrow)
                throw;

            reading.Failures.Add(run);
            return recovery.Value;
        }
    }

    private async ValueTask<List<string?>> ContextAsync(Entry entry, DocumentReader reader)
    {
        // A dimension that has variants itself is chosen by the weightier ones.
        var context = new List<string?>();
        foreach (var dimension in Variants.Dimensions(options).TakeWhile(name => entry.Path != FormPath.Create(name)))
        {
            var segment = new PathSegment(dimension);
            var own = await reader.ResolveAsync(reader.Child(root, ref segment)).ConfigureAwait(false);
            options.Variants.TryGetValue(dimension, out var given);
            var hasOwn = own is not (null or Missing or Entry);
            context.Add(hasOwn ? Convert.ToString(own, System.Globalization.CultureInfo.InvariantCulture) : given);
        }

        return context;
    }
}
