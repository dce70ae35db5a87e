namespace FormPaths.AspNetCore;

/// <summary>Makes a button a command: a submit button for the binder, with data attributes for the script.</summary>
internal static class CommandButtons
{
    /// <summary>The name of the subtype that a button adds to a list. Null if its rows have none.</summary>
    public static string? SubtypeIn(Place list, string? name, string button, string attribute = "an fp-type")
    {
        var row = list.Plan.Row!.Plan as ObjectPlan;
        var declared = row?.Subtypes ?? [];
        var subtype = name is null ? Array.Find(declared, each => each.Shape == row!.Shape) : row?.FindSubtype(name);
        var canBeMade = name is null ? row is not { Construction: null } : subtype is not null;
        if (canBeMade)
            return subtype?.Name;

        var names = string.Join(", ", declared.Select(each => each.Name));
        throw new InvalidOperationException($"{button} needs {attribute} that [JsonDerivedType] declares: {names}.");
    }

    public static void MakeAdd(this PageState page, Element button, string text, ListScope list, string? subtype)
    {
        page.Make(button, CommandText.Write(FormCommandKind.Add, list.Place.Name, subtype), text, page.Row, isEnabled: list.CanAdd);
        button.Add("data-fp-add", list.Place.Name);
        button.Suggest("data-fp-type", subtype);
        page.Focus.OfferAddButton(button, list, page.Row);
        if (page.Errors.BesideAddButton(list.Place) is { } message)
            button.After(message);
    }

    public static void MakeRemove(this PageState page, Element button, string text, RowScope row)
    {
        row.HasCommands = true;
        page.Make(button, CommandText.Write(FormCommandKind.Remove, row.Place.Name), text, row, isEnabled: row.List.CanRemove);
        button.SuggestFlag("data-fp-remove");
        page.Focus.OfferButton(button, FormCommandKind.Remove, row);
    }

    /// <summary>It stays enabled at the end of the list, so that it can keep focus when its row gets there.</summary>
    public static void MakeMove(this PageState page, Element button, string text, RowScope row, bool isUp)
    {
        var kind = isUp ? FormCommandKind.MoveUp : FormCommandKind.MoveDown;
        row.HasCommands = true;
        page.Make(button, CommandText.Write(kind, row.Place.Name), text, row, isEnabled: true);

        // Where numbers are positions, moving an element changes nothing, so the server must do it.
        button.Suggest("data-fp-move", row.List.Place.Slot.KeepsHoles ? null : CommandText.VerbOf(kind));
        page.Focus.OfferButton(button, kind, row);
    }

    /// <param name="page">The page.</param>
    /// <param name="button">The button.</param>
    /// <param name="text">Its words.</param>
    /// <param name="row">The row above the new one.</param>
    /// <param name="subtype">That of the new row. The default is the kind of the row above it.</param>
    public static void MakeInsert(this PageState page, Element button, string text, RowScope row, string? subtype = null)
    {
        subtype ??= row.Subtype;
        page.MakeBelow(button, CommandText.Write(FormCommandKind.Insert, row.Place.Name, subtype), text, row, "data-fp-below", "insert");
        button.Suggest("data-fp-type", subtype);
    }

    /// <summary>Only the server knows what a copy must not have, so the script sends this one.</summary>
    public static void MakeDuplicate(this PageState page, Element button, string text, RowScope row)
    {
        page.UseLive();
        page.MakeBelow(button, CommandText.Write(FormCommandKind.Duplicate, row.Place.Name), text, row, "data-fp-live", "duplicate");
    }

    /// <summary>A refresh, or with a name one of the author's own commands.</summary>
    public static void MakeLive(this PageState page, Element button, string text, string? name)
    {
        var (kind, row) = (name is null ? FormCommandKind.Refresh : FormCommandKind.Custom, page.Row);
        page.UseLive();
        page.Make(button, CommandText.Write(kind, row?.Place.Name ?? "", name), text, row, isEnabled: true);
        button.Add("data-fp-live", CommandText.VerbOf(kind));
        page.Focus.OfferLiveButton(button, kind, name, row);
    }

    /// <summary>Only the script can undo, so it shows the button.</summary>
    public static void MakeUndo(this PageState page, Element button, string text, Place list)
    {
        page.Scripts.Use(Scripts.Undo);
        button.Set("type", "button");
        button.SuggestFlag("hidden");
        button.Add("data-fp-undo", list.Name);
        if (page.Row is { } row)
            NameByRow(button, text, row);
    }

    private static void MakeBelow(this PageState page, Element button, string command, string text, RowScope row, string mark, string verb)
    {
        // By the time a template is cloned, its list has room.
        row.HasCommands = true;
        page.Make(button, command, text, row, isEnabled: row.List.CanAdd || row.List.StandsFor is not null);

        // Where numbers are positions, the rows below get other names, so the page is loaded anew.
        if (row.List.Place.Slot.KeepsHoles)
            return;

        button.Add("data-fp-add", row.List.Place.Name);
        button.Add(mark, verb);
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
