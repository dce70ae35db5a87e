using System.Text.Encodings.Web;
using Microsoft.AspNetCore.Html;

namespace FormPaths.AspNetCore;

/// <summary>Markup that is decided only when it is first written out, by which time what follows it has been rendered.</summary>
internal sealed class Deferred(Func<string> decide) : IHtmlContent
{
    private string? _html;

    public void WriteTo(TextWriter writer, HtmlEncoder encoder) => writer.Write(_html ??= decide());
}
