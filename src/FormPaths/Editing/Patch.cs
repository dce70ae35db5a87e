using System.Collections.Immutable;

namespace FormPaths;

/// <summary>
/// An immutable chain of edits that can be replayed on any data. They run in order, and if one fails none has happened.
/// Each run puts in copies of the containers that the patch holds, so runs share nothing.
/// </summary>
public class Patch
{
    private readonly ImmutableList<Func<PathEditor, object?, object?>> _steps;

    private protected Patch(Patch steps) => _steps = steps._steps;

    private Patch(ImmutableList<Func<PathEditor, object?, object?>> steps) => _steps = steps;

    /// <summary>The patch that changes nothing, from which chains start.</summary>
    public static Patch Empty { get; } = new([]);

    /// <summary>As a value inside what <see cref="Merge"/> is given, removes what is there.</summary>
    public static object Delete { get; } = new();

    /// <summary>Sets a value, making the containers that the path lacks.</summary>
    public Patch Set(FormPath path, object? value) => Then(path, Edit.Set(value, alwaysCopies: true));

    /// <summary>Sets one value at several paths.</summary>
    public Patch Set(IEnumerable<FormPath> paths, object? value) => paths.Aggregate(this, (patch, path) => patch.Set(path, value));

    /// <summary>
    /// Sets each value of a flat map at its name, with the subtypes and references that it has. Indexes are positions, a later map
    /// overrides an earlier one, and read-only members are passed over.
    /// </summary>
    public Patch Set(IEnumerable<KeyValuePair<string, object?>> map)
    {
        KeyValuePair<string, object?>[] entries = [.. map ?? throw new ArgumentNullException(nameof(map))];
        return new(_steps.Add((editor, root) => MapEdits.Apply(editor, root, entries)));
    }

    /// <summary>Replaces a value, which is null where it is missing, by a function of it. On <see cref="FormPath.Root"/> this is a custom step.</summary>
    public Patch Update(FormPath path, Func<object?, object?> update) => Update<object?>(path, update);

    /// <inheritdoc cref="Update(FormPath, Func{object?, object?})"/>
    public Patch Update<TValue>(FormPath path, Func<TValue, TValue> update) => Then(path, Updating(update));

    /// <summary>Removes an entry or a row, or resets a member. A missing path is no error.</summary>
    public Patch Remove(FormPath path) => Then(path, Edit.Remove);

    /// <summary>Merges an object or dictionary in, at every depth. Lists and leaves replace what is there, and <see cref="Delete"/> removes it.</summary>
    public Patch Merge(FormPath path, object? source) =>
        new(_steps.Add((editor, root) => new Merging(editor).Apply(root, path.Under(editor.Options), source)));

    /// <summary>Appends to the list at the path, or sets the value if no list is there.</summary>
    public Patch Add(FormPath path, object? value) => Then(path, new((editor, spot) =>
        (Container.Of(spot.Value)?.IsList == true ? Splicing(int.MaxValue, 0, [value]) : Edit.Set(value, alwaysCopies: true)).Apply(editor, spot)));

    /// <summary>Adds rows at the end of a list, making it if it is missing.</summary>
    public Patch Append(FormPath list, params ReadOnlySpan<object?> rows) => Splice(list, int.MaxValue, 0, rows);

    /// <summary>Adds rows at the start of a list.</summary>
    public Patch Prepend(FormPath list, params ReadOnlySpan<object?> rows) => Splice(list, 0, 0, rows);

    /// <summary>Adds rows before a position.</summary>
    public Patch Insert(FormPath list, int position, params ReadOnlySpan<object?> rows) => Splice(list, position, 0, rows);

    /// <summary>Replaces a run of rows by others. A negative start counts from the end, and the run stops at the list's ends.</summary>
    public Patch Splice(FormPath list, int start, int count, params ReadOnlySpan<object?> rows)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(count);
        return Then(list, Splicing(start, count, rows.ToArray()));
    }

    /// <summary>Removes a list's last row, if it has one.</summary>
    public Patch Pop(FormPath list) => Splice(list, -1, 1);

    /// <summary>Removes a list's first row, if it has one.</summary>
    public Patch Shift(FormPath list) => Splice(list, 0, 1);

    /// <summary>Reverses a list's rows.</summary>
    public Patch Reverse(FormPath list) => Then(list, Edit.Rows(rows => rows.Reverse(), creates: false));

    /// <summary>Keeps only the rows for which a predicate is true. To remove by value, compare with it.</summary>
    public Patch Filter(FormPath list, Func<object?, bool> keep)
    {
        ArgumentNullException.ThrowIfNull(keep);
        return Then(list, Edit.Rows(rows => rows.Keep(keep), creates: false));
    }

    /// <summary>This patch followed by another.</summary>
    public Patch Then(Patch next) => new(_steps.AddRange((next ?? throw new ArgumentNullException(nameof(next)))._steps));

    /// <summary>Applies the edits in place.</summary>
    /// <returns>The data, or its replacement if it was null or cannot be changed in place.</returns>
    /// <exception cref="PathException">An edit is not possible. The data is as it was.</exception>
    public T ApplyTo<T>(T data, PathOptions? options = null) => PathEditor.Run(data, options, copies: false, Apply);

    /// <summary>Applies the edits to a copy that shares the untouched branches. If nothing changes, the data itself is returned.</summary>
    /// <exception cref="PathException">An edit is not possible.</exception>
    public T ApplyToCopy<T>(T data, PathOptions? options = null) => PathEditor.Run(data, options, copies: true, Apply);

    internal static Edit Updating<TValue>(Func<TValue, TValue> update)
    {
        ArgumentNullException.ThrowIfNull(update);
        return Edit.Update((value, editor, spot) => update(Coercion.As<TValue>(value, spot.Path, editor.Options)));
    }

    internal Patch Then(FormPath path, Edit edit)
    {
        ArgumentNullException.ThrowIfNull(path);
        return new(_steps.Add((editor, root) => editor.Apply(root, path, edit)));
    }

    private static Edit Splicing(int start, int count, object?[] added) =>
        Edit.Rows(rows => rows.Splice(start, count, added), creates: added.Length > 0);

    private object? Apply(PathEditor editor, object? root) => _steps.Aggregate(root, (current, step) => step(editor, current));
}
