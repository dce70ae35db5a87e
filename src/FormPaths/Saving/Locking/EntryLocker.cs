namespace FormPaths;

/// <summary>Holds one dictionary to its locks. An entry is known by its key, as a row is by its id.</summary>
internal sealed class EntryLocker(LockRun run, Locker locker, Checked dictionary, Guard guard)
{
    private readonly DictionaryContainer _container = new((DictionaryShape)dictionary.Source.Plan.Shape!);
    private object _value = dictionary.Value!;

    public object? Hold()
    {
        var entries = dictionary.Source.Entries(run.Tree);
        var names = entries.Select(entry => entry.Name).ToHashSet();
        var isVisitors = dictionary.IsUntrusted && !run.Is(dictionary.Node, NodeFlags.Waypoint);
        var strangers = entries.FindAll(entry => guard.Entry(entry.Name) is null && !run.Is(entry.Value.Node, NodeFlags.Set));
        var missing = Array.FindAll(guard.Parts, part => part.MustStay && !names.Contains(part.Loaded.Key!));
        foreach (var (name, entry) in entries)
            HoldEntry(name, entry);

        if (guard.IsLocked && isVisitors && strangers.Count + missing.Length > 0)
        {
            run.Refuse(dictionary.Path, strangers.SelectMany(entry => run.TypedIn(entry.Value).Prepend(entry.Name)));
            run.Tree.Command?.Undo(dictionary.Node);
            return locker.Restore(dictionary, guard);
        }

        foreach (var part in dictionary.IsUntrusted ? missing : [])
            PutBack(part, wasLeftOut: isVisitors);
        if (guard.IsLocked && !run.Is(dictionary.Node, NodeFlags.HoldsSet))
            run.Forget(dictionary);
        return _value;
    }

    private void HoldEntry(string name, Source entry)
    {
        var part = run.Child(dictionary, entry, PathSegment.Key(name));
        var own = guard.Entry(name);
        if (own is null && (guard.IsLocked || !part.IsUntrusted))
            return;

        if (own is null && RespellsLockedKey(name))
        {
            run.Refuse(part.Path, run.TypedIn(entry));
            return;
        }

        var result = locker.Hold(part, own ?? guard.AskAboutNew(entry.Plan, name));
        if (!ReferenceEquals(result, entry.Value))
            _value = _container.Put(_value, PathSegment.Key(name), result, run.Journal);
    }

    // The stored dictionary's comparer may take two texts for one key, and does not say which.
    private bool RespellsLockedKey(string name)
    {
        if (!guard.HoldsLock || guard.Loaded is not { IsInitial: false, Stored: { } stored })
            return false;
        return Container.Of(stored) is DictionaryContainer entries && entries.TryGet(stored, name, PathOptions.Default, out _);
    }

    private void PutBack(Guard part, bool wasLeftOut)
    {
        _value = _container.Put(_value, PathSegment.Key(part.Loaded.Key!), run.Locks.Adopt(part), run.Journal);
        if (!wasLeftOut)
            return;

        run.Fail(dictionary.Path, run.Tree.Messages.LockedRowLeftOut);
        run.Tree.Command?.Undo(dictionary.Node);
    }
}
