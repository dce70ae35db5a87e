namespace FormPaths.Expressions;

/// <summary>One evaluation of a formula, which all its readers share and which then serves as the cache. The document's lock guards it.</summary>
#pragma warning disable CA1001 // A token source with no timer and no link holds nothing to dispose.
internal sealed class Run(Entry entry, long stamp)
#pragma warning restore CA1001
{
    private readonly List<Action> _unsubscribe = [];

    public Entry Entry => entry;

    /// <summary>When it started, on the document's count of fresh reads.</summary>
    public long Stamp => stamp;

    public TaskCompletionSource<object?> Outcome { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);

    public CancellationTokenSource Cancellation { get; } = new();

    public int Waiters { get; set; }

    /// <summary>The runs that it is waiting for now.</summary>
    public List<Run> Awaited { get; } = [];

    /// <summary>The longest chain of formulas that it rests on, itself included.</summary>
    public int Height { get; set; } = 1;

    /// <summary>Its result still goes to those already waiting, and to nobody else.</summary>
    public bool IsStale { get; private set; }

    public void OnStale(Action unsubscribe) => _unsubscribe.Add(unsubscribe);

    public void Invalidate()
    {
        if (IsStale)
            return;

        (IsStale, entry.Run) = (true, null);
        _unsubscribe.ForEach(unsubscribe => unsubscribe());
        entry.InvalidateReaders();
    }

    /// <summary>The chain of waiting that leads from this run to another, or null if there is none.</summary>
    public List<Run>? WayTo(Run other, HashSet<Run> seen)
    {
        if (this == other)
            return [this];
        if (!seen.Add(this))
            return null;

        var rest = Awaited.Select(next => next.WayTo(other, seen)).FirstOrDefault(way => way is not null);
        return rest is null ? null : [this, .. rest];
    }
}
