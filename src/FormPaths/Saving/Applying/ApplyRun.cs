using System.Runtime.InteropServices;

namespace FormPaths;

internal enum Pass
{
    /// <summary>Only finds what differs. It makes no object and moves no row.</summary>
    Survey,

    /// <summary>Finds the errors, so that a form with any touches nothing. It writes only to objects that it has made.</summary>
    Trial,
    Real,
}

/// <summary>One pass of a form over a target.</summary>
internal sealed class ApplyRun(FormTree tree, Pass pass, Moves? moves = null)
{
    public FormTree Tree { get; } = tree;

    public Pass Pass { get; } = pass;

    /// <summary>The rows that change their parent. Null in a survey, and where the trial met no id that was foreign to its list.</summary>
    public Moves? Moves { get; private set; } = moves;

    /// <summary>Works the moves out. Only the trial has this, since they must be read from an untouched target.</summary>
    public Func<Moves>? MoveFinder { get; init; }

    /// <summary>Null where the application gave none.</summary>
    public RecordFinder? Finder { get; init; }

    /// <summary>If set, is shown each posted member beside the object that stores it.</summary>
    public Action<int, Pair, object>? Witness { get; init; }

    /// <summary>A survey that no write follows, as for a lock, has no need of a target that could take the form.</summary>
    public bool OverlooksMisfits { get; init; }

    public Journal Journal { get; } = new(PathOptions.Default);

    public List<PathSegment> Segments { get; } = [];

    public List<PathChange> Changes { get; } = [];

    public List<(FormPath Path, string Message)> Errors { get; } = [];

    /// <summary>If set, receives what the post removes or replaces.</summary>
    public List<Held>? Dropped { get; init; }

    /// <summary>While a new object is being filled. Nothing holds it yet, and it is one change as a whole.</summary>
    public bool IsFresh { get; set; }

    /// <summary>The trial has kept a moved row out of a new parent, so only the real pass can tell what that parent refuses.</summary>
    public bool HasWithheldRows { get; set; }

    public bool Writes => Pass == Pass.Real || IsFresh;

    /// <summary>Only the pass that writes spends memory on describing its changes.</summary>
    public bool Records => Pass == Pass.Real && !IsFresh;

    /// <summary>Grows with each change, recorded or not.</summary>
    public int Edits { get; set; }

    public FormPath Path => FormPath.Create(CollectionsMarshal.AsSpan(Segments));

    /// <summary>Steps down until the result is disposed.</summary>
    public Step Enter(PathSegment segment)
    {
        Segments.Add(segment);
        return new(Segments);
    }

    /// <summary>The stored row of this id, if another parent gives it up.</summary>
    public Move? FindMove(MovableList list, object id)
    {
        Moves ??= MoveFinder?.Invoke();
        return Moves?.Find(list, id);
    }

    public void Record(PathChangeKind kind, Slot slot, object? before, object? after)
    {
        Edits++;
        if (Records)
            Changes.Add(new(kind, Path, Snapshot.Of(slot, before), Snapshot.Of(slot, after)));
    }

    /// <summary>Records an addition ahead of the changes within it, which start at <paramref name="firstWithin"/>.</summary>
    public void RecordAddition(Slot slot, object? added, int firstWithin)
    {
        Edits++;
        if (Records)
            Changes.Insert(firstWithin, new(PathChangeKind.Added, Path, null, Snapshot.Of(slot, added)));
    }

    /// <summary>Records that something stored is removed or replaced, and with it the rows that leave it for another parent.</summary>
    public void RecordDrop(PathChangeKind kind, Held dropped, object? replacement = null)
    {
        if (dropped.Value is not null)
            Dropped?.Add(dropped);
        if (!Records || Moves?.LossOf(dropped.Value) is not { } loss)
        {
            Record(kind, dropped.Slot, dropped.Value, replacement);
            return;
        }

        Edits++;
        foreach (var (path, row) in loss.Leavers)
            Changes.Add(new(PathChangeKind.Removed, Path.Append(path.Steps), row, null));
        Changes.Add(new(kind, Path, loss.Snapshot, Snapshot.Of(dropped.Slot, replacement)));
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
