namespace FormPaths.AspNetCore;

/// <summary>Makes a button a command: a submit button for the binder, with data attributes for the script.</summary>
internal static class CommandButtons
{
    public static void MakeAdd(this PageState page, Element button, string text, ListScope list, string? subtype)
    {
        page.Make(button, CommandText.Write(CommandText.Add, list.Place.Name, subtype), text, page.Row, isEnabled: list.CanAdd);
        button.Add("data-fp-add", list.Place.Name);
        button.Suggest("data-fp-type", subtype);
        page.Focus.OfferAddButton(button, list, page.Row);
        if (page.Errors.BesideAddButton(list.Place) is { } message)
            button.After(message);
    }

    public static void MakeRemove(this PageState page, Element button, string text, RowScope row)
    {
        row.HasCommands = true;
        page.Make(button, CommandText.Write(CommandText.Remove, row.Place.Name), text, row, isEnabled: row.List.CanRemove);
        button.SuggestFlag("data-fp-remove");
        page.Focus.OfferButton(button, FormCommandKind.Remove, row);
    }

    /// <summary>It stays enabled at the end of the list, so that it can keep focus when its row gets there.</summary>
    public static void MakeMove(this PageState page, Element button, string text, RowScope row, bool isUp)
    {
        var verb = isUp ? CommandText.Up : CommandText.Down;
        row.HasCommands = true;
        page.Make(button, CommandText.Write(verb, row.Place.Name), text, row, isEnabled: true);

        // Where numbers are positions, moving an element changes nothing, so the server must do it.
        button.Suggest("data-fp-move", row.List.Place.Slot.KeepsHoles ? null : verb);
        page.Focus.OfferButton(button, isUp ? FormCommandKind.MoveUp : FormCommandKind.MoveDown, row);
    }

    private static void Make(this PageState page, Element button, string command, string text, RowScope? row, bool isEnabled)
    {
        button.Set("type", "submit");
        button.Set("name", ReservedNames.Command);
        button.Set("value", command);
        button.SuggestFlag("formnovalidate");
        button.Suggest("form", row?.Form ?? row?.List.Form);
        page.Forms.NoteCommand(button["form"]);
        if (row is not null)
            NameByRow(button, text, row);

        // The script enables only what the bounds disabled, not what the author did.
        if (!isEnabled && !button.Has("disabled"))
        {
            button.SuggestFlag("disabled");
            button.SuggestFlag("data-fp-bound");
        }
    }

    private static void NameByRow(Element button, string text, RowScope row)
    {
        text = button["aria-label"] ?? (text is "" ? button["title"] : null) ?? text;
        button.Set("aria-label", text is "" ? row.Label : $"{text}: {row.Label}");
        button.Add("data-fp-text", text);
    }
}
