using System.Net;
using System.Text.Encodings.Web;
using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Html;
using Microsoft.AspNetCore.Mvc.Rendering;
using Microsoft.AspNetCore.Razor.TagHelpers;

namespace FormPaths.AspNetCore;

/// <summary>Small pieces of markup. Every value is encoded.</summary>
internal static partial class Markup
{
    [GeneratedRegex(@"(\s|<[^>]*>)+")]
    private static partial Regex SpacesAndTags { get; }

    [GeneratedRegex("""<[^>]*\s(?:alt|aria-label)="([^"]*)"[^>]*>""")]
    private static partial Regex NamedImage { get; }

    public static string WordsOf(string html) => WebUtility.HtmlDecode(SpacesAndTags.Replace(NamedImage.Replace(html, " $1 "), " ")).Trim();

    /// <summary>With autocomplete off, a browser does not restore an old value into it on Back or reload.</summary>
    public static void AppendHidden(this IHtmlContentBuilder html, string name, string value) =>
        html.AppendHtml("<input type=\"hidden\" autocomplete=\"off\" name=\"").Append(name).AppendHtml("\" value=\"").Append(value).AppendHtml("\">");

    /// <summary>An element that no view wrote, to be filled in as one from a view would be.</summary>
    public static TagHelperOutput Element(string tag, string? classes = null, string? text = null)
    {
        var element = new TagHelperOutput(tag, [], (_, _) => Task.FromResult<TagHelperContent>(new DefaultTagHelperContent()))
        {
            TagMode = tag == "input" ? TagMode.StartTagOnly : TagMode.StartTagAndEndTag,
        };
        element.AddToken("class", classes);
        if (text is not null)
            element.Content.Append(text);
        return element;
    }

    /// <summary>Sets an attribute unless the author did.</summary>
    public static void Suggest(this TagHelperOutput element, string name, string? value)
    {
        if (value is not null && !element.Attributes.ContainsName(name))
            element.Attributes.Add(name, value);
    }

    public static void SuggestFlag(this TagHelperOutput element, string name)
    {
        if (!element.Attributes.ContainsName(name))
            element.Attributes.Add(new TagHelperAttribute(name));
    }

    /// <summary>Adds to a list of words, such as classes or ids, after the author's own.</summary>
    public static void AddToken(this TagHelperOutput element, string name, string? token)
    {
        if (!string.IsNullOrEmpty(token))
            element.Attributes.SetAttribute(name, element.Text(name) is { Length: > 0 } before ? $"{before} {token}" : token);
    }

    /// <summary>An attribute's value as text. Razor hands over what the author wrote as HTML.</summary>
    public static string? Text(this TagHelperOutput element, string name) => element.Attributes[name]?.Value switch
    {
        IHtmlContent html => WebUtility.HtmlDecode(ToHtml(html, HtmlEncoder.Default)),
        var other => other?.ToString(),
    };

    public static string ToHtml(IHtmlContent content, HtmlEncoder encoder)
    {
        if (content is HtmlString plain)
            return plain.Value ?? "";

        using var writer = new StringWriter();
        content.WriteTo(writer, encoder);
        return writer.ToString();
    }

    /// <summary>Takes a generated tag's attributes and content, leaving the author's alone.</summary>
    public static void Absorb(this TagHelperOutput element, TagBuilder tag)
    {
        foreach (var (name, value) in tag.Attributes)
        {
            if (name == "class")
                element.AddToken(name, value);
            else
                element.Suggest(name, value);
        }

        if (tag.HasInnerHtml)
            element.PostContent.AppendHtml(tag.InnerHtml);
    }
}
