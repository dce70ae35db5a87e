using System.Globalization;
using System.Text.Encodings.Web;

namespace FormPaths.AspNetCore;

/// <summary>On the page that comes back from a command, puts focus where the script would, and has the change read out with it.</summary>
internal sealed class CommandFocus(PostedCommand? command, PageTexts texts, HtmlEncoder encoder)
{
    private const string StatusId = "fp-status";

    private bool _isPlaced = command is null;

    /// <summary>An added row takes focus in its first control.</summary>
    public void OfferControl(Element control, RowScope? row)
    {
        for (; !_isPlaced && row is { List.StandsFor: null }; row = row.Outer)
        {
            var hasAdded = command!.Result!.Kind is FormCommandKind.Add or FormCommandKind.Insert or FormCommandKind.Duplicate;
            if (hasAdded && IsAbout(row))
                Place(control, texts.Added, row.Label);
        }
    }

    /// <summary>A moved row keeps focus on its button. After a removal it goes to the same button of the row now nearest.</summary>
    public void OfferButton(Element button, FormCommandKind kind, RowScope row)
    {
        if (_isPlaced || !Is(kind, row.List))
            return;

        var isRemoval = kind == FormCommandKind.Remove;
        var position = isRemoval ? Math.Min(command!.Result!.Position, row.List.Count - 1) : command!.Result!.Position;
        if (row.Position == position)
            Place(button, isRemoval ? texts.Removed : texts.Moved, LabelOfChange(row.List, row.Outer));
    }

    /// <summary>The button that adds is the last resort, for a list with no row that can take focus.</summary>
    public void OfferAddButton(Element button, ListScope list, RowScope? outer)
    {
        var hasNoRemoveButton = list.Count == 0 || !list.CanRemove || list.Place.Lock is not null;
        if (!_isPlaced && Is(FormCommandKind.Remove, list) && hasNoRemoveButton)
            Place(button, texts.Removed, LabelOfChange(list, outer));
    }

    /// <summary>A button that only asked for the page again keeps focus, and has nothing to announce.</summary>
    public void OfferLiveButton(Element button, FormCommandKind kind, string? name, RowScope? row)
    {
        if (_isPlaced || (command!.Result!.Kind, command.Result.Name) != (kind, name))
            return;

        _isPlaced = row is null ? command.ListKey is null : IsAbout(row);
        if (_isPlaced)
            button.SuggestFlag("autofocus");
    }

    private bool IsAbout(RowScope row) => Is(command!.Result!.Kind, row.List) && row.Position == command.Result.Position;

    private bool Is(FormCommandKind kind, ListScope list) =>
        command!.Result!.Kind == kind && list.Place.Key.Equals(command.ListKey, StringComparison.OrdinalIgnoreCase);

    private string LabelOfChange(ListScope list, RowScope? outer) =>
        RowScope.Within(outer, PageTexts.Fill(list.RowLabel, (command!.Result!.Position + 1).ToString(CultureInfo.InvariantCulture)));

    private void Place(Element element, string announcement, string label)
    {
        if (element.Has("disabled"))
            return;

        _isPlaced = true;
        element.SuggestFlag("autofocus");
        element.AddToken("aria-describedby", StatusId);
        element.After($"<span id=\"{StatusId}\" hidden>{encoder.Encode(PageTexts.Fill(announcement, label))}</span>");
    }
}
