using System.Linq.Expressions;
using System.Runtime.CompilerServices;

namespace FormPaths;

/// <summary>
/// Reads, writes, flattens and compares nested data by path: objects, records, lists, dictionaries and JSON, mixed freely.
/// A malformed path throws <see cref="FormatException"/>, and an impossible operation <see cref="PathException"/>.
/// </summary>
public static class Nested
{
    /// <summary>The value at a path, or null if there is none. For a wildcard, the list of all that match.</summary>
    public static object? Get(object? data, FormPath path, PathOptions? options = null)
    {
        TryGet(data, path, out var value, options);
        return value;
    }

    /// <summary>The value at a path, converted as <c>Set</c> would convert it, or a fallback if the path is missing.</summary>
    public static T Get<T>(object? data, FormPath path, T fallback, PathOptions? options = null)
    {
        if (!TryGet(data, path, out var value, options))
            return fallback;

        return Coercion.As<T>(value is T || options?.Allow is null ? value : VisibleAt(data, path, options), path, options);
    }

    /// <summary>The value that a lambda names, or the default if anything on the way is null or missing.</summary>
    /// <exception cref="ArgumentException">The lambda is no path, or reads a member of a leaf.</exception>
    public static TValue? Get<TRoot, TValue>(TRoot data, Expression<Func<TRoot, TValue>> path, PathOptions? options = null)
    {
        var steps = FormPath.Of(path);
        if (Has(data, steps, options))
            return Get<TValue?>(data, steps, default, options);

        var last = Trace(data, steps, options) is [.., var reached] ? reached.Value : data;
        return last is null || Walker.Open(ref last, options ?? PathOptions.Default) is not null
            ? default
            : throw new ArgumentException($"'{path}' reads inside a {last!.GetType().Name}, which is a leaf. Get that, and read its member.");
    }

    /// <summary>Whether a path exists, with its value, which may be null.</summary>
    public static bool TryGet(object? data, FormPath path, out object? value, PathOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(path);
        options ??= PathOptions.Default;
        return PathReader.TryGet(data, path.Under(options), options, out value);
    }

    /// <summary>Whether a path exists, even with a null value. For a wildcard, whether anything matches.</summary>
    public static bool Has(object? data, FormPath path, PathOptions? options = null) => TryGet(data, path, out _, options);

    /// <summary>Whether a path is missing, or holds null, empty text or an empty container.</summary>
    public static bool IsEmpty(object? data, FormPath path, PathOptions? options = null)
    {
        options ??= PathOptions.Default;
        var value = Get(data, path, options);
        if (value is null or "")
            return true;

        // A wildcard, or a name that reaches rows, gives a list of its matches.
        if (Select(data, path, options) is not [var only] || (value is List<object?> && !ReferenceEquals(only.Value, value)))
            return value is List<object?> { Count: 0 };

        return Walker.Open(ref value, options) is not null && !PathReader.Step(only, PathSegment.Wildcard, options).Any();
    }

    /// <summary>Everything that a pattern such as <c>parts.*.sku</c> matches, in order.</summary>
    public static IReadOnlyList<PathMatch> Select(object? data, FormPath pattern, PathOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(pattern);
        options ??= PathOptions.Default;
        return PathReader.Select(data, pattern.Under(options), options);
    }

    /// <summary>What each step of a lookup finds, as far as the path exists. For a wildcard, each step's matches follow the previous step's.</summary>
    public static IReadOnlyList<PathMatch> Trace(object? data, FormPath path, PathOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(path);
        var steps = path.Under(options ?? PathOptions.Default).Steps;
        return [.. Enumerable.Range(1, steps.Length).SelectMany(length => Select(data, FormPath.Create(steps.AsSpan(0, length)), options))];
    }

    /// <summary>Every value, containers included, starting with the root and parents before children.</summary>
    public static IReadOnlyList<PathMatch> Walk(object? data, PathOptions? options = null)
    {
        var all = new List<PathMatch>();
        new Walker(options ?? PathOptions.Default, (at, value, _) => all.Add(at.Match(value))).Walk(data);
        return all;
    }

    /// <summary>The path of every leaf and empty container.</summary>
    public static IReadOnlyList<FormPath> Keys(object? data, PathOptions? options = null)
    {
        var keys = new List<FormPath>();
        new Walker(options ?? PathOptions.Default, (at, _, role) =>
        {
            if (role != Walker.Role.Branch && at.Depth > 0)
                keys.Add(at.Path);
        }).Walk(data);
        return keys;
    }

    /// <summary>Sets a value in place, making the containers that the path lacks. Text is converted to a typed member invariantly.</summary>
    /// <returns>The data, or its replacement if it was null or cannot be changed in place, as an anonymous or immutable one cannot.</returns>
    public static T Set<T>(T data, FormPath path, object? value, PathOptions? options = null) =>
        Apply(data, path, Edit.Set(value, alwaysCopies: false), options, copies: false);

    /// <inheritdoc cref="Set{T}(T, FormPath, object?, PathOptions?)"/>
    public static object? Set(object? data, FormPath path, object? value, PathOptions? options = null) => Set<object?>(data, path, value, options);

    /// <inheritdoc cref="Set{T}(T, FormPath, object?, PathOptions?)"/>
    public static TRoot Set<TRoot, TValue>(TRoot data, Expression<Func<TRoot, TValue>> path, TValue value, PathOptions? options = null) =>
        Set(data, FormPath.Of(path), value, options);

