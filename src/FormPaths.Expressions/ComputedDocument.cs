using System.Text.Json.Nodes;

namespace FormPaths.Expressions;

/// <summary>
/// A JSON document in which a key that starts with a dot holds a formula, and is read without the dot. Formulas run on first
/// read and are cached until something that they read is set. Any number of threads may use one document.
/// </summary>
public sealed class ComputedDocument
{
    private readonly Entry _root = new(FormPath.Root);
    private readonly ComputedDocumentOptions _options;
    private readonly PathOptions _paths;
    private readonly Scheduler _scheduler;

    /// <summary>Copies a document and parses its formulas.</summary>
    /// <param name="document">It must come from a developer. What a visitor sent goes into <see cref="Set"/> or the initial data.</param>
    /// <param name="options">Resolvers, variants, initial data and what to do about misses and errors.</param>
    /// <exception cref="FormatException">A formula is malformed.</exception>
    public ComputedDocument(JsonObject document, ComputedDocumentOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(document);
        _options = options ?? new();
        (_paths, _scheduler) = (_options.Expressions.Paths, new(_root, _options));
        EntryReader.Read(_root, ToJson(document), _options);
        if (_options.InitialData is { } data)
        {
            var members = ToJson(data) as JsonObject
                ?? throw new ArgumentException("The initial data must be an object or a dictionary.", nameof(options));
            _root.Assign(members, merges: true);
        }
    }

    /// <summary>Loads the variant of a JSON file that best fits the options' variants and initial data, such as <c>texts.es.formal.json</c>.</summary>
    /// <param name="folder">Nothing outside it is read, nor any link in it.</param>
    /// <param name="name">The files' common name, such as <c>texts</c>.</param>
    /// <param name="options">For choosing the file, and for the document.</param>
    /// <param name="cancellationToken">Stops the reading.</param>
    /// <exception cref="FileNotFoundException">No file fits.</exception>
    /// <exception cref="FormatException">The file holds no JSON object, or a malformed formula.</exception>
    public static async Task<ComputedDocument> LoadAsync(
        string folder, string name, ComputedDocumentOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentException.ThrowIfNullOrEmpty(name);
        return new(await VariantFiles.LoadAsync(folder, name, options ?? new(), cancellationToken).ConfigureAwait(false), options);
    }

    /// <summary>The value at a path, or the fallback. An object or list comes as a copy in JSON, with its formulas worked out.</summary>
    /// <param name="path">For a wildcard, the value is the list of all that match.</param>
    /// <param name="fresh">Runs again every formula that the value rests on.</param>
    /// <param name="cancellationToken">Ends this read. A shared evaluation goes on while another reader waits for it.</param>
    /// <exception cref="ExpressionException">A formula failed, or formulas form a cycle. What a helper or resolver throws comes as it is.</exception>
    public ValueTask<object?> GetAsync(FormPath path, bool fresh = false, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(path);
        path = path.Under(_paths);
        return !fresh && TryGetReady(path, out var value) ? new(value) : ReadAsync(path, fresh, cancellationToken);
    }

    /// <summary>Whether a path has a value, even null. A formula on it is run to find out.</summary>
    public async ValueTask<bool> HasAsync(FormPath path, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(path);
        return await _scheduler.ReadAsync(path.Under(_paths), Wanted.Presence, cancellationToken).ConfigureAwait(false) is true;
    }

    /// <summary>Puts a copy of some data at a path, replacing any formula there. Nothing in it is ever taken for a formula.</summary>
    /// <exception cref="PathException">The path has a wildcard, or leads into a leaf or a formula's result. The document is as it was.</exception>
    public void Set(FormPath path, object? value)
    {
        ArgumentNullException.ThrowIfNull(path);
        var (segments, json) = (path.Under(_paths).Steps, ToJson(value));
        if (Array.Exists(segments, segment => segment.IsWildcard) || (segments is [] && json is not JsonObject))
            throw new PathException(path, "a document takes no wildcard, and only an object at its root.");

        lock (_scheduler.Lock)
            new EntryWriter(_paths).Set(_root, segments, json);
    }

    // A cached leaf needs no evaluator. Under a veto, or inside a resolver, each step must be seen.
    private bool TryGetReady(FormPath path, out object? value)
    {
        value = null;
        if (_paths.Allow is not null || _scheduler.Inside is not null)
            return false;

        lock (_scheduler.Lock)
        {
            var entry = _root;
            foreach (var segment in path.Steps)
            {
                if (segment.IsWildcard || entry.Find(segment) is not { } child)
                    return false;
                entry = child;
            }

            var finished = entry.Run?.Outcome.Task is { IsCompletedSuccessfully: true } done ? done.Result : Missing.Value;
            value = entry.Formulas is null ? entry.Leaf : finished;
            return !entry.IsContainer && value is not (Missing or JsonNode) && !((value as string)?.Length > _options.Expressions.MaxResultSize);
        }
    }

    private async ValueTask<object?> ReadAsync(FormPath path, bool fresh, CancellationToken cancellation)
    {
        var value = await _scheduler.ReadAsync(path, fresh ? Wanted.FreshValue : Wanted.Value, cancellation).ConfigureAwait(false);
        if (value is not Missing)
            return value;

        return _options.FallbackFor is { } fallback ? fallback(path) : _options.Fallback;
    }

    private JsonNode? ToJson(object? value) => Results.ToJson(value, _options.Expressions);
}
