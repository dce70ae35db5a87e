using Microsoft.AspNetCore.Components;

namespace FormPaths.AspNetCore;

/// <summary>A span with a field's first error.</summary>
public sealed class FpMessage : FormPathsComponent
{
    /// <summary>The path from the enclosing row or the form's model, such as <c>supplier.city</c>. Empty for that itself.</summary>
    [Parameter]
    public string? For { get; set; }

    /// <summary>Words that stand for any error.</summary>
    [Parameter]
    public RenderFragment? ChildContent { get; set; }

    private protected override async Task WriteAsync(Html html)
    {
        var (message, own) = (NewElement("span"), await RenderAsync(ChildContent));
        var error = FieldMessage.Write(Page, Page.PlaceOf(this, For), message, hasOwnText: !string.IsNullOrWhiteSpace(own));
        message.WriteTo(html, error is null ? own : Page.Encoder.Encode(error));
    }
}
