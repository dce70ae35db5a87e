namespace FormPaths;

/// <summary>Gives a stored dictionary the posted entries, updating in place those that it already has.</summary>
internal static class DictionaryApplier
{
    public static object Apply(ApplyRun run, Applier applier, Source source, Type type, object? stored)
    {
        var dictionary = (DictionaryContainer)(Container.Of(stored) ?? Container.OfType(type))!;
        var shape = dictionary.Shape;
        var target = stored ?? (shape.CanCreate ? shape.Finish(shape.Start(null)) : throw Applier.CannotCreate(source.Slot, type));
        var posted = source.Entries(run.Tree);

        var names = posted.Select(entry => entry.Name).ToHashSet();
        var removed = dictionary.Children(target, PathOptions.Default).Where(entry => !names.Contains(entry.Segment.Name)).ToList();

        // Setting one entry says nothing about the others.
        if (source.Node != FormTree.None && run.Tree[source.Node].Is(NodeFlags.Waypoint))
            removed.Clear();
        foreach (var (segment, value) in removed)
        {
            using var step = run.Enter(PathSegment.Key(segment.Name));
            run.RecordDrop(PathChangeKind.Removed, new(source.Plan.Row!.Plan.Members[1], value));
            if (run.Writes)
                target = dictionary.Remove(target, segment, run.Journal);
        }

        foreach (var (name, entry) in posted)
        {
            using var step = run.Enter(PathSegment.Key(name));
            var exists = dictionary.TryGet(target, name, PathOptions.Default, out var old);
            var result = exists
                ? applier.ApplyReplaceable(entry, shape.ValueType, old)
                : applier.Add(entry, dictionary.TypeAt(name, run.Journal));
            var isInPlace = exists && ReferenceEquals(result, old);
            if (run.Writes && !isInPlace)
                target = dictionary.Put(target, name, result, run.Journal);
        }

        return target;
    }
}
