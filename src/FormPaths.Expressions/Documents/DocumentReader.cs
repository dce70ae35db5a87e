using System.Text.Json.Nodes;

namespace FormPaths.Expressions;

/// <summary>Shows a document to one reader, running formulas as they are reached and noting what the reader depends on.</summary>
internal sealed class DocumentReader(Scheduler scheduler, Reading reading) : DataReader(scheduler.Root, scheduler.Options.Expressions)
{
    private readonly ExpressionOptions _options = scheduler.Options.Expressions;
    private long _exported;

    public override object? Child(object? owner, ref PathSegment segment)
    {
        if (owner is not Entry entry)
            return base.Child(owner, ref segment);

        lock (scheduler.Lock)
        {
            var child = entry.Find(segment);
            if (child is null)
                entry.AddSeeker(reading.Run, segment.Name);
            else if (_options.Paths.Allow is not null)
                child.AddWitness(reading.Run);

            segment = child?.Path.Steps[^1] ?? segment;
            return child ?? (object)Missing.Value;
        }
    }

    public override IEnumerable<(PathSegment Segment, object? Value)> Children(object? owner)
    {
        if (owner is not Entry entry)
            return base.Children(owner);

        lock (scheduler.Lock)
        {
            entry.AddReader(reading.Run);
            foreach (var child in _options.Paths.Allow is null ? [] : entry.All)
                child.AddWitness(reading.Run);
            return [.. entry.All.Select(child => (child.Path.Steps[^1], (object?)child))];
        }
    }

    public override bool IsList(object? value) => value is Entry entry ? entry.Rows is not null : base.IsList(value);

    public override object? Peek(object? stored) => stored is Entry entry ? entry.Leaf : base.Peek(stored);

    public override ValueTask<object?> ResolveAsync(object? stored)
    {
        if (stored is not Entry entry)
            return base.ResolveAsync(stored);

        List<Formula>? formulas;
        lock (scheduler.Lock)
        {
            entry.AddWitness(reading.Run);
            if (entry.IsContainer)
                return new(entry);
            if ((formulas = entry.Formulas) is null)
                return new(entry.Leaf);
        }

        return scheduler.ResultAsync(entry, formulas, reading);
    }

    /// <summary>A container comes out as new JSON, with its formulas worked out, so that changing it changes nothing here.</summary>
    public override async ValueTask<object?> ExportAsync(object? value, FormPath path)
    {
        if (value is not Entry entry)
        {
            value = Veto.Visible(value, path, _options.Paths);
            Results.Measure(value, _options, ref _exported, depth: 0);
            return value is JsonNode json ? json.DeepClone() : value;
        }

        _options.CheckSize(++_exported);
        JsonNode copy = IsList(entry) ? new JsonArray() : new JsonObject();
        foreach (var (segment, child) in Children(entry))
        {
            var here = path.Append(segment);
            var isRefused = Veto.Refuses(_options.Paths, here, Peek(child), Peek(entry));
            var resolved = isRefused ? Missing.Value : await ResolveAsync(child).ConfigureAwait(false);
            if (resolved is Missing)
                continue;

            var exported = await ExportAsync(resolved, here).ConfigureAwait(false);
            var node = exported as JsonNode ?? Results.ToJson(exported, _options);
            (copy as JsonArray)?.Add(node);
            (copy as JsonObject)?.Add(segment.Name, node);
        }

        return copy;
    }

    public override Func<IReadOnlyList<object?>, ValueTask<object?>>? FindResolver(string name) =>
        scheduler.Options.Resolvers.TryGetValue(name, out var resolver) ? arguments => resolver.CallAsync(name, arguments, reading.Cancellation) : null;
}
