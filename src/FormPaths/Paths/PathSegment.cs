using System.Globalization;

namespace FormPaths;

/// <summary>One step of a <see cref="FormPath"/>: a name, an index or the wildcard. A string or an integer converts to one.</summary>
public readonly struct PathSegment : IEquatable<PathSegment>
{
    private static readonly object Star = new();

    // Null for an index; else a name, a key of another type, or the wildcard.
    private readonly object? _key;
    private readonly int _index;

    /// <summary>A member's name or a dictionary's key. The text is taken literally, so <c>"0"</c> is no index and <c>"*"</c> no wildcard.</summary>
    public PathSegment(string name)
        : this((object)name)
    {
    }

    /// <summary>A position in a list, counted from zero.</summary>
    public PathSegment(int index)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(index);
        _index = index;
    }

    private PathSegment(object key)
    {
        ArgumentNullException.ThrowIfNull(key);
        _key = key;
    }

    /// <summary><c>*</c>: every row, entry or member.</summary>
    public static PathSegment Wildcard => new(Star);

    /// <summary>Whether this is a position rather than a name.</summary>
    public bool IsIndex => _key is null;

    /// <summary>Whether this is <see cref="Wildcard"/>.</summary>
    public bool IsWildcard => _key == Star;

    /// <summary>The position, or -1 for a name.</summary>
    public int Index => _key is null ? _index : -1;

    /// <summary>The name, or the invariant text of an index or key.</summary>
    public string Name => _key as string ?? (IsWildcard ? "*" : Convert.ToString(_key ?? _index, CultureInfo.InvariantCulture) ?? "");

    /// <summary>What <see cref="ForKey"/> was given, or the name, or the index.</summary>
    internal object RawKey => _key ?? _index;

    /// <summary>Prints in brackets, as a form writes a dictionary's key. It takes no part in equality.</summary>
    internal bool IsKey { get; private init; }

    /// <summary>A key that spells an index, and equals that index too. So a veto on <c>stock[17]</c> holds for <c>stock["17"]</c>.</summary>
    private bool IsDigitKey { get; init; }

    /// <inheritdoc cref="PathSegment(string)"/>
    public static implicit operator PathSegment(string name) => new(name);

    /// <inheritdoc cref="PathSegment(int)"/>
    public static implicit operator PathSegment(int index) => new(index);

    /// <summary>Compares names by ordinal, and indexes by value.</summary>
    public static bool operator ==(PathSegment left, PathSegment right) => left.Equals(right);

    /// <inheritdoc cref="operator =="/>
    public static bool operator !=(PathSegment left, PathSegment right) => !left.Equals(right);

    /// <summary>A dictionary's key of any type, for one that has no text form. A key that has one can be given as a name.</summary>
    public static PathSegment ForKey(object key) => new(key);

    /// <inheritdoc cref="operator =="/>
    public bool Equals(PathSegment other) =>
        IsDigitKey || other.IsDigitKey ? Name == other.Name : _index == other._index && Equals(_key, other._key);

    /// <inheritdoc/>
    public override bool Equals(object? obj) => obj is PathSegment other && Equals(other);

    /// <inheritdoc/>
    public override int GetHashCode() => TryGetPosition(out var position) ? position : _key!.GetHashCode();

    /// <inheritdoc cref="Name"/>
    public override string ToString() => Name;

    internal static PathSegment Key(string key) => TryReadIndex(key, out var index) ? index : new PathSegment(key) { IsKey = true };

    /// <summary>What text in brackets with no quotes stands for.</summary>
    internal static PathSegment Unquoted(string text)
    {
        if (text is "*")
            return Wildcard;

        return TryReadIndex(text, out var index) ? index : text;
    }

    internal PathSegment AsDigitKey() => _key is string name && TryReadIndex(name, out _) ? this with { IsDigitKey = true } : this;

    /// <summary>Only the plain spelling is an index, so that <c>007</c> survives as a dictionary's key.</summary>
    internal static bool TryReadIndex(ReadOnlySpan<char> text, out int index)
    {
        index = 0;
        return text is not ['0', _, ..] && PathScanner.IsDigits(text) && int.TryParse(text, CultureInfo.InvariantCulture, out index);
    }

    /// <summary>On a list, a name that spells an index is that index.</summary>
    internal bool TryGetPosition(out int position) => (position = Index) >= 0 || (_key is string name && TryReadIndex(name, out position));
}
