namespace FormPaths.AspNetCore;

/// <summary>Completes a row that has just been rendered: finds or makes its one element, and puts its companions inside that.</summary>
/// <param name="page">The page.</param>
/// <param name="row">The row.</param>
/// <param name="html">A buffer that ends with the row.</param>
/// <param name="start">Where the row starts.</param>
internal readonly struct RowEnding(PageState page, RowScope row, Html html, int start)
{
    private const string MarkAllOfIt = "Put fp-row on an element that holds all of it.";

    private ReadOnlySpan<char> Markup => html.Span[start..];

    private string ListName => row.List.StandsFor?.Name ?? row.List.Place.Name;

    public void Write()
    {
        if (row.Tag is null)
            MarkAfterwards();

        var gap = Markup.LastIndexOf(RowScope.Gap);
        if (gap < 0)
            throw Mistake("lost its content", "Put fp-row on an element that no other helper replaces.");
        if (row.HasCommands)
            CheckNothingIsOutside(gap);

        var companions = new RowCompanions(page, row, Markup).Write();
        if (!"fieldset".Equals(row.Tag, StringComparison.OrdinalIgnoreCase))
        {
            html.Replace(start + gap, RowScope.Gap.Length, companions);
            return;
        }

        // A disabled fieldset posts only what is in its first legend, and a disabled row must still say that it is there.
        var legend = EndOfLegend();
        html.Replace(start + gap, RowScope.Gap.Length, legend < 0 ? $"<legend hidden>{companions}</legend>" : "");
        if (legend >= 0)
            html.Replace(start + legend, 0, companions);
    }

    private InvalidOperationException Mistake(string fault, string remedy) => new($"A row of '{ListName}' {fault}. {remedy}");

    // With no fp-row, a single element that belongs in such a list is the row, and anything else is wrapped in a div.
    private void MarkAfterwards()
    {
        if (HtmlWords.IsBlank(Markup))
            CheckMayBeBlank();

        var mark = $" data-fp-row=\"{page.Encoder.Encode(row.Key)}\"";
        if (row.PostedKey is { } posted)
            mark += $" data-fp-was=\"{page.Encoder.Encode(posted)}\"";

        var tag = new HtmlTags(Markup);
        var startsWithRow = tag.MoveNext() && IsRowTag(tag) && HtmlWords.IsBlank(Markup[..tag.Start]);
        var isInTable = row.List.Tag is "table" or "tbody" or "thead" or "tfoot" or "tr";
        if (!startsWithRow && (!isInTable || HtmlWords.IsBlank(Markup)))
        {
            html.Replace(start, 0, isInTable ? $"<tr hidden{mark}>" : $"<div{mark}>");
            html.Raw(RowScope.Gap).Close(isInTable ? "tr" : "div");
            return;
        }

        var nameEnd = tag.NameEnd;
        if (!startsWithRow || !MoveToEndTag(ref tag) || !HtmlWords.IsBlank(Markup[tag.End..]))
            throw Mistake("is not one closed element", MarkAllOfIt);

        html.Replace(start + tag.Start, 0, RowScope.Gap);
        html.Replace(start + nameEnd, 0, mark);
    }

    private static bool IsRowTag(in HtmlTags tag) =>
        !tag.IsEnd && tag.Name.ToString().ToLowerInvariant() is "li" or "tr" or "tbody" or "td" or "th";

    private static bool MoveToEndTag(ref HtmlTags tag)
    {
        var (name, depth) = (tag.Name.ToString(), 1);
        while (depth > 0 && tag.MoveNext())
        {
            if (tag.Is(name) && !tag.IsInTemplate)
                depth += tag.IsEnd ? -1 : 1;
        }

        return depth == 0;
    }

    // A partial view may choose not to show some rows, which then stay as they are.
    private void CheckMayBeBlank()
    {
        if (row.List.IsInline)
            throw Mistake("has no markup", "Write the row inside the element with fp-rows, or name a partial view in fp-partial.");
    }

    private void CheckNothingIsOutside(int gap)
    {
        var before = Markup[..Markup.IndexOf(" data-fp-row=")];
        if (HasControl(before[..before.LastIndexOf('<')]) || HasControl(Markup[gap..]))
            throw Mistake("has a control outside its element, which would not go with it", MarkAllOfIt);
    }

    private static bool HasControl(ReadOnlySpan<char> html) =>
        html.Contains("name", StringComparison.OrdinalIgnoreCase) && RenderedControl.ReadAll(html).Count > 0;

    // Of the row's own legend, not of an inner fieldset's.
    private int EndOfLegend()
    {
        var depth = 0;
        for (var tag = new HtmlTags(Markup); tag.MoveNext();)
        {
            if (tag.Is("fieldset") && !tag.IsInTemplate)
                depth += tag.IsEnd ? -1 : 1;
            if (depth == 1 && tag.Closes("legend") && !tag.IsInTemplate)
                return tag.Start;
        }

        return -1;
    }
}
