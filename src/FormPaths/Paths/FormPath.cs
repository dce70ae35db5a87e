using System.Collections.Immutable;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.InteropServices;

namespace FormPaths;

/// <summary>An immutable way into a nested value, such as <c>parts[5].supplier.city</c>. A string converts to one.</summary>
public sealed class FormPath : IEquatable<FormPath>
{
    private readonly PathSegment[] _segments;
    private string? _text;

    private FormPath(PathSegment[] segments) => _segments = segments;

    /// <summary>The path with no segments, which stands for the value itself.</summary>
    public static FormPath Root { get; } = new([]);

    /// <summary>The steps, outermost first.</summary>
    public ImmutableArray<PathSegment> Segments => ImmutableCollectionsMarshal.AsImmutableArray(_segments);

    /// <inheritdoc cref="Parse"/>
    public static implicit operator FormPath(string text) => Parse(text);

    /// <summary>Compares segment by segment, so <c>a.0</c> equals <c>a[0]</c>. Letter case counts.</summary>
    public static bool operator ==(FormPath? left, FormPath? right) => left?.Equals(right) ?? right is null;

    /// <inheritdoc cref="operator =="/>
    public static bool operator !=(FormPath? left, FormPath? right) => !(left == right);

    /// <summary>Reads any mix of <c>a.b</c>, <c>a[0]</c>, <c>a.0</c>, <c>a[b]</c>, <c>a["x.y"]</c> and <c>x\.y</c>.</summary>
    /// <exception cref="FormatException">The text is no path. The message marks the position.</exception>
    public static FormPath Parse(string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        return PathText.Parse(text, out var fault) is { } segments
            ? new(segments)
            : throw new FormatException($"The path is malformed at position {fault}, marked with ^: '{text.Insert(fault, "^")}'.");
    }

    /// <summary>Reads a path as <see cref="Parse"/> does, and answers false where that would throw.</summary>
    public static bool TryParse([NotNullWhen(true)] string? text, [NotNullWhen(true)] out FormPath? path)
    {
        path = text is not null && PathText.Parse(text, out _) is { } segments ? new(segments) : null;
        return path is not null;
    }

    /// <summary>Builds a path from names and indexes. Names are taken literally, so they need no escapes.</summary>
    public static FormPath Create(params ReadOnlySpan<PathSegment> segments) => new(segments.ToArray());

    /// <summary>This path followed by more segments.</summary>
    public FormPath Append(params ReadOnlySpan<PathSegment> segments) => new([.. _segments, .. segments]);

    /// <inheritdoc cref="operator =="/>
    public bool Equals(FormPath? other) => other is not null && _segments.AsSpan().SequenceEqual(other._segments);

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as FormPath);

    /// <inheritdoc/>
    public override int GetHashCode()
    {
        var hash = default(HashCode);
        foreach (var segment in _segments)
            hash.Add(segment);
        return hash.ToHashCode();
    }

    /// <summary>The text that <see cref="Parse"/> reads back as an equal path. Only names that need quotes get them.</summary>
    public override string ToString() => _text ??= PathText.Print(_segments);
}
