using System.Text.Encodings.Web;
using Microsoft.AspNetCore.Html;
using Microsoft.AspNetCore.Razor.TagHelpers;

namespace FormPaths.AspNetCore;

/// <summary>
/// A control's companions, which are disabled if a later helper of the application's disables the control.
/// Razor moves or writes them along with the element, while its attributes are still there to be read.
/// </summary>
internal sealed class LateDisabling(TagHelperAttributeList control, string companions) : IHtmlContentContainer
{
    private string Markup => control.ContainsName("disabled") ? Companions.Disabled(companions) : companions;

    public void MoveTo(IHtmlContentBuilder builder) => builder.AppendHtml(Markup);

    public void CopyTo(IHtmlContentBuilder builder) => builder.AppendHtml(Markup);

    public void WriteTo(TextWriter writer, HtmlEncoder encoder) => writer.Write(Markup);
}
