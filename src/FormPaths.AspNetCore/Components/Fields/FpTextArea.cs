using Microsoft.AspNetCore.Components;

namespace FormPaths.AspNetCore;

/// <summary>A textarea, as <c>&lt;textarea fp-field&gt;</c> writes it.</summary>
public sealed class FpTextArea : FormPathsComponent
{
    /// <summary>The path from the enclosing row or the form's model, such as <c>supplier.city</c>. Empty for that itself.</summary>
    [Parameter]
    public string? For { get; set; }

    /// <summary>Whether a change has the server draw the form again.</summary>
    [Parameter]
    public bool Refresh { get; set; }

    private protected override Task WriteAsync(Html html)
    {
        var area = NewElement("textarea", Refresh);
        area.WriteTo(html, Page.TextArea(Page.PlaceOf(this, For), area));
        return Task.CompletedTask;
    }
}
