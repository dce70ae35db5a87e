using Microsoft.AspNetCore.Html;

namespace FormPaths.AspNetCore;

internal static class Hidden
{
    public static void AppendHidden(this IHtmlContentBuilder html, string name, string value) =>
        html.AppendHtml("<input type=\"hidden\" name=\"").Append(name).AppendHtml("\" value=\"").Append(value).AppendHtml("\">");
}
