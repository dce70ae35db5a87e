namespace FormPaths.AspNetCore;

/// <summary>Follows the fieldsets around a tag. A disabled one disables all that it holds, except what is in its first legend.</summary>
internal sealed class Fieldsets
{
    private readonly List<(bool IsDisabled, bool HadLegend, bool IsInLegend)> _open = [];

    public bool IsInside => _open.Count > 0;

    public bool Disable => _open.Exists(fieldset => fieldset is { IsDisabled: true, IsInLegend: false });

    public void See(in HtmlTags tag)
    {
        if (tag.Opens("fieldset"))
            _open.Add((tag.Has("disabled"), HadLegend: false, IsInLegend: false));
        else if (IsInside && tag.Closes("fieldset"))
            _open.RemoveAt(_open.Count - 1);
        else if (IsInside && tag.Is("legend"))
            _open[^1] = (_open[^1].IsDisabled, HadLegend: true, IsInLegend: !tag.IsEnd && !_open[^1].HadLegend);
    }
}
