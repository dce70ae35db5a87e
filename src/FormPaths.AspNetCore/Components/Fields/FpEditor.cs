using Microsoft.AspNetCore.Components;

namespace FormPaths.AspNetCore;

/// <summary>Renders a whole model, or a part of one, as <c>&lt;fp-editor&gt;</c> does. It has no templates.</summary>
public sealed class FpEditor : FormPathsComponent
{
    /// <summary>The path from the enclosing row or the form's model, such as <c>supplier.city</c>. Empty for that itself.</summary>
    [Parameter]
    public string? For { get; set; }

    /// <summary><c>table</c>, or the default, <c>blocks</c>.</summary>
    [Parameter]
    public string? Layout { get; set; }

    /// <summary>Whether values that no form can change are shown as text.</summary>
    [Parameter]
    public bool ShowReadOnly { get; set; }

    /// <summary>What lists offer besides Add and Remove, as in <see cref="EditorTagHelper.Commands"/>.</summary>
    [Parameter]
    public string Commands { get; set; } = "move";

    private protected override Task WriteAsync(Html html)
    {
        var classes = FormHost.Of(Page.Context.RequestServices).Options.EditorClasses;
        var settings = EditorSettings.Read(classes, templates: (_, _) => null, Layout, Commands) with { ShowsReadOnly = ShowReadOnly };
        return new Editor(Page, settings).WriteAsync(html, Page.PlaceOf(this, For));
    }
}
