using System.Net;

namespace FormPaths.AspNetCore;

/// <summary>One value that rendered markup holds under a name: a text box's, or that of a checkbox or an option, ticked or not.</summary>
/// <param name="Name">The name that it is posted under.</param>
/// <param name="Value">Its text.</param>
/// <param name="Type">An input's type in lower case, or <c>select</c> or <c>textarea</c>.</param>
/// <param name="IsChosen">Whether it would be posted if it were enabled.</param>
/// <param name="IsDisabled">By its own attribute or a fieldset's.</param>
/// <param name="IsInFieldset">A script can disable a fieldset at any time.</param>
internal sealed record RenderedControl(string Name, string Value, string Type, bool IsChosen, bool IsDisabled, bool IsInFieldset)
{
    /// <summary>Those of all named controls but buttons, in the page's order.</summary>
    public static List<RenderedControl> ReadAll(ReadOnlySpan<char> html)
    {
        var (controls, fieldsets) = (new List<RenderedControl>(), new Fieldsets());
        for (var tag = new HtmlTags(html); tag.MoveNext();)
        {
            if (tag.IsInTemplate)
                continue;

            fieldsets.See(tag);
            if (TypeOf(tag) is not { } type || tag["name"] is not { Length: > 0 } name)
                continue;

            var control = new RenderedControl(name, "", type, IsChosen: true, fieldsets.Disable || tag.Has("disabled"), fieldsets.IsInside);
            if (type == "select")
                controls.AddRange(control.Options(html[tag.End..], tag.Has("multiple")));
            else
                controls.Add(control.Filled(tag));
        }

        return controls;
    }

    private static string? TypeOf(in HtmlTags tag)
    {
        if (tag.Opens("select") || tag.Opens("textarea"))
            return tag.Name.ToString().ToLowerInvariant();

        var type = tag.Opens("input") ? tag["type"]?.ToLowerInvariant() ?? "text" : null;
        return type is "submit" or "image" or "button" or "reset" ? null : type;
    }

    private RenderedControl Filled(in HtmlTags tag) => Type switch
    {
        "textarea" => this with { Value = WebUtility.HtmlDecode(WithoutFirstLineEnd(tag.RawText).ToString()) },
        "checkbox" or "radio" => this with { Value = tag["value"] ?? "on", IsChosen = tag.Has("checked") },
        "file" or "password" => this with { IsChosen = false },
        _ => this with { Value = tag["value"] ?? "" },
    };

    private static ReadOnlySpan<char> WithoutFirstLineEnd(ReadOnlySpan<char> text) => text switch
    {
        ['\r', '\n', .. var rest] => rest,
        ['\n', .. var rest] => rest,
        _ => text,
    };

    private IEnumerable<RenderedControl> Options(ReadOnlySpan<char> html, bool isMultiple)
    {
        var options = RenderedOption.ReadAll(html);
        var only = isMultiple ? null : RenderedOption.Chosen(options);
        return options.Select(option => this with
        {
            Value = option.Value,
            IsChosen = isMultiple ? option.IsSelected : ReferenceEquals(option, only),
            IsDisabled = IsDisabled || option.IsDisabled,
        });
    }
}
