namespace FormPaths.AspNetCore;

/// <summary>An option in a select's rendered content.</summary>
/// <param name="Value">What it posts.</param>
/// <param name="IsDisabled">By its own attribute or its group's.</param>
/// <param name="Selected">Where its <c>selected</c> attribute is. If it has none, an empty range where one can go.</param>
internal sealed record RenderedOption(string Value, bool IsDisabled, Range Selected)
{
    public bool IsSelected => !Selected.Start.Equals(Selected.End);

    /// <summary>Reads up to the end of the select, or of the markup.</summary>
    public static List<RenderedOption> ReadAll(ReadOnlySpan<char> html)
    {
        var (options, isGroupDisabled) = (new List<RenderedOption>(), false);
        for (var tag = new HtmlTags(html); tag.MoveNext() && !tag.Closes("select");)
        {
            if (tag.Is("optgroup"))
                isGroupDisabled = !tag.IsEnd && tag.Has("disabled");
            if (!tag.Opens("option") || tag.IsInTemplate)
                continue;

            var selected = tag.TryFind("selected", out var attribute, out _) ? attribute : (tag.End - 1)..(tag.End - 1);
            options.Add(new(tag["value"] ?? TextOf(html[tag.End..]), isGroupDisabled || tag.Has("disabled"), selected));
        }

        return options;
    }

    /// <summary>The one that a browser shows in a select that takes one value.</summary>
    public static RenderedOption? Chosen(List<RenderedOption> options) =>
        options.FindLast(option => option.IsSelected) ?? options.Find(option => !option.IsDisabled);

    // An option's end tag may be left out.
    private static string TextOf(ReadOnlySpan<char> rest)
    {
        for (var tag = new HtmlTags(rest); tag.MoveNext();)
        {
            if (tag.Is("option") || tag.Is("optgroup") || tag.Is("select"))
                return HtmlWords.Text(rest[..tag.Start]);
        }

        return HtmlWords.Text(rest);
    }
}
