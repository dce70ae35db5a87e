namespace FormPaths.AspNetCore;

/// <summary>What the script needs on a live form, and in the answer to a live request.</summary>
internal static class LiveMarkup
{
    public const string Refresh = "data-fp-refresh";
    public const string Validate = "data-fp-validate";

    /// <summary>Notes that the open form will send live requests.</summary>
    public static void UseLive(this PageState page, Scripts file = Scripts.Live)
    {
        page.Scripts.Use(file);
        page.Forms.Current?.IsLive = true;
    }

    public static void MakeRefreshing(this PageState page, Element element)
    {
        page.UseLive();
        element.Add(Refresh, null);
    }

    public static void MakePasteTarget(this PageState page, Element list)
    {
        page.UseLive(Scripts.Paste);
        list.Add("data-fp-paste", null);
    }

    /// <summary>For a list whose rows' names are their positions.</summary>
    public static void NotePositionalRows(this PageState page, Place list)
    {
        if (page.Forms.Current is not { } form)
            return;

        form.HasPositionalRows = true;
        if (page.IsLiveAnswer && Array.Exists(page.AllForms, each => each.Tree.ReorderedLists is not null))
            form.CannotBeMerged |= page.Locate(list.Key) is { } posted && posted.Tree.ReorderedLists?.Contains(posted.Node) == true;
    }

    public static void MarkForm(this PageState page, Element form, FormScope scope, FormBuffer content)
    {
        if (form.Has(Validate))
            page.Scripts.Use(Scripts.Validate);

        // A control that stands after a form with an id may yet make it live.
        scope.IsLive |= form.Has(Validate) || form.Has(Refresh);
        var mayBeAnswer = scope is { IsLive: true } or { Id: not null } && !scope.CannotBeMerged;
        if (page.IsLiveAnswer && mayBeAnswer)
            form.Add("data-fp-answer", null);
        if (!scope.IsLive)
            return;

        LiveButtons.SendWhereDefaultDoes(content, scope.DefaultButton!);
        if (scope.HasPositionalRows)
            form.Add("data-fp-positions", null);
        if (page.IsLiveAnswer)
            return;

        form.Add("data-fp-words", FormWords.Of(content.Join()));

        // The script sends these names along, so that the page's errors are found anew and stay until they are mended.
        if (page.HasErrors)
            form.Add("data-fp-shown", string.Join('\n', page.Errors.NamesIn(scope).Append(TouchedFields.AllWithoutControl)));
        else if (form.Has(Validate))
            form.Add("data-fp-shown", "");
    }

    /// <summary>
    /// A live answer takes what a lock refused off the page, so the next one would have no message, and a waiting save would succeed.
    /// The form therefore posts these messages back until a whole page has shown them.
    /// </summary>
    public static IEnumerable<string> RefusalsToCarry(this PageState page)
    {
        if (!page.IsLiveAnswer)
            return [];

        var refusals = page.LockedForms.SelectMany(form => StoredData.Of(form.Tree).RefusalsIn(form)).Select(error => error.Message);
        return page.AllForms.SelectMany(form => form.Tree.Errors.Carried).Union(refusals);
    }

    /// <summary>An answer names rows by position. This gives the key that the open page has for one, or "" if it is new.</summary>
    public static string? PostedKeyOf(this PageState page, RowScope row)
    {
        if (!page.IsLiveAnswer || row.IsInTemplate || page.Locate(row.List.Place.Key) is not { } list)
            return null;

        // The rows inside a copy have the keys of their originals.
        if (list.IsUnder(NodeFlags.Made))
            return null;

        var node = list.Tree.RowOf(list.Node, row.Position);
        var wasPosted = node != FormTree.None && !list.Tree[node].Is(NodeFlags.Made);
        return wasPosted ? list.Tree.Key(node).ToText() : "";
    }

    /// <summary>Says whether an answer knows the control's value. It does not where the control was disabled, and so not posted.</summary>
    public static void MarkValue(PageField field, Element control)
    {
        if (field.Page.IsLiveAnswer && field.Page.Row?.IsInTemplate != true)
            control.Add("data-fp-value", field.Typed is null && Unposted.Is(field.Page, field.Place) ? "keep" : "take");
    }
}
