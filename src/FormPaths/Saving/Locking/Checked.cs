namespace FormPaths;

/// <summary>Where a part of the model got its value, which decides whether a difference is the visitor's.</summary>
internal enum Origin
{
    Posted,

    /// <summary>The post said nothing of it.</summary>
    Unposted,

    /// <summary>From loading, or from the handler.</summary>
    Trusted,

    /// <summary>From one of the host's binders, so there is no telling which parts of it were posted.</summary>
    Opaque,
}

/// <summary>A part of the model that a lock is holding to the stored data.</summary>
/// <param name="Source">Its value and node.</param>
/// <param name="Origin">Where the value came from.</param>
/// <param name="Path">By the position that it will have.</param>
internal readonly record struct Checked(Source Source, Origin Origin, FormPath Path)
{
    public object? Value => Source.Value;

    public int Node => Source.Node;

    /// <summary>Whether a visitor may have had a hand in it.</summary>
    public bool IsUntrusted => Origin is Origin.Posted or Origin.Opaque;
}
