using System.Globalization;

namespace FormPaths;

/// <summary>One step of a <see cref="FormPath"/>: a name, or an index. A string or an integer converts to one.</summary>
public readonly struct PathSegment : IEquatable<PathSegment>
{
    private readonly string? _name;
    private readonly int _index;

    /// <summary>A member's name or a dictionary's key. The text is taken literally, so <c>"0"</c> is no index.</summary>
    public PathSegment(string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        _name = name;
    }

    /// <summary>A position in a list, counted from zero.</summary>
    public PathSegment(int index)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(index);
        _index = index;
    }

    /// <summary>Whether this is a position rather than a name.</summary>
    public bool IsIndex => _name is null;

    /// <summary>The position, or -1 for a name.</summary>
    public int Index => _name is null ? _index : -1;

    /// <summary>The name, or the digits of an index.</summary>
    public string Name => _name ?? _index.ToString(CultureInfo.InvariantCulture);

    /// <summary>Prints in brackets, as a form writes a dictionary's key. It takes no part in equality.</summary>
    internal bool IsKey { get; private init; }

    /// <inheritdoc cref="PathSegment(string)"/>
    public static implicit operator PathSegment(string name) => new(name);

    /// <inheritdoc cref="PathSegment(int)"/>
    public static implicit operator PathSegment(int index) => new(index);

    /// <summary>Compares names by ordinal, and indexes by value.</summary>
    public static bool operator ==(PathSegment left, PathSegment right) => left.Equals(right);

    /// <inheritdoc cref="operator =="/>
    public static bool operator !=(PathSegment left, PathSegment right) => !left.Equals(right);

    /// <inheritdoc cref="operator =="/>
    public bool Equals(PathSegment other) => _index == other._index && _name == other._name;

    /// <inheritdoc/>
    public override bool Equals(object? obj) => obj is PathSegment other && Equals(other);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(_name, _index);

    /// <inheritdoc cref="Name"/>
    public override string ToString() => Name;

    internal static PathSegment Key(string key) => TryReadIndex(key, out var index) ? index : new PathSegment(key) { IsKey = true };

    /// <summary>Only the plain spelling is an index, so that <c>007</c> survives as a dictionary's key.</summary>
    internal static bool TryReadIndex(ReadOnlySpan<char> text, out int index)
    {
        index = 0;
        return text is not ['0', _, ..] && PathScanner.IsDigits(text) && int.TryParse(text, CultureInfo.InvariantCulture, out index);
    }
}
