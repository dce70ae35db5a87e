using System.Globalization;

namespace FormPaths.AspNetCore;

/// <summary>Draws one list as a table. Each row is a <c>tbody</c>, so that what stands beneath it moves and goes with it.</summary>
internal sealed class EditorTable(PageState page, EditorClasses classes, Editor editor, EditorRows rows, TableLayout layout)
{
    private const int MostOnOneLine = 9;

    // With more columns and buttons than this, a browser shrinks the controls until their text is cut off.
    private readonly bool _hasButtonsBeneath = rows.ButtonCount > 3 && layout.Columns.Count + rows.ButtonCount > MostOnOneLine;

    private readonly string _width =
        (layout.Columns.Count + 1 + new[] { layout.HasKinds, rows.HasNumbers }.Count(has => has)).ToString(CultureInfo.InvariantCulture);

    public void WriteHead(Html html, bool isInner)
    {
        // For one column, the legend says enough.
        if (layout is { Columns: [var only], HasKinds: false } && (isInner || only.Member is null))
            return;

        html.Raw("<thead>").Open("tr", classes.TableHead);
        if (rows.HasNumbers)
            html.Raw("<td></td>");
        if (layout.HasKinds)
            WriteHeading(html, page.Texts.Kind, traits: null);
        foreach (var column in layout.Columns)
            WriteHeading(html, column.Heading, page.TraitsOf(column.Member!.Slot));
        html.Raw("<td></td></tr></thead>");
    }

    public async Task WriteRowAsync(RowScope row, Html html)
    {
        var element = new OwnElement("tbody", classes.TableRow);
        row.Mark(element, "tbody");
        row.HasFields = true;

        // A row that could not be made is shown with what was typed into it.
        var place = row.Place is { Value: null, Plan: ObjectPlan plan } ? row.Place with { Value = plan.CreateDefault() } : row.Place;
        element.Open(html).Open("tr", classes.TableLine);
        if (rows.HasNumbers)
        {
            rows.WriteNumber(html.Open("td", classes.Cell), row);
            html.Close("td");
        }

        if (layout.HasKinds)
            html.Open("td", classes.Cell).Open("div", classes.Text).Text(page.NameOf(place.Plan.Shape!.Type)).Close("div").Close("td");
        foreach (var column in layout.Columns)
            await WriteCellAsync(html.Open("td", classes.Cell), place, column);

        await WriteEndAsync(html.Open("td", classes.ButtonsCell), row, place);
        await WriteBeneathAsync(html, place);
        element.Close(html.Raw(RowScope.Gap).Raw("</td></tr>"));
    }

    private void WriteHeading(Html html, string text, Traits? traits)
    {
        // A browser lets a select shrink until its text is cut off. Several wide ones would do that to the other columns.
        var isWide = traits is { HasChoices: true } && layout.Columns.First(HasChoices).Heading == text;
        var width = isWide ? classes.ChoiceHeading : "";
        html.Raw("<th scope=\"col\"").Classes(width).Raw(">").Text(text);
        if (traits?.Description is { } description)
            html.Raw("<br>").Open("small", classes.Description).Text(description).Close("small");
        html.Close("th");
    }

    private bool HasChoices(TableColumn column) => page.TraitsOf(column.Member!.Slot).HasChoices;

    private async Task WriteCellAsync(Html html, Place row, TableColumn column)
    {
        if (column.Member is null)
            await editor.WriteAsync(html, row, new(null, IsInCell: true));
        else
            await WriteMemberAsync(html, row, column);
        html.Close("td");
    }

    private async Task WriteMemberAsync(Html html, Place row, TableColumn column)
    {
        var (owner, hasRules) = (row, page.HasClientRules);
        foreach (var slot in column.Owners)
        {
            var member = owner.Member(slot);
            if (!EditorMembers.MayChange(owner, member))
                return;

            // As in a fieldset, a null object is shown as a new one, and stays null if it is left so.
            if (IsFirstOf(column, slot))
                editor.Frames.OpenGroup(html, member, legend: null);
            hasRules &= member.Value is not null;
            owner = member.Value is null ? member with { Value = ((ObjectPlan)member.Plan).CreateDefault() } : member;
        }

        var (before, own) = (page.HasClientRules, column.Member!.Slot);
        var place = owner.Member(owner.Plan.FindMember(own.KeyName) ?? own);
        page.HasClientRules = hasRules;
        await editor.WriteMemberAsync(html, owner, place, column.Member.Shows, new(column.Heading, IsInCell: true));
        page.HasClientRules = before;
    }

    private bool IsFirstOf(TableColumn column, Slot owner)
    {
        var first = layout.Columns.Concat(layout.Hidden).First(each => each.Owners.Contains(owner) && each.Owners[0] == column.Owners[0]);
        return ReferenceEquals(first, column);
    }

    private async Task WriteEndAsync(Html html, RowScope row, Place place)
    {
        foreach (var hidden in layout.Hidden)
            await WriteMemberAsync(html, place, hidden);
        if (_hasButtonsBeneath)
            StartLine(html);
        rows.WriteButtons(html, row, classes.TableButtons);
    }

    private void StartLine(Html html)
    {
        html.Raw("</td></tr>").Open("tr", classes.TableLine);
        html.Raw("<td").Classes(classes.Beneath).Attribute("colspan", _width).Raw(">");
    }

    // It leaves the last cell open, for the row's companions.
    private async Task WriteBeneathAsync(Html html, Place row)
    {
        if (row.Plan.TakesValues)
            return;

        var members = layout.Beneath(row.Plan);
        var hasMessage = page.HasErrors && page.ErrorsAt(row).Count > 0;
        if (members.Length == 0 && !hasMessage)
            return;

        var start = html.Length;
        StartLine(html);
        var opened = html.Length;
        editor.Frames.WriteGroupMessage(html, row);
        if (row.Value is not null && editor.Open.Add(row.Value))
        {
            await editor.WriteMembersAsync(html, row, members);
            editor.Open.Remove(row.Value);
        }

        if (html.Length == opened)
            html.Truncate(start);
    }
}
