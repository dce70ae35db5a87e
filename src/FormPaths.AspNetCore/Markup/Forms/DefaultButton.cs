using System.Text.Encodings.Web;

namespace FormPaths.AspNetCore;

/// <summary>
/// What Enter would do in a form with no commands. A browser presses the first submit button, so where that is a command,
/// a hidden twin of this one goes before it.
/// </summary>
internal sealed record DefaultButton(string Type, List<(string Name, string Value)> Attributes)
{
    private static readonly string[] Copied = ["name", "value", "formaction", "formmethod", "formenctype", "formtarget", "formnovalidate"];

    /// <summary>For a form whose button may stand outside it, or that a browser submits by Enter with no button at all.</summary>
    public static DefaultButton Unknown { get; } = new("submit", [("value", "")]);

    /// <summary>For a form that Enter does not submit.</summary>
    public static DefaultButton None { get; } = new("submit", [("value", ""), ("disabled", "")]);

    public static DefaultButton Of(in HtmlTags button, bool isDisabled)
    {
        var attributes = new List<(string, string)>();
        foreach (var name in Copied)
        {
            // Without a value an input would post its label, where a button posts nothing.
            if ((button[name] ?? (name == "value" ? "" : null)) is { } value)
                attributes.Add((name, value));
        }

        if (isDisabled)
            attributes.Add(("disabled", ""));
        return new(button.Has("type", "image") ? "image" : "submit", attributes);
    }

    /// <param name="encoder">The application's.</param>
    /// <param name="form">The form's id, for a twin that stands outside it.</param>
    public string Twin(HtmlEncoder encoder, string? form = null)
    {
        using var html = new Html(encoder);
        html.Raw("<input").Attribute("type", Type).Raw(" hidden data-fp-default");
        foreach (var (name, value) in Attributes)
            html.Attribute(name, value);
        return html.Attribute("alt", Type == "image" ? "" : null).Attribute("form", form).Raw(">").ToString();
    }
}
