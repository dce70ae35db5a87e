using System.Collections;

namespace FormPaths;

/// <summary>The changes between two states of some data. It is also the patch that turns the first into the second.</summary>
public sealed class Difference : Patch, IReadOnlyList<PathChange>
{
    private readonly List<PathChange> _changes;

    internal Difference(List<PathChange> changes, Patch patch)
        : base(patch)
    {
        _changes = changes;
    }

    /// <inheritdoc/>
    public int Count => _changes.Count;

    /// <inheritdoc/>
    public PathChange this[int index] => _changes[index];

    /// <inheritdoc/>
    public IEnumerator<PathChange> GetEnumerator() => _changes.GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
