namespace FormPaths.Expressions;

internal enum Wanted
{
    Value,
    FreshValue,
    Presence,
}

/// <summary>Who is reading: a formula's run or the caller, how deep in formulas, and how new the results must be.</summary>
internal readonly record struct Reading(Run? Run, int Depth, long NotBefore, Failures Failures, CancellationToken Cancellation);

/// <summary>The runs that failed in one read. They are kept until it ends, or every formula that names one would try it again.</summary>
internal sealed class Failures(Lock guard)
{
    private List<Run>? _runs = [];

    public void Add(Run run)
    {
        lock (guard)
        {
            if (_runs is null)
                run.Invalidate();
            _runs?.Add(run);
        }
    }

    public void Forget()
    {
        lock (guard)
        {
            _runs!.ForEach(run => run.Invalidate());
            _runs = null;
        }
    }
}
