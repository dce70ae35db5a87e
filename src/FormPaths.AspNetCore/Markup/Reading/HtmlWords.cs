using System.Net;
using System.Text;

namespace FormPaths.AspNetCore;

/// <summary>The words in a piece of markup, with single spaces between them.</summary>
internal static class HtmlWords
{
    private static readonly char[] Spaces = [' ', '\t', '\r', '\n', '\f'];

    public static string Text(ReadOnlySpan<char> html) => Read(html, readsNames: false);

    /// <summary>As a screen reader says them: an image counts by its name.</summary>
    public static string Spoken(ReadOnlySpan<char> html) => Read(html, readsNames: true);

    /// <summary>Whether there is nothing but white space and comments.</summary>
    public static bool IsBlank(ReadOnlySpan<char> html)
    {
        for (html = html.TrimStart(); html.StartsWith("<!--"); html = html.TrimStart())
            html = PastComment(html);
        return html.IsEmpty;
    }

    private static string Read(ReadOnlySpan<char> html, bool readsNames)
    {
        var text = html.Contains('<') ? WithoutTags(html, readsNames) : WebUtility.HtmlDecode(html.ToString());
        return text.AsSpan().ContainsAny(Spaces) ? string.Join(' ', text.Split(Spaces, StringSplitOptions.RemoveEmptyEntries)) : text;
    }

    private static string WithoutTags(ReadOnlySpan<char> html, bool readsNames)
    {
        var (text, at) = (new StringBuilder(), 0);
        for (var tag = new HtmlTags(html); tag.MoveNext();)
        {
            AppendText(text, html[at..tag.Start]);
            if (readsNames)
                text.Append(' ').Append(tag["aria-label"] ?? tag["alt"]).Append(' ');

            var isCode = tag.Is("script") || tag.Is("style");
            at = isCode ? tag.End + tag.RawText.Length : tag.End;
        }

        AppendText(text, html[at..]);
        return text.ToString();
    }

    private static void AppendText(StringBuilder text, ReadOnlySpan<char> html)
    {
        for (int comment; (comment = html.IndexOf("<!--")) >= 0; html = PastComment(html[comment..]))
            text.Append(WebUtility.HtmlDecode(html[..comment].ToString()));
        text.Append(WebUtility.HtmlDecode(html.ToString()));
    }

    private static ReadOnlySpan<char> PastComment(ReadOnlySpan<char> html) =>
        html.IndexOf("-->") is var end and >= 0 ? html[(end + 3)..] : [];
}
