using System.Text.Json.Nodes;

namespace FormPaths.AspNetCore;

/// <summary>The editor's markup for a list: its rows, as blocks or in a table, and their buttons.</summary>
internal sealed class EditorRows(PageState page, EditorSettings settings, Editor editor)
{
    private readonly OwnElement _button = new("button", "");
    private readonly EditorClasses _classes = settings.Classes;
    private readonly Dictionary<Slot, EditorTable?> _tables = [];

    public bool HasNumbers => settings.Offers(EditorCommands.Number);

    /// <summary>The most that a row has. Remove is always offered, and a move has two.</summary>
    public int ButtonCount =>
        1 + new[] { EditorCommands.Move, EditorCommands.Move, EditorCommands.Insert, EditorCommands.Duplicate }.Count(settings.Offers);

    public async Task WriteAsync(Html html, Place place, string? label, JsonNode? sibling)
    {
        var table = settings.DrawsTables ? TableOf(place) : null;
        if (table is not null && IsEmptyForGood(place))
            return;

        // Beneath a row, the legend and the Add button share a line, which is all that an empty list then takes.
        var isInner = table is not null && page.Row is not null;
        editor.Frames.OpenGroup(html, place, label, isInner);
        var tag = table is null ? "div" : "table";
        var container = new OwnElement(tag, table is null ? _classes.Rows : _classes.Table);
        var markup = place.Plan.Kind == PlanKind.Json ? sibling?.GetPath() : $"{place.Slot}{place.Slot.DeclaredType}";
        var rows = new RowWriter(page, container, tag, place, $"editor {markup}", isInline: false);
        if (settings.Offers(EditorCommands.Paste) && !place.IsSealed)
            page.MakePasteTarget(container);
        if (isInner)
            WriteAddButtons(html, rows.List);

        container.Open(html);
        table?.WriteHead(html, isInner);

        // A template is a fresh start, in which an object of a type that is open further out may be shown again.
        var outer = editor.Open;
        editor.Open = new(outer.Where(open => open is not Plan), ReferenceEqualityComparer.Instance);
        await rows.WriteAsync(html, table is null ? (row, rowHtml) => WriteBlockAsync(rowHtml, row, sibling) : table.WriteRowAsync);
        editor.Open = outer;
        container.Close(html);

        if (!isInner)
            WriteAddButtons(html, rows.List);
        EditorFrames.CloseGroup(html, label);
    }

    public void WriteButtons(Html html, RowScope row, string classes)
    {
        if (!row.OffersMove)
            return;

        html.Open("div", classes);
        var hasOrder = row.List.Place.Plan.Shape is not (DictionaryShape or ListShape { IsSet: true });
        if (hasOrder && settings.Offers(EditorCommands.Move))
        {
            WriteMove(html, row, page.Texts.Up, isUp: true);
            WriteMove(html, row, page.Texts.Down, isUp: false);
        }

        if (hasOrder && settings.Offers(EditorCommands.Insert))
        {
            page.MakeInsert(NewButton(), page.Texts.Insert, row);
            WriteButton(html, page.Texts.Insert);
        }

        if (row.OffersDuplicate && settings.Offers(EditorCommands.Duplicate))
        {
            page.MakeDuplicate(NewButton(), page.Texts.Duplicate, row);
            WriteButton(html, page.Texts.Duplicate);
        }

        if (row.OffersRemove)
        {
            page.MakeRemove(NewButton(), page.Texts.Remove, row);
            WriteButton(html, page.Texts.Remove);
        }

        html.Close("div");
    }

    public void WriteNumber(Html html, RowScope row) =>
        html.Raw("<div").Classes(_classes.RowNumber).Raw(" data-fp-number>").Text(row.Number).Close("div");

    private OwnElement NewButton() => _button.Reset("button", _classes.Button);

    private void WriteButton(Html html, string text)
    {
        _button.Close(_button.Open(html).Text(text));
        html.Raw(" ");
    }

    private bool IsEmptyForGood(Place list)
    {
        var isSealedInRow = list.IsSealed && page.Row is not null;
        return isSealedInRow && RowSource.Of(page, list) is [] && page.ErrorsAt(list) is [];
    }

    private EditorTable? TableOf(Place list)
    {
        if (_tables.TryGetValue(list.Slot, out var known))
            return known;

        var layout = TableLayout.Of(page, editor, list.Plan);
        return _tables[list.Slot] = layout is null ? null : new(page, _classes, editor, this, layout);
    }

    private async Task WriteBlockAsync(Html html, RowScope row, JsonNode? sibling)
    {
        var element = new OwnElement("div", _classes.Row);
        row.Mark(element, "div");
        row.HasFields = true;
        var hasKinds = row.Place is { Slot.Plan: ObjectPlan { Subtypes.Length: > 0 }, Value: not null };
        element.Open(html);
        if (HasNumbers)
            WriteNumber(html, row);
        await editor.WriteAsync(html, row.Place, new(hasKinds ? page.NameOf(row.Place.Value!.GetType()) : null), sibling);
        WriteButtons(html, row, _classes.Buttons);
        element.Close(html.Raw(RowScope.Gap));
    }

    private void WriteAddButtons(Html html, ListScope list)
    {
        foreach (var (subtype, value) in list.Place.IsSealed ? [] : RowSource.New(list.Place))
        {
            var text = subtype is null ? page.Texts.Add : page.Texts.AddKind(page.NameOf(value!.GetType()));
            page.MakeAdd(NewButton(), text, list, subtype);
            WriteButton(html, text);
        }

        // An outer list's button takes back what was done in its rows too.
        if (settings.Offers(EditorCommands.Undo) && page.Row is null && !list.Place.IsSealed)
        {
            page.MakeUndo(NewButton(), page.Texts.Undo, list.Place);
            WriteButton(html, page.Texts.Undo);
        }
    }

    private void WriteMove(Html html, RowScope row, string text, bool isUp)
    {
        page.MakeMove(NewButton(), text, row, isUp);
        WriteButton(html, text);
    }
}