    /// <summary>Replaces a value in place by a function of it. Where it is missing, the function is given null.</summary>
    /// <inheritdoc cref="Set{T}(T, FormPath, object?, PathOptions?)" path="/returns"/>
    public static T Update<T>(T data, FormPath path, Func<object?, object?> update, PathOptions? options = null) =>
        Apply(data, path, Patch.Updating(update), options, copies: false);

    /// <inheritdoc cref="Update{T}(T, FormPath, Func{object?, object?}, PathOptions?)"/>
    public static TRoot Update<TRoot, TValue>(TRoot data, Expression<Func<TRoot, TValue>> path, Func<TValue, TValue> update, PathOptions? options = null) =>
        Apply(data, FormPath.Of(path), Patch.Updating(update), options, copies: false);

    /// <summary>Removes an entry or a row in place, closing the gap, or resets a member to its type's default.</summary>
    /// <returns>Whether anything was there.</returns>
    public static bool Remove(object? data, FormPath path, PathOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(path);
        return (bool)PathEditor.Run<object?>(data, options, copies: false, (editor, root) => ReferenceEquals(editor.Apply(root, path, Edit.Remove), root)
            ? editor.Changes > 0
            : throw new PathException(FormPath.Root, "it cannot be changed in place. Use Without."))!;
    }

    /// <summary>A copy with a value set, sharing every untouched branch. If nothing changes, the data itself. JSON is cloned whole.</summary>
    public static T With<T>(T data, FormPath path, object? value, PathOptions? options = null) =>
        Apply(data, path, Edit.Set(value, alwaysCopies: false), options, copies: true);

    /// <inheritdoc cref="With{T}(T, FormPath, object?, PathOptions?)"/>
    public static TRoot With<TRoot, TValue>(TRoot data, Expression<Func<TRoot, TValue>> path, TValue value, PathOptions? options = null) =>
        With(data, FormPath.Of(path), value, options);

    /// <summary>A copy with a value removed, sharing every untouched branch. If nothing changes, the data itself.</summary>
    public static T Without<T>(T data, FormPath path, PathOptions? options = null) => Apply(data, path, Edit.Remove, options, copies: true);

    /// <inheritdoc cref="Without{T}(T, FormPath, PathOptions?)"/>
    public static TRoot Without<TRoot, TValue>(TRoot data, Expression<Func<TRoot, TValue>> path, PathOptions? options = null) =>
        Without(data, FormPath.Of(path), options);

    /// <summary>The added, removed and changed paths with both values. Rows are compared by position.</summary>
    public static Difference Diff(object? before, object? after, PathOptions? options = null) => new Differ(options ?? PathOptions.Default).Compare(before, after);

    /// <summary>A flat map from each leaf's path to its value. Nulls and empty containers are kept.</summary>
    public static Dictionary<string, object?> Denormalize(object? data, PathOptions? options = null) => FlatMap.Write(data, options ?? PathOptions.Default);

    /// <summary>Rebuilds a flat map as dictionaries and lists, closing holes. Names that conflict throw.</summary>
    public static object? Normalize(IEnumerable<KeyValuePair<string, object?>> map, PathOptions? options = null) => Normalize<object?>(map, options);

    /// <summary>Rebuilds a flat map as a typed model or as JSON. The type decides what is a row, a key or a member, and a name that it lacks throws.</summary>
    public static T Normalize<T>(IEnumerable<KeyValuePair<string, object?>> map, PathOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(map);
        return new Normalizer(options ?? PathOptions.Default).FromValues<T>(map);
    }

    // The text is neither nullable nor not, so that a dictionary of either kind fits without a warning.
#nullable disable annotations
#pragma warning disable RS0041
    /// <summary>Rebuilds pairs of text, such as a configuration's, as dictionaries and lists. A name with no text may also have others under it.</summary>
    [OverloadResolutionPriority(-1)]
    public static object Normalize(IEnumerable<KeyValuePair<string, string>> pairs, PathOptions options = null) => Normalize<object>(pairs, options);

    /// <summary>Rebuilds pairs of text, such as a configuration's, as a typed model or as JSON. Text is read invariantly.</summary>
    [OverloadResolutionPriority(-1)]
    public static T Normalize<T>(IEnumerable<KeyValuePair<string, string>> pairs, PathOptions options = null)
    {
        ArgumentNullException.ThrowIfNull(pairs);
        return new Normalizer(options ?? PathOptions.Default).FromText<T>(pairs);
    }
#pragma warning restore RS0041
#nullable restore annotations

    /// <summary>A deep copy that keeps every type, comparer, private field and back reference, and shares nothing that can change.</summary>
    /// <exception cref="PathException">Something, such as a stream, cannot be copied faithfully.</exception>
    public static T Copy<T>(T data, PathOptions? options = null) => (T)new Copier(options ?? PathOptions.Default).Copy(data, FormPath.Root)!;

    /// <summary>A deep copy whose lists have no null rows.</summary>
    public static T Compact<T>(T data, PathOptions? options = null) =>
        (T)new Copier(options ?? PathOptions.Default) { DropsNullRows = true }.Copy(data, FormPath.Root)!;

    /// <summary>What <c>Get</c> gives, without the parts that Allow refuses.</summary>
    private static object? VisibleAt(object? data, FormPath path, PathOptions options) =>
        PathReader.Read(data, path.Under(options), options, match => Veto.Visible(match.Value, match.Path, options), out _);

    private static T Apply<T>(T data, FormPath path, Edit edit, PathOptions? options, bool copies)
    {
        ArgumentNullException.ThrowIfNull(path);
        return PathEditor.Run(data, options, copies, (editor, root) => editor.Apply(root, path, edit));
    }
}
