using Microsoft.AspNetCore.Components;

namespace FormPaths.AspNetCore;

/// <summary>Carries a model, or a part of one, as hidden inputs. Passwords and files are left out.</summary>
public sealed class FpHidden : FormPathsComponent
{
    /// <summary>The path from the enclosing row or the form's model, such as <c>supplier.city</c>. Empty for that itself.</summary>
    [Parameter]
    public string? For { get; set; }

    private protected override Task WriteAsync(Html html)
    {
        var companions = Companions.Of(NewElement("input"), Page.Encoder) with { IsOfControl = false };
        html.Raw(new HiddenFields(Page, companions).Write(Page.PlaceOf(this, For)));
        return Task.CompletedTask;
    }
}
