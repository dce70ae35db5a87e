using Microsoft.AspNetCore.Mvc.ModelBinding;

namespace FormPaths.AspNetCore;

/// <summary>
/// Changes a list's rows in a handler, together with their typed text and errors. Changing only the list would show one
/// row's text in another, since ModelState wins over the model.
/// </summary>
public static class ModelStateRowExtensions
{
    /// <summary>Removes a row from the list and from ModelState, and moves the later rows up.</summary>
    /// <param name="modelState">The handler's ModelState.</param>
    /// <param name="listPath">The list's name as <c>asp-for</c> would write it, such as <c>Order.Parts</c>.</param>
    /// <param name="rows">The list.</param>
    /// <param name="position">The row's position.</param>
    public static void RemoveRow<T>(this ModelStateDictionary modelState, string listPath, IList<T> rows, int position)
    {
        Check(modelState, listPath, rows);
        rows.RemoveAt(position);
        Renumber(modelState, listPath, old => old == position ? null : old > position ? old - 1 : old);
    }

    /// <summary>Inserts a row, and moves the text and errors of the later rows down with them.</summary>
    /// <param name="modelState">The handler's ModelState.</param>
    /// <param name="listPath">The list's name as <c>asp-for</c> would write it, such as <c>Order.Parts</c>.</param>
    /// <param name="rows">The list.</param>
    /// <param name="position">Where the row goes.</param>
    /// <param name="row">The new row.</param>
    public static void InsertRow<T>(this ModelStateDictionary modelState, string listPath, IList<T> rows, int position, T row)
    {
        Check(modelState, listPath, rows);
        rows.Insert(position, row);
        Renumber(modelState, listPath, old => old >= position ? old + 1 : old);
    }

    /// <summary>Moves a row, with its text and errors.</summary>
    /// <param name="modelState">The handler's ModelState.</param>
    /// <param name="listPath">The list's name as <c>asp-for</c> would write it, such as <c>Order.Parts</c>.</param>
    /// <param name="rows">The list.</param>
    /// <param name="from">The row's position.</param>
    /// <param name="to">Its position afterwards.</param>
    public static void MoveRow<T>(this ModelStateDictionary modelState, string listPath, IList<T> rows, int from, int to)
    {
        Check(modelState, listPath, rows);
        ArgumentOutOfRangeException.ThrowIfNegative(to);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(to, rows.Count);
        var (row, step) = (rows[from], Math.Sign(to - from));
        for (var at = from; at != to; at += step)
            rows[at] = rows[at + step];
        rows[to] = row;
        Renumber(modelState, listPath, old => old == from ? to : old >= Math.Min(from, to) && old <= Math.Max(from, to) ? old - step : old);
    }

    private static void Check(ModelStateDictionary modelState, string listPath, object rows)
    {
        ArgumentNullException.ThrowIfNull(modelState);
        ArgumentNullException.ThrowIfNull(listPath);
        ArgumentNullException.ThrowIfNull(rows);
    }

    private static void Renumber(ModelStateDictionary modelState, string listPath, Func<int, int?> newPosition)
    {
        var moved = new ModelStateDictionary(int.MaxValue);
        foreach (var (key, entry) in modelState.FindKeysWithPrefix(listPath).ToList())
        {
            if (key.Length == listPath.Length || PathScanner.Next(key.AsSpan(), listPath.Length) is not { Style: TokenStyle.Bracketed } token
                || !PathSegment.TryReadIndex(key.AsSpan(token.Start, token.Length), out var old) || newPosition(old) == old)
            {
                continue;
            }

            if (newPosition(old) is { } position)
                PostedModelState.Copy(entry, moved, PathText.Join(key[..listPath.Length], position) + key[token.End..]);
            modelState.Remove(key);
        }

        modelState.Merge(moved);
    }
}
