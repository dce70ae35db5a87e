using System.Text.Encodings.Web;

namespace FormPaths.AspNetCore;

/// <summary>Writes the hidden fields beside a control, row or list, so that they share its fate.</summary>
/// <param name="Encoder">The application's.</param>
/// <param name="Form">The id in its <c>form</c> attribute, if it has one.</param>
/// <param name="IsDisabled">Whether it is disabled.</param>
/// <param name="IsOfControl">
/// Marks the fields for the script, which keeps them in step when the control is enabled or disabled later.
/// </param>
internal readonly record struct Companions(HtmlEncoder Encoder, string? Form = null, bool IsDisabled = false, bool IsOfControl = false)
{
    private const string Mark = " data-fp";

    public static Companions Of(Element control, HtmlEncoder encoder) =>
        new(encoder, control["form"], control.Has("disabled"), IsOfControl: true);

    /// <summary>With autocomplete off, a browser does not restore an old value into it on Back or reload.</summary>
    public string Hidden(string name, string value)
    {
        var form = Form is null ? "" : $" form=\"{Encoder.Encode(Form)}\"";
        var disabled = IsDisabled ? " disabled" : "";
        var mark = IsOfControl ? Mark : "";
        (name, value) = (Encoder.Encode(name), Encoder.Encode(value));
        return $"<input type=\"hidden\" autocomplete=\"off\" name=\"{name}\" value=\"{value}\"{form}{disabled}{mark}>";
    }

    /// <summary>While the control posts what it shows, that stands for the exact values.</summary>
    public string Exact(string name, IReadOnlyList<string> shown, IReadOnlyList<string> exact) =>
        Hidden(ReservedNames.Exact, CompanionText.Exact(name, shown, exact));

    /// <summary>Choices that stay whatever else is ticked.</summary>
    public string Kept(string name, IReadOnlyList<string> values) => Hidden(ReservedNames.Kept, CompanionText.Values(name, values));

    public string Id(string name, string id) => Hidden(ReservedNames.Id, CompanionText.Values(name, [id]));

    public string IdAfterControl(string name, string id) =>
        Hidden(ReservedNames.Id, CompanionText.Values(name, [id, CompanionText.AfterRow]));

    /// <summary>The same companions of a control, disabled. No encoded text has a closing bracket.</summary>
    public static string Disabled(string html) => html.Replace($"\"{Mark}>", $"\" disabled{Mark}>");
}
