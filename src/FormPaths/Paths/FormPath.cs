using System.Collections.Immutable;
using System.Diagnostics.CodeAnalysis;
using System.Linq.Expressions;
using System.Runtime.InteropServices;
using System.Text.Json.Serialization;

namespace FormPaths;

/// <summary>An immutable way into a nested value, such as <c>parts[5].supplier.city</c>. A string converts to one.</summary>
[JsonConverter(typeof(FormPathJsonConverter))]
public sealed class FormPath : IEquatable<FormPath>
{
    // Text that was converted is parsed at first use, when the options that say how are known.
    private readonly string? _source;
    private PathSegment[]? _segments;
    private string? _text;

    private FormPath(PathSegment[] segments) => _segments = segments;

    private FormPath(string source) => _source = source;

    /// <summary>The path with no segments, which stands for the value itself.</summary>
    public static FormPath Root { get; } = new([]);

    /// <summary>The steps, outermost first.</summary>
    public ImmutableArray<PathSegment> Segments => ImmutableCollectionsMarshal.AsImmutableArray(Steps);

    internal PathSegment[] Steps => _segments ??= Parse(_source!)._segments!;

    /// <summary>What a reader learned about the types along this path.</summary>
    internal object? Shortcut { get; set; }

    /// <summary>Takes text as a path. It is parsed when first used, by the options of that call.</summary>
    public static implicit operator FormPath(string text) => new(text ?? throw new ArgumentNullException(nameof(text)));

    /// <summary>Compares segment by segment, so <c>a.0</c> equals <c>a[0]</c>. Letter case counts.</summary>
    public static bool operator ==(FormPath? left, FormPath? right) => left?.Equals(right) ?? right is null;

    /// <inheritdoc cref="operator =="/>
    public static bool operator !=(FormPath? left, FormPath? right) => !(left == right);

    /// <summary>Reads any mix of <c>a.b</c>, <c>a[0]</c>, <c>a.0</c>, <c>a[b]</c>, <c>a["x.y"]</c>, <c>a['x.y']</c>, <c>x\.y</c> and <c>a.*</c>.</summary>
    /// <exception cref="FormatException">The text is no path. The message marks the position.</exception>
    public static FormPath Parse(string text, PathOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(text);
        if (options?.Split is { } split)
            return new([.. split(text)]);

        return PathText.Parse(text, options?.Separator ?? ".", out var fault) is { } segments
            ? new(segments)
            : throw new FormatException($"The path is malformed at position {fault}, marked with ^: '{text.Insert(fault, "^")}'.");
    }

    /// <summary>Reads a path as <see cref="Parse"/> does with no options, and answers false where that would throw.</summary>
    public static bool TryParse([NotNullWhen(true)] string? text, [NotNullWhen(true)] out FormPath? path)
    {
        path = text is not null && PathText.Parse(text, ".", out _) is { } segments ? new(segments) : null;
        return path is not null;
    }

    /// <summary>Reads a JSON Pointer (RFC 6901), such as <c>/parts/5/sku</c>. In one, <c>*</c> and <c>-</c> are names.</summary>
    /// <exception cref="FormatException">The text is no pointer.</exception>
    public static FormPath FromJsonPointer(string text) => new(JsonPointer.Parse(text));

    /// <summary>Builds a path from names and indexes. Names are taken literally, so they need no escapes.</summary>
    public static FormPath Create(params ReadOnlySpan<PathSegment> segments) => new(segments.ToArray());

    /// <summary>The path that a lambda such as <c>o => o.Parts[i].Sku</c> follows, with members in camelCase. Indexes and keys are evaluated now.</summary>
    /// <exception cref="ArgumentException">The lambda does more than read members, rows and entries.</exception>
    public static FormPath Of<TRoot, TValue>(Expression<Func<TRoot, TValue>> expression) => new(LambdaPath.Read(expression));

    /// <summary>This path followed by more segments. To join two paths, pass <c>[.. other.Segments]</c>.</summary>
    public FormPath Append(params ReadOnlySpan<PathSegment> segments) => new([.. Steps, .. segments]);

    /// <summary>Whether a path fits this one as a pattern, in which <c>*</c> stands for any one segment.</summary>
    public bool Matches(FormPath path)
    {
        ArgumentNullException.ThrowIfNull(path);
        return Steps.Length == path.Steps.Length && Steps.Zip(path.Steps, Fits).All(fits => fits);

        static bool Fits(PathSegment pattern, PathSegment step) => pattern.IsWildcard || (!step.IsWildcard && pattern.Name == step.Name);
    }

    /// <inheritdoc cref="operator =="/>
    public bool Equals(FormPath? other) => other is not null && Steps.AsSpan().SequenceEqual(other.Steps);

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as FormPath);

    /// <inheritdoc/>
    public override int GetHashCode()
    {
        var hash = default(HashCode);
        foreach (var segment in Steps)
            hash.Add(segment);
        return hash.ToHashCode();
    }

    /// <summary>The text that <see cref="Parse"/> reads back as an equal path. Only names that need quotes get them.</summary>
    public override string ToString() => _text ??= PathText.Print(Steps, PathOptions.Default);

    /// <summary>The text in the spelling that the options ask for.</summary>
    public string ToString(PathOptions? options) => options is null ? ToString() : options.Join?.Invoke(this) ?? PathText.Print(Steps, options);

    /// <summary>The JSON Pointer (RFC 6901) that names the same place.</summary>
    /// <exception cref="PathException">The path has a wildcard.</exception>
    public string ToJsonPointer() => JsonPointer.Print(this);

    /// <summary>This path as an operation with these options reads it.</summary>
    internal FormPath Under(PathOptions options)
    {
        var path = _source is not null && (options.Split is not null || options.Separator != ".") ? Parse(_source, options) : this;
        return path.Steps.Length <= options.MaxDepth ? path : throw PathException.TooDeep(Create(path.Steps.AsSpan(0, options.MaxDepth + 1)), options);
    }
}
