using System.Buffers;
using System.Text;
using System.Text.Encodings.Web;
using Microsoft.AspNetCore.Html;

namespace FormPaths.AspNetCore;

/// <summary>Markup that is encoded once into pooled memory, where it can be read and amended without becoming one large string.</summary>
internal sealed class Html(HtmlEncoder encoder) : TextWriter, IHtmlContentBuilder
{
    // MVC buffers each piece of content whole before it sends it, in small pages of which its pool keeps few.
    private const int PieceLength = 16 * 1024;
    private const int LargestStep = 192 * 1024;

    // Names, ids and most values are made of these, which is much quicker to see than to ask the encoder.
    private static readonly SearchValues<char> Plain =
        SearchValues.Create("abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789 .,:_-[]");

    private PooledArray<char> _text = new(4096);

    public override Encoding Encoding => Encoding.Unicode;

    public HtmlEncoder Encoder => encoder;

    public int Length => _text.Count;

    public Span<char> Span => _text.Span;

    /// <summary>Whether FormPaths wrote all of it, so that its only buttons are commands.</summary>
    public bool IsOwn { get; set; }

    /// <summary>Whether it is complete, and stays as it is until the request ends.</summary>
    public bool IsKept { get; set; }

    /// <summary>If it is set, a kept buffer that is written to this one is not copied, but noted here with its place.</summary>
    public List<(int At, Html Part)>? Parts { get; set; }

    public Html Raw(ReadOnlySpan<char> html)
    {
        html.CopyTo(Extend(html.Length));
        return this;
    }

    public void Expect(int length) => _text.Reserve(length);

    public Html Text(string? text) => text is null ? this : Raw(Encode(text));

    public Html Content(IHtmlContent? content)
    {
        content?.WriteTo(this, encoder);
        return this;
    }

    /// <summary>Empties content that nobody else will read, which lets the view engine use its buffers again.</summary>
    public Html Take(IHtmlContent content)
    {
        if (content is not IHtmlContentContainer container)
            return Content(content);

        container.MoveTo(this);
        return this;
    }

    /// <summary>Writes nothing for null.</summary>
    public Html Attribute(string name, string? value)
    {
        if (value is null)
            return this;

        var encoded = Encode(value);
        var room = Extend(name.Length + encoded.Length + 4);
        room[0] = ' ';
        name.CopyTo(room[1..]);
        room[name.Length + 1] = '=';
        room[name.Length + 2] = room[^1] = '"';
        encoded.CopyTo(room[(name.Length + 3)..]);
        return this;
    }

    /// <summary>Writes nothing if there are none.</summary>
    public Html Classes(string classes) => classes is "" ? this : Attribute("class", classes);

    public Html Open(string tag, string classes) => Raw("<").Raw(tag).Classes(classes).Raw(">");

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

    // As Razor's own writers do, since this may stand in for one.
    public override void Write(object? value)
    {
        if (value is IHtmlContent content)
            Content(content);
        else
            base.Write(value);
    }

    public override Task WriteAsync(string? value)
    {
        Raw(value);
        return Task.CompletedTask;
    }

    public override void Write(char[] buffer, int index, int count) => Raw(buffer.AsSpan(index, count));

    public override void Write(ReadOnlySpan<char> buffer) => Raw(buffer);

    public void WriteTo(TextWriter writer, HtmlEncoder encoder) => WritePiece(writer, 0, Length);

    IHtmlContentBuilder IHtmlContentBuilder.Append(string? unencoded) => Text(unencoded);

    IHtmlContentBuilder IHtmlContentBuilder.AppendHtml(string? encoded) => Raw(encoded);

    IHtmlContentBuilder IHtmlContentBuilder.AppendHtml(IHtmlContent content) => Content(content);

    IHtmlContentBuilder IHtmlContentBuilder.Clear()
    {
        Truncate(0);
        return this;
    }

    public void CopyTo(IHtmlContentBuilder builder) => CopyTo(builder, 0, Length);

    public void CopyTo(IHtmlContentBuilder builder, int start, int end)
    {
        for (var at = start; at < end; at += PieceLength)
            builder.AppendHtml(new Piece(this, at, Math.Min(PieceLength, end - at)));
    }

    // The pieces are only views of the memory, so it stays.
    public void MoveTo(IHtmlContentBuilder builder) => CopyTo(builder);

    public override string ToString() => new(Span);

    protected override void Dispose(bool disposing)
    {
        _text.Return();
        base.Dispose(disposing);
    }

    private string Encode(string text) => text.AsSpan().ContainsAnyExcept(Plain) ? encoder.Encode(text) : text;

    private Span<char> Extend(int length)
    {
        // Each growth copies and clears all that is there, so it takes large steps.
        if (_text.Items.Length - Length < length)
            _text.Reserve(Math.Max(length, Math.Min(7 * Length, LargestStep)));

        _text.Count += length;
        return _text.Items.AsSpan(Length - length, length);
    }

    private void WritePiece(TextWriter writer, int start, int length)
    {
        if (!IsKept || writer is not Html { Parts: { } parts } outer)
            writer.Write(_text.Items, start, length);
        else if (start == 0)
            parts.Add((outer.Length, this));
    }

    private sealed class Piece(Html html, int start, int length) : IHtmlContent
    {
        public void WriteTo(TextWriter writer, HtmlEncoder encoder) => html.WritePiece(writer, start, length);
    }
}
