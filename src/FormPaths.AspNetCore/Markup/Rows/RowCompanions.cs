namespace FormPaths.AspNetCore;

/// <summary>The hidden fields at the end of a row: its marker, its subtype, and whatever keeps it as it is stored.</summary>
internal readonly ref struct RowCompanions(PageState page, RowScope row, ReadOnlySpan<char> html)
{
    private readonly ReadOnlySpan<char> _html = html;
    private readonly Companions _companions = new(page.Encoder, row.Form ?? row.List.Form);

    public string Write()
    {
        if (row.List.Place.IsSealed)
            return "";

        var written = _companions.Hidden(PathText.Join(row.List.Place.Name, ReservedNames.Marker), row.Key);
        if (row.Subtype is { } subtype)
            written += _companions.Hidden(PathText.Join(row.Place.Name, ReservedNames.Type), subtype);
        if (row.HasGroups)
            written += ChoiceGroup.CompanionsOf(row.Groups, _html);
        if (row.IsInTemplate || !row.Place.Binds)
            return written;

        return written + (RowIds.Of(row.Place) is { Length: > 0 } ids ? Ids(ids) : Values());
    }

    private bool MayDisable => _html.Contains("disabled", StringComparison.OrdinalIgnoreCase);

    private string Ids(Slot[] ids)
    {
        var written = "";
        foreach (var id in ids)
        {
            var place = row.Place.Member(id);
            var controls = ControlsOf(place);
            var surelyPosts = controls.Exists(control => control is { IsChosen: true, IsDisabled: false, IsInFieldset: false });
            if ((surelyPosts && !Unposted.Is(page, place)) || RowIds.TextOf(page, row.Place, id) is not { } text)
                continue;

            // The author put a hidden input there for the model to have the id, and a handler needs it to find the stored row.
            if (controls.Find(control => control is { Type: "hidden", IsDisabled: true } && control.Value == text) is { } hidden)
                written += _companions.Hidden(hidden.Name, text);
            written += _companions.Id(place.Name, text);
        }

        return written;
    }

    // A plain input of the author's may have either spelling. An id mostly comes first, so the rest of the row is not read.
    private List<RenderedControl> ControlsOf(Place id)
    {
        var last = Math.Max(_html.LastIndexOf(id.Name), _html.LastIndexOf(id.Key));
        if (last < 0)
            return [];

        var length = _html[last..].IndexOf("<input") is var next and >= 0 ? last + next : _html.Length;
        return RenderedControl.ReadAll(_html[..length]).FindAll(control => control.Name == id.Name || control.Name == id.Key);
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
