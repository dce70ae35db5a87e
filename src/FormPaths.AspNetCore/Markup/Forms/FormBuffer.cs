using System.Text.Encodings.Web;
using Microsoft.AspNetCore.Html;

namespace FormPaths.AspNetCore;

/// <summary>A form's content. Lists and editors are most of it and have buffers of their own, so it only notes where those go.</summary>
internal sealed class FormBuffer(Html text) : IHtmlContentContainer
{
    /// <summary>All that is not in one of <see cref="Parts"/>.</summary>
    public Html Text { get; } = text;

    public List<(int At, Html Part)> Parts { get; } = text.Parts = [];

    public void Clear()
    {
        Parts.Clear();
        Text.Truncate(0);
    }

    /// <summary>All of it in one piece.</summary>
    public ReadOnlySpan<char> Join()
    {
        foreach (var (at, part) in Enumerable.Reverse(Parts))
            Text.Replace(at, 0, part.Span);
        Parts.Clear();
        return Text.Span;
    }

    public void CopyTo(IHtmlContentBuilder builder)
    {
        var start = 0;
        foreach (var (at, part) in Parts)
        {
            Text.CopyTo(builder, start, at);
            part.CopyTo(builder);
            start = at;
        }

        Text.CopyTo(builder, start, Text.Length);
    }

    // What is handed over are only views of the memory, so that stays.
    public void MoveTo(IHtmlContentBuilder builder) => CopyTo(builder);

    public void WriteTo(TextWriter writer, HtmlEncoder encoder) => writer.Write(Join());
}
