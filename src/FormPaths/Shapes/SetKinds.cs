using System.Collections.Frozen;
using System.Collections.Immutable;
using System.Collections.ObjectModel;
using System.Runtime.CompilerServices;

namespace FormPaths;

/// <summary>Makes the framework's sets anew with their comparers.</summary>
internal static class SetKinds<TRow>
{
    /// <returns>Null unless the set is exactly one of the framework's.</returns>
    public static object? CreateLike(object set, TRow[] rows) => set switch
    {
        HashSet<TRow> known when set.GetType() == typeof(HashSet<TRow>) => new HashSet<TRow>(rows, known.Comparer),
        SortedSet<TRow> known when set.GetType() == typeof(SortedSet<TRow>) => new SortedSet<TRow>(rows, known.Comparer),
        FrozenSet<TRow> known => rows.ToFrozenSet(known.Comparer),
        IImmutableSet<TRow> known => known.Clear().Union(rows),
        ReadOnlySet<TRow> view when set.GetType() == typeof(ReadOnlySet<TRow>) =>
            CreateLike(Inside(view), rows) is ISet<TRow> inner ? new ReadOnlySet<TRow>(inner) : null,
        _ => null,
    };

    [UnsafeAccessor(UnsafeAccessorKind.Method, Name = "get_Set")]
    private static extern ISet<TRow> Inside(ReadOnlySet<TRow> view);
}
