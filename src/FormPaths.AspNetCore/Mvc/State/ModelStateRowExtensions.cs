using Microsoft.AspNetCore.Mvc.ModelBinding;

namespace FormPaths.AspNetCore;

/// <summary>
/// Changes a list's rows in a handler, and their typed text and errors in ModelState at once. FormPaths' own markup follows
/// a changed list by itself, so these are for other views, and for a handler that goes on to read ModelState.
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
        Change(modelState, listPath, rows, () => rows.RemoveAt(position), origins => origins.RemoveAt(position));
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
        Change(modelState, listPath, rows, () => rows.Insert(position, row), origins => origins.Insert(position, RowOrigins.New));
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
        Change(modelState, listPath, rows, () => Move(rows, from, to), origins => Move(origins, from, to));
    }

    // By assignment, so that an array's rows can move too.
    private static void Move<T>(IList<T> rows, int from, int to)
    {
        var (row, step) = (rows[from], Math.Sign(to - from));
        for (var at = from; at != to; at += step)
            rows[at] = rows[at + step];
        rows[to] = row;
    }

    private static void Check(ModelStateDictionary modelState, string listPath, object rows)
    {
        ArgumentNullException.ThrowIfNull(modelState);
        ArgumentNullException.ThrowIfNull(listPath);
        ArgumentNullException.ThrowIfNull(rows);
    }

    private static void Change<T>(
        ModelStateDictionary modelState, string listPath, IList<T> rows, Action changeRows, Action<List<int>> changeOrigins)
    {
        var (form, list) = CatchUp(modelState, listPath, [.. rows.Cast<object?>()]);
        var origins = Enumerable.Range(0, rows.Count).ToList();
        changeRows();
        changeOrigins(origins);

        var positions = origins.Index().ToDictionary(row => row.Item, row => (int?)row.Index);
        StateRows.Renumber(modelState, listPath, positions.GetValueOrDefault, errorsOfPost: null, rows.Count);
        form?.NoteMove(list, [.. rows.Cast<object?>()], [.. origins]);
    }

    // The handler may have changed the list itself before, and this change must start from there.
    private static (MvcBoundForm? Form, int List) CatchUp(ModelStateDictionary modelState, string listPath, List<object?> rows)
    {
        foreach (var form in MvcBoundForm.Of(modelState).Reverse())
        {
            form.FollowedTree();
            if (form.Locate(listPath) is not { Node: not FormTree.None, Plan.Row: not null } list)
                continue;

            form.Tree.Follower.FollowList(list.Node, rows, form.MoveRows);
            return (form, list.Node);
        }

        return (null, FormTree.None);
    }
}
