using System.Runtime.InteropServices;

namespace FormPaths;

/// <summary>A part of the view model, with what was posted for it.</summary>
internal readonly record struct Source(Slot Slot, object? Value, int Node)
{
    public Plan Plan => Value is null ? Slot.Plan : Slot.Planner.ForValue(Slot.Plan, Value);
}

/// <summary>One pass of a form over a target. The first only looks, so that a form with any error touches nothing.</summary>
internal sealed class ApplyRun(FormTree tree, bool writes)
{
    public FormTree Tree { get; } = tree;

    public Journal Journal { get; } = new(PathOptions.Default);

    public List<PathSegment> Segments { get; } = [];

    public List<PathChange> Changes { get; } = [];

    public List<(FormPath Path, string Message)> Errors { get; } = [];

    /// <summary>While a new object is being filled. Nothing holds it yet, and it is one change as a whole.</summary>
    public bool IsFresh { get; set; }

    public bool Writes => writes || IsFresh;

    /// <summary>Only the pass that writes spends memory on describing its changes.</summary>
    public bool Records => writes && !IsFresh;

    /// <summary>Grows with each change, recorded or not.</summary>
    public int Edits { get; set; }

    public FormPath Path => FormPath.Create(CollectionsMarshal.AsSpan(Segments));

    /// <summary>Steps down until the result is disposed.</summary>
    public Step Enter(PathSegment segment)
    {
        Segments.Add(segment);
        return new(Segments);
    }

    public void Record(PathChangeKind kind, Slot slot, object? before, object? after)
    {
        Edits++;
        if (Records)
            Changes.Add(new(kind, Path, Snapshot.Of(slot, before), Snapshot.Of(slot, after)));
    }

    public void Fail(string message)
    {
        if (Errors.Count < Tree.Planner.Options.MaxErrors)
            Errors.Add((Path, message));
    }

    public readonly struct Step(List<PathSegment> segments) : IDisposable
    {
        public void Dispose() => segments.RemoveAt(segments.Count - 1);
    }
}
