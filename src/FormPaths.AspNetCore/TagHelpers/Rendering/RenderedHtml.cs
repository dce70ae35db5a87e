using System.Text;
using System.Text.Encodings.Web;
using Microsoft.AspNetCore.Html;

namespace FormPaths.AspNetCore;

/// <summary>Markup that is encoded once into pooled memory, so that it can be searched without becoming one large string.</summary>
internal sealed class RenderedHtml : TextWriter, IHtmlContent
{
    private PooledArray<char> _text = new(16 * 1024);

    public override Encoding Encoding => Encoding.Unicode;

    public ReadOnlySpan<char> Text => _text.Span;

    public override void Write(char value) => _text.Add() = value;

    public override void Write(string? value) => Write(value.AsSpan());

    public override void Write(char[] buffer, int index, int count) => Write(buffer.AsSpan(index, count));

    public override void Write(ReadOnlySpan<char> buffer)
    {
        buffer.CopyTo(_text.Reserve(buffer.Length));
        _text.Count += buffer.Length;
    }

    public void WriteTo(TextWriter writer, HtmlEncoder encoder)
    {
        // A writer with no overload for spans copies what it is given, so it is given a little at a time.
        for (var at = 0; at < Text.Length; at += 4096)
            writer.Write(Text.Slice(at, Math.Min(4096, Text.Length - at)));
    }

    protected override void Dispose(bool disposing)
    {
        _text.Return();
        base.Dispose(disposing);
    }
}
