namespace FormPaths;

/// <summary>Some data behind an indexer that takes paths, with its options set once.</summary>
/// <param name="data">The data, which is changed in place.</param>
/// <param name="options">The options for every access.</param>
public sealed class PathView(object? data, PathOptions? options = null)
{
    private readonly PathOptions _options = options ?? PathOptions.Default;

    /// <summary>The data, or what a write replaced it by.</summary>
    public object? Data { get; private set; } = data;

    /// <summary>Goes before every path.</summary>
    public FormPath Prefix { get; init; } = FormPath.Root;

    /// <summary>Goes after every path.</summary>
    public FormPath Suffix { get; init; } = FormPath.Root;

    /// <summary>Whether every write throws.</summary>
    public bool IsReadOnly { get; init; }

    /// <summary>Whether a write throws unless its path exists already.</summary>
    public bool IsClosed { get; init; }

    /// <summary>Whether reading a missing path throws instead of giving null.</summary>
    public bool IsStrict { get; init; }

    /// <summary>Gets or sets the value at a path.</summary>
    /// <exception cref="PathException">The view or the data does not allow it.</exception>
#pragma warning disable CA1043 // Taking a path is this indexer's purpose, and a string converts to one.
    public object? this[FormPath path]
#pragma warning restore CA1043
    {
        get => Nested.TryGet(Data, Whole(path), out var value, _options) || !IsStrict ? value : throw new PathException(Whole(path), "nothing is here.");
        set => Data = IsClosed && !Has(path)
            ? throw new PathException(Whole(path), "nothing is here, and the view is closed.")
            : Patch.Empty.Then(Writable(path), Edit.Set(value, alwaysCopies: false) with { Creates = !IsClosed }).ApplyTo(Data, _options);
    }

    /// <summary>Whether the path exists, even with a null value.</summary>
    public bool Has(FormPath path) => Nested.Has(Data, Whole(path), _options);

    /// <summary>Removes what is at the path, and tells whether it was there.</summary>
    public bool Remove(FormPath path) => Nested.Remove(Data, Writable(path), _options);

    private FormPath Writable(FormPath path) => IsReadOnly ? throw new PathException(Whole(path), "the view is read-only.") : Whole(path);

    private FormPath Whole(FormPath path)
    {
        ArgumentNullException.ThrowIfNull(path);
        return Prefix.Under(_options).Append(path.Under(_options).Steps).Append(Suffix.Under(_options).Steps);
    }
}
