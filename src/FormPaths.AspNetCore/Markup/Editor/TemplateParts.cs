namespace FormPaths.AspNetCore;

/// <summary>What an author's editor template has rendered by itself.</summary>
/// <param name="HasLabel">Whether it names its member: by a legend, or by a label for its only control.</param>
/// <param name="HasMessage">Whether it has an element for its member's message.</param>
/// <param name="ControlId">The id of its only visible control, if it has just one.</param>
internal readonly record struct TemplateParts(bool HasLabel, bool HasMessage, string? ControlId)
{
    public static TemplateParts Read(ReadOnlySpan<char> html, Place place)
    {
        var (hasLabel, hasLegend, hasMessage) = (false, false, false);
        var ids = new List<string?>();
        for (var tag = new HtmlTags(html); tag.MoveNext();)
        {
            if (tag.IsEnd || tag.IsInTemplate)
                continue;

            hasLabel |= tag.Is("label");
            hasLegend |= tag.Is("legend");
            hasMessage |= tag["data-valmsg-for"] == place.Name;
            if (IsVisibleControl(tag))
                ids.Add(tag["id"]);
        }

        // Among several controls, a label is that of one choice or one member.
        return new(hasLegend || (hasLabel && ids.Count <= 1), hasMessage, ids is [var only] ? only : null);
    }

    private static bool IsVisibleControl(in HtmlTags tag) =>
        tag.Is("input") ? !tag.Has("type", "hidden") : tag.Is("select") || tag.Is("textarea");
}
