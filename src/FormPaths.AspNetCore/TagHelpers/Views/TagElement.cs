using System.Net;
using System.Text.Encodings.Web;
using Microsoft.AspNetCore.Html;
using Microsoft.AspNetCore.Razor.TagHelpers;

namespace FormPaths.AspNetCore;

/// <summary>A tag helper's output as an element. Its attributes stay ordinary ones, which the application's own helpers can read.</summary>
internal sealed class TagElement(TagHelperOutput output) : Element
{
    // Every control of every row has it.
    private static readonly TagHelperAttribute NoRestoring = new("autocomplete", new HtmlString("off"));

    private readonly TagHelperAttributeList _attributes = output.Attributes;

    // Razor hands over what the author wrote as HTML.
    public override string? this[string name] => _attributes.IndexOfName(name) is var at and >= 0 ? TextOf(_attributes[at].Value) : null;

    /// <summary>An attribute as the author wrote it, before any helper has run.</summary>
    public static string? Authored(TagHelperContext context, string name) =>
        context.AllAttributes[name] is { } found ? TextOf(found.Value) : null;

    public static string ToHtml(IHtmlContent content, HtmlEncoder encoder)
    {
        if (content is HtmlString plain)
            return plain.Value ?? "";

        using var html = new Html(encoder);
        return html.Content(content).ToString();
    }

    public override bool Has(string name) => _attributes.ContainsName(name);

    public override void Add(string name, string? value) => _attributes.Add(Attribute(name, value));

    public override void Add(AttributeSet attributes)
    {
        var converted = (TagHelperAttribute[])(attributes.Converted ??=
            Array.ConvertAll(attributes.Items, each => new TagHelperAttribute(each.Name, new HtmlString(each.Encoded))));
        foreach (var attribute in converted)
        {
            if (!Has(attribute.Name))
                _attributes.Add(attribute);
        }
    }

    public override void AddLater(string name, Func<string> value) =>
        _attributes.Add(name, new Deferred(() => HtmlEncoder.Default.Encode(value())));

    public override void Set(string name, string? value) => _attributes.SetAttribute(Attribute(name, value));

    public override void Remove(string name) => _attributes.RemoveAll(name);

    public override void After(IHtmlContent html) => output.PostElement.AppendHtml(html);

    public override void After(string html)
    {
        if (html.Length > 0)
            After(new LateDisabling(_attributes, html));
    }

    private static TagHelperAttribute Attribute(string name, string? value) => (name, value) switch
    {
        (_, null) => new(name),
        ("autocomplete", "off") => NoRestoring,
        _ => new(name, value),
    };

    private static string TextOf(object? value) => value switch
    {
        string text => text,
        IHtmlContent html => WebUtility.HtmlDecode(ToHtml(html, HtmlEncoder.Default)),
        _ => value?.ToString() ?? "",
    };
}
