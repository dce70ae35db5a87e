namespace FormPaths.AspNetCore;

/// <summary>What every control gets and tells the page, whether <c>asp-for</c>, <c>fp-field</c> or the editor wrote it.</summary>
internal static class ControlExtras
{
    public static void Add(PageField field, Element control, string type)
    {
        var page = field.Page;
        page.Row?.NoteControl(field);
        page.Errors.NoteField(field.Place, isVisible: type != "hidden");
        control.After(NullOwners(field.Place, field.Companions));
        if (page.AnswersPost && field.Typed is null && type != "password")
            control.After(Unposted.Companion(page, field.Place, field.Companions));
        LiveMarkup.MarkValue(field, control);
        if (field.Place.IsInRow)
            AddForRow(field, control, type);
        if (type == "hidden")
            return;

        if (page.HasErrors && page.ErrorsAt(field.Place).Count > 0)
        {
            control.Suggest("aria-invalid", "true");
            control.AddToken("aria-describedby", FieldMessage.IdFor(page.IdOf(field.Place)));
        }

        if (type == "file")
            AddForFile(field, control);
        else if (type == "password")
            AddForPassword(field, control);
        page.Focus.OfferControl(control, page.Row);
    }

    /// <summary>Posting a blank field would make the null object that it is in.</summary>
    public static string NullOwners(Place place, Companions companions)
    {
        var html = "";
        if (place.Parent is not { Value: null })
            return html;

        foreach (var owner in Absence.OptionalOwners(place))
            html += companions.Hidden(ReservedNames.Optional, owner.Name);
        return html;
    }

    private static void AddForRow(PageField field, Element control, string type)
    {
        ForbidRestoring(field.Page, control, type);
        var surelyPosts = type is not ("checkbox" or "radio" or "select" or "file") && !field.Companions.IsDisabled;
        if (field.Method != FormMethod.Get)
            control.After(field.Page.LoopedRows.IdsAfter(field, surelyPosts));
    }

    // On Back and Reload a browser puts text back by name, and after a save the name may be another record's.
    private static void ForbidRestoring(PageState page, Element control, string type)
    {
        if (control["autocomplete"] is not { } authored)
            control.Add("autocomplete", "off");
        else if (type != "hidden" && !authored.Equals("off", StringComparison.OrdinalIgnoreCase))
            page.Forms.Current?.HasRestorableRows = true;
    }

    private static void AddForFile(PageField field, Element control)
    {
        field.Page.Forms.NoteFile(field.Companions.Form);
        if (field.Page.Uploads.WriteKept(field, control) is { Length: > 0 } forgotten)
            AddNote(field, control, field.Page.Texts.FileForgotten(string.Join(", ", forgotten)));

        // The token goes with this answer, and the error would go with the next.
        else if (field.Page.IsLiveAnswer && field.Page.Locate(field.Place.Key)?.IsUnder(NodeFlags.LostFile) == true)
            AddNote(field, control, field.Page.Texts.ChooseAgain);
    }

    private static void AddForPassword(PageField field, Element control)
    {
        // The page that a live answer is merged into still has it, except in a copy.
        var isForgotten = !field.Page.IsLiveAnswer || field.Page.Locate(field.Place.Key)?.IsUnder(NodeFlags.Made) == true;
        if (field.TypedText is { Length: > 0 } && isForgotten)
            AddNote(field, control, field.Page.Texts.PasswordForgotten);

        // It is always shown blank, so a blank says nothing about the stored one.
        if (field.Place is { Slot.Member: not null, IsForeign: false, Binds: true, HasOwnBinder: false })
            control.After(field.Companions.Hidden(ReservedNames.Optional, field.Name));
    }

    private static void AddNote(PageField field, Element control, string text)
    {
        var (id, encoder) = ($"{field.Page.IdOf(field.Place)}-note", field.Page.Encoder);
        control.AddToken("aria-describedby", id);
        control.After($" <span class=\"fp-note\" id=\"{encoder.Encode(id)}\">{encoder.Encode(text)}</span>");
    }
}
