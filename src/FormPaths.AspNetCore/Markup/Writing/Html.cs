using System.Text;
using System.Text.Encodings.Web;
using Microsoft.AspNetCore.Html;

namespace FormPaths.AspNetCore;

/// <summary>Markup that is encoded once into pooled memory, where it can be read and amended without becoming one large string.</summary>
internal sealed class Html(HtmlEncoder encoder) : TextWriter, IHtmlContent
{
    private PooledArray<char> _text = new(1024);

    public override Encoding Encoding => Encoding.Unicode;

    public HtmlEncoder Encoder => encoder;

    public int Length => _text.Count;

    public Span<char> Span => _text.Span;

    public Html Raw(ReadOnlySpan<char> html)
    {
        html.CopyTo(_text.Reserve(html.Length));
        _text.Count += html.Length;
        return this;
    }

    public Html Text(string? text)
    {
        encoder.Encode(this, text ?? "");
        return this;
    }

    public Html Content(IHtmlContent? content)
    {
        content?.WriteTo(this, encoder);
        return this;
    }

    /// <summary>Writes nothing for null.</summary>
    public Html Attribute(string name, string? value) => value is null ? this : Raw(" ").Raw(name).Raw("=\"").Text(value).Raw("\"");

    /// <summary>A start tag, with no class attribute if there are no classes.</summary>
    public Html Open(string tag, string classes) => Raw("<").Raw(tag).Attribute("class", classes is "" ? null : classes).Raw(">");

    public Html Close(string tag) => Raw("</").Raw(tag).Raw(">");

    public void Replace(int start, int length, ReadOnlySpan<char> html)
    {
        var (end, oldLength, growth) = (start + length, Length, html.Length - length);
        _text.Reserve(Math.Max(growth, 0));
        _text.Count += Math.Max(growth, 0);
        Span[end..oldLength].CopyTo(Span[(start + html.Length)..]);
        html.CopyTo(Span[start..]);
        Truncate(oldLength + growth);
    }

    public void Truncate(int length)
    {
        // The pool's next user must not find what this visitor typed.
        Span[length..].Clear();
        _text.Count = length;
    }

    public override void Write(char value) => _text.Add() = value;

    public override void Write(string? value) => Raw(value);

    public override void Write(char[] buffer, int index, int count) => Raw(buffer.AsSpan(index, count));

    public override void Write(ReadOnlySpan<char> buffer) => Raw(buffer);

    public void WriteTo(TextWriter writer, HtmlEncoder encoder)
    {
        // A writer with no overload for spans copies what it is given, so it is given a little at a time.
        for (var at = 0; at < Length; at += 4096)
            writer.Write(Span.Slice(at, Math.Min(4096, Length - at)));
    }

    public override string ToString() => new(Span);

    protected override void Dispose(bool disposing)
    {
        _text.Return();
        base.Dispose(disposing);
    }
}
