using System.Text.Encodings.Web;
using Microsoft.AspNetCore.Html;
using Microsoft.AspNetCore.Mvc.Razor;
using Microsoft.AspNetCore.Mvc.Rendering;

namespace FormPaths.AspNetCore;

/// <summary>
/// Lets the rest of the element around a row's first field be written as text at once. Razor would keep each attribute as
/// half a dozen buffer entries, and move them at every enclosing helper. It puts its own writer back when that element ends.
/// </summary>
internal sealed class DirectWriting(Html html) : IHtmlContentContainer
{
    private bool _isHeld;
    private bool _isCopied;

    public static void Start(ViewState state)
    {
        var view = state.View;
        if (state.Row is not { HasFields: false } || view.Writer is Html || !EncodesWith(view, state.Encoder))
            return;

        // Only a buffer of Razor's keeps content for later, and it shows itself by asking for that content to be moved.
        var html = new Html(state.Encoder);
        var rest = new DirectWriting(html);
        view.Writer.Write(rest);
        if (rest._isHeld)
            view.Writer = html;
    }

    public void MoveTo(IHtmlContentBuilder builder)
    {
        _isHeld = true;
        builder.AppendHtml(this);
        if (builder is Html && !_isCopied)
            html.Dispose();
    }

    public void CopyTo(IHtmlContentBuilder builder)
    {
        _isCopied = true;
        builder.AppendHtml(this);
    }

    public void WriteTo(TextWriter writer, HtmlEncoder encoder) => html.WriteTo(writer, encoder);

    // What any other writer gets.
    public override string ToString() => "";

    // An enclosing helper may have asked for its content with another encoder, and then the encoding must wait.
    private static bool EncodesWith(ViewContext view, HtmlEncoder encoder) =>
        view.View is RazorView { RazorPage: RazorPageBase page } && page.Path == view.ExecutingFilePath && page.HtmlEncoder == encoder;
}
