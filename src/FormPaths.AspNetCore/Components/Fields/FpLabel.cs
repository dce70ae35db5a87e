using Microsoft.AspNetCore.Components;

namespace FormPaths.AspNetCore;

/// <summary>A label for a field.</summary>
public sealed class FpLabel : FormPathsComponent
{
    /// <summary>The path from the enclosing row or the form's model, such as <c>supplier.city</c>. Empty for that itself.</summary>
    [Parameter]
    public string? For { get; set; }

    /// <summary>Its words. The default is the member's display name.</summary>
    [Parameter]
    public RenderFragment? ChildContent { get; set; }

    private protected override async Task WriteAsync(Html html)
    {
        var (label, place) = (NewElement("label"), Page.PlaceOf(this, For));
        var own = await RenderAsync(ChildContent);
        label.Suggest("for", Page.IdOf(place));
        label.WriteTo(html, string.IsNullOrWhiteSpace(own) ? Page.Encoder.Encode(Page.LabelOf(place)) : own);
    }
}
