using System.Globalization;

namespace FormPaths.AspNetCore;

/// <summary>Renders one row at the end of a buffer.</summary>
internal delegate Task RenderRow(RowScope row, Html html);

/// <summary>Writes one list: its rows with their markers, and the templates from which the script makes more.</summary>
internal sealed class RowWriter
{
    private const int SampleRows = 5;
    private const int MostExpected = 4 * 1024 * 1024;

    private readonly PageState _page;
    private readonly Element _container;
    private readonly List<(int Position, object? Value)> _rows;
    private readonly RowTemplates _templates;
    private readonly string? _templateId;
    private readonly bool _needsTemplates;
    private readonly bool _isOutermost;

    /// <summary>Sets the container's attributes.</summary>
    /// <param name="page">The page.</param>
    /// <param name="container">The element that holds the rows.</param>
    /// <param name="tag">That element's name, in lower case.</param>
    /// <param name="list">The list.</param>
    /// <param name="markup">The same for every list whose rows are rendered alike.</param>
    /// <param name="isInline">Whether the rows' markup is written in place.</param>
    public RowWriter(PageState page, Element container, string tag, Place list, string markup, bool isInline)
    {
        (_page, _container, _isOutermost) = (page, container, page.Templates is null);
        _rows = RowSource.Of(page, list);
        List = ListScope.Of(page, list, _rows.Count) with { Tag = tag, IsInline = isInline, Form = container["form"] };

        var id = list.Key is "" ? "z" : page.IdOf(list);
        _templates = page.Templates ??= new(id, page.Encoder);
        if (!list.IsSealed)
            _needsTemplates = _templates.TryStart(markup + PlaceLock.DescribeNewRows(list), out _templateId);
        page.Errors.NoteField(list);
        if (list.Slot.KeepsHoles)
            page.NotePositionalRows(list);
        page.Row?.HasFields = true;

        var bounds = list.Slot.Bounds;
        container.Add("data-fp-rows", list.Name);
        container.Add("data-fp-id", id);
        container.Add("data-fp-label", List.RowLabel);
        container.Suggest("data-fp-new", _templateId);
        container.Suggest("data-fp-min", bounds.Min > 0 ? bounds.Min.ToString(CultureInfo.InvariantCulture) : null);
        container.Suggest("data-fp-max", bounds.Max < int.MaxValue ? bounds.Max.ToString(CultureInfo.InvariantCulture) : null);
    }

    public ListScope List { get; }

    public static async Task WriteRowAsync(PageState page, RowScope row, Html html, RenderRow render)
    {
        var start = html.Length;
        row.PostedKey = page.PostedKeyOf(row);
        await page.RenderRowAsync(row, html, render);
        new RowEnding(page, row, html, start).Write();
    }

    /// <summary>Writes the container's content, and tells the container what goes after it.</summary>
    public async Task WriteAsync(Html html, RenderRow render)
    {
        var start = html.Length;
        foreach (var (at, (position, value)) in _rows.Index())
        {
            await WriteRowAsync(new(List, position.ToString(CultureInfo.InvariantCulture), value, position, _page.Row), html, render);

            // The first few rows tell how much room the rest will take, which saves growing the buffer step by step.
            if (at + 1 == SampleRows)
                html.Expect((int)Math.Min((html.Length - start) * 1.1 / SampleRows * (_rows.Count - SampleRows), MostExpected));
        }

        if (_needsTemplates)
            await WriteTemplatesAsync(render);

        // It must go with a list that is itself a row, and be disabled with a fieldset.
        _page.Row?.NoteForm(List.Form);
        if (List.Tag == "fieldset" || _container.Has("data-fp-row"))
            html.Raw(Companions());
        else
            _container.After(Companions());

        if (!_isOutermost)
            return;

        _container.After(_page.Finish(_templates.Html));
        _page.Templates = null;
    }

    private async Task WriteRowAsync(RowScope row, Html html, RenderRow render)
    {
        await WriteRowAsync(_page, row, html, render);
        List.Form ??= row.Form;
    }

    private async Task WriteTemplatesAsync(RenderRow render)
    {
        var (standIn, key) = _templates.Stand(List.Place);
        foreach (var (subtype, value) in RowSource.New(List.Place))
        {
            // Clones would share a generated value. The script can renew a GUID; for anything else the server adds the row.
            var row = new RowScope(List with { Place = standIn, StandsFor = List.Place }, key, value, 0, _page.Row);
            var generated = (row.Place.Plan as ObjectPlan)?.GeneratedMembers.Select(row.Place.ValueOf).ToList() ?? [];
            if (!generated.TrueForAll(each => each is Guid or DateTime or DateTimeOffset or TimeOnly))
                continue;

            using var html = new Html(_page.Encoder);
            await WriteRowAsync(row, html, render);
            _templates.Add(_templateId!, subtype, generated.OfType<Guid>(), html);
        }
    }

    private string Companions()
    {
        var (list, companions) = (List.Place, new Companions(_page.Encoder, List.Form));
        var isImplied = _page.Forms.MethodOf(List.Form) == FormMethod.Get && Absence.StartsEmpty(list);
        if (isImplied || list.IsSealed)
            return "";

        var declared = companions.Hidden(ReservedNames.List, list.Name) + ControlExtras.NullOwners(list, companions);
        return declared + Unposted.Companion(_page, list, companions);
    }
}
