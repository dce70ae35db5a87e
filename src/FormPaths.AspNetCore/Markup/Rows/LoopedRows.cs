namespace FormPaths.AspNetCore;

/// <summary>Rows of the author's own loop. Having no element of FormPaths', they carry their ids beside a control.</summary>
internal sealed class LoopedRows(PageState page)
{
    // The names of the id members that are on the page, as a control or as a companion.
    private readonly HashSet<string> _posted = [];

    /// <param name="field">A field that may be in such rows.</param>
    /// <param name="surelyPosts">Whether its control always sends a value. A companion counts only after one.</param>
    public string IdsAfter(PageField field, bool surelyPosts)
    {
        var html = "";
        for (var row = field.Place.Parent; row is { IsInRow: true }; row = row.Parent)
        {
            if (row.Slot.Role != SlotRole.Row || IsWrittenByHelper(row) || row is not { Binds: true, IsForeign: false })
                continue;

            page.NotePositionalRows(row.Parent!);
            html += IdsOf(row, field, surelyPosts);
        }

        return html;
    }

    private bool IsWrittenByHelper(Place row)
    {
        var scope = page.Row;
        while (scope is not null && scope.Place.Key != row.Key)
            scope = scope.Outer;
        return scope is not null;
    }

    private string IdsOf(Place row, PageField field, bool surelyPosts)
    {
        // A row whose controls are all locked must still say that it is there.
        var postsForLock = field.Place.Lock?.IsLocked == true && field.Companions.IsDisabled && !row.IsSealed;
        var html = "";
        foreach (var id in RowIds.Of(row))
        {
            var name = row.Member(id).Name;
            var isPosted = _posted.Contains(name) || (name == field.Name && !postsForLock);
            if (surelyPosts || postsForLock)
                _posted.Add(name);
            if (isPosted || RowIds.TextOf(page, row, id) is not { } text)
                continue;

            html += postsForLock
                ? new Companions(page.Encoder, field.Companions.Form).Hidden(name, text)
                : field.Companions.IdAfterControl(name, text);
        }

        return html;
    }
}
