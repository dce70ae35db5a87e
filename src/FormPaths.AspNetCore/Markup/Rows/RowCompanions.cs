namespace FormPaths.AspNetCore;

/// <summary>The hidden fields at the end of a row: its marker, its subtype, and whatever keeps it as it is stored.</summary>
internal readonly ref struct RowCompanions(PageState page, RowScope row, ReadOnlySpan<char> html)
{
    private readonly ReadOnlySpan<char> _html = html;
    private readonly Companions _companions = new(page.Encoder, row.Form ?? row.List.Form);

    public string Write()
    {
        var written = _companions.Hidden(PathText.Join(row.List.Place.Name, ReservedNames.Marker), row.Key);
        if (row.Place is { Slot.Plan: ObjectPlan plan, Value: { } value } && plan.SubtypeOf(value) is { } subtype)
            written += _companions.Hidden(PathText.Join(row.Place.Name, ReservedNames.Type), subtype.Name);
        if (row.HasGroups)
            written += ChoiceGroup.CompanionsOf(row.Groups, _html);
        if (row.IsInTemplate || !row.Place.Binds)
            return written;

        return written + (row.Ids.Length > 0 ? Ids(row.Ids) : Values());
    }

    private bool MayDisable => _html.Contains("disabled", StringComparison.OrdinalIgnoreCase);

    private string Ids(Slot[] ids)
    {
        var written = "";
        foreach (var id in ids)
        {
            var place = row.Place.Member(id);
            if (SurelyPosts(place) || RowIds.TextOf(page, row.Place, id) is not { } text)
                continue;

            // The author put a hidden input there for the model to have the id, and a handler needs it to find the stored row.
            var hidden = MayDisable ? ControlsOf(place).Find(control => control.Type == "hidden") : null;
            if (hidden is { IsDisabled: true } && hidden.Value == text)
                written += _companions.Hidden(hidden.Name, hidden.Value);
            written += _companions.Id(place.Name, text);
        }

        return written;
    }

    private bool SurelyPosts(Place id)
    {
        if (Unposted.Is(page, id))
            return false;

        var isPlain = !MayDisable && !_html.Contains("<fieldset", StringComparison.OrdinalIgnoreCase);
        if (isPlain && row.HasControlFor(id.Slot))
            return true;
        return ControlsOf(id).Exists(control => control is { IsChosen: true, IsDisabled: false, IsInFieldset: false });
    }

    // A plain input of the author's may have either spelling.
    private List<RenderedControl> ControlsOf(Place id)
    {
        string[] names = [id.Name, id.Key];
        return RenderedControl.ReadAll(_html).FindAll(control => names.Contains(control.Name, StringComparer.OrdinalIgnoreCase));
    }

    // Nothing says which stored row this was, so it is stored as it is posted, and must bring along what its controls do not post.
    private string Values()
    {
        if (row.HasFields && !MayDisable)
            return "";

        var controls = RenderedControl.ReadAll(_html);
        if (controls.Count == 0 && !row.HasFields)
            return new HiddenFields(page, _companions).Write(row.Place);

        var live = controls.Where(control => !control.IsDisabled).Select(control => control.Name).ToHashSet();
        var written = "";
        foreach (var named in controls.Where(control => control is { IsDisabled: true, IsChosen: true }).GroupBy(control => control.Name))
        {
            var companions = _companions;
            if (named.Key.StartsWith("__", StringComparison.Ordinal))
                written += string.Concat(named.Select(control => companions.Hidden(control.Name, control.Value)));
            else if (!live.Contains(named.Key) && IsInRow(named.Key))
                written += companions.Exact(named.Key, [], [.. named.Select(control => control.Value)]);
        }

        return written;
    }

    private bool IsInRow(string name) =>
        name.StartsWith(row.Place.Name, StringComparison.OrdinalIgnoreCase)
        || name.StartsWith(row.Place.Key, StringComparison.OrdinalIgnoreCase);
}
