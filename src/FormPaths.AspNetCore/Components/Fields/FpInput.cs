using Microsoft.AspNetCore.Components;

namespace FormPaths.AspNetCore;

/// <summary>An input, as <c>&lt;input fp-field&gt;</c> writes it.</summary>
public sealed class FpInput : FormPathsComponent
{
    /// <summary>The path from the enclosing row or the form's model, such as <c>supplier.city</c>. Empty for that itself.</summary>
    [Parameter]
    public string? For { get; set; }

    /// <summary>Whether a change has the server draw the form again.</summary>
    [Parameter]
    public bool Refresh { get; set; }

    private protected override async Task WriteAsync(Html html)
    {
        var input = NewElement("input", Refresh);
        await Page.InputAsync(Page.PlaceOf(this, For), input);
        input.WriteTo(html);
    }
}
