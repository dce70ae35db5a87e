using Microsoft.AspNetCore.Razor.TagHelpers;

namespace FormPaths.AspNetCore;

/// <summary>Makes a button a command: a submit button for the binder, with data attributes for the script.</summary>
internal static class CommandButtons
{
    public static void MakeAdd(this RenderState state, TagHelperOutput button, string text, ListScope list, string? subtype)
    {
        Make(button, CommandText.Write(CommandText.Add, list.Place.Name, subtype), text, state.Row, isEnabled: list.CanAdd);
        button.Attributes.Add("data-fp-add", list.Place.Name);
        button.Suggest("data-fp-type", subtype);
        state.Focus.OfferAddButton(button, list, state.Row);
        button.PostElement.AppendHtml(state.ListErrors.Unshown(list.Place));
    }

    public static void MakeRemove(this RenderState state, TagHelperOutput button, string text, RowScope row)
    {
        Make(button, CommandText.Write(CommandText.Remove, row.Place.Name), text, row, isEnabled: row.List.CanRemove);
        button.SuggestFlag("data-fp-remove");
        state.Focus.OfferButton(button, FormCommandKind.Remove, row);
    }

    /// <summary>It stays enabled at the end of the list, so that it can keep focus when its row gets there.</summary>
    public static void MakeMove(this RenderState state, TagHelperOutput button, string text, RowScope row, bool isUp)
    {
        var verb = isUp ? CommandText.Up : CommandText.Down;
        Make(button, CommandText.Write(verb, row.Place.Name), text, row, isEnabled: true);

        // Where numbers are positions, moving an element changes nothing, so the server must do it.
        button.Suggest("data-fp-move", row.List.Place.Slot.KeepsHoles ? null : verb);
        state.Focus.OfferButton(button, isUp ? FormCommandKind.MoveUp : FormCommandKind.MoveDown, row);
    }

    private static void Make(TagHelperOutput button, string command, string text, RowScope? row, bool isEnabled)
    {
        button.Attributes.SetAttribute("type", "submit");
        button.Attributes.SetAttribute("name", ReservedNames.Command);
        button.Attributes.SetAttribute("value", command);
        button.SuggestFlag("formnovalidate");
        if (row is not null)
        {
            text = button.Text("aria-label") ?? (text is "" ? button.Text("title") : null) ?? text;
            button.Attributes.SetAttribute("aria-label", text is "" ? row.Label : $"{text}: {row.Label}");
            button.Attributes.Add("data-fp-text", text);
        }

        // The script enables only what the bounds disabled, not what the author did.
        if (!isEnabled && !button.Attributes.ContainsName("disabled"))
        {
            button.SuggestFlag("disabled");
            button.SuggestFlag("data-fp-bound");
        }
    }
}
