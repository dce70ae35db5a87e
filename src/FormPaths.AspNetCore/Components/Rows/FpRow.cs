using Microsoft.AspNetCore.Components;

namespace FormPaths.AspNetCore;

/// <summary>Gives its content the model of the nearest row of this type. It writes no element.</summary>
public sealed class FpRow<TRow> : FormPathsComponent
{
    /// <summary>What to render. For a row of another subtype, nothing is.</summary>
    [Parameter]
    public RenderFragment<TRow>? ChildContent { get; set; }

    private protected override Task WriteAsync(Html html)
    {
        var row = Page.RowOf(this);
        while (row is { Place.Value: not TRow })
            row = row.Outer;
        return row is null ? Task.CompletedTask : RenderAsync(ChildContent?.Invoke((TRow)row.Place.Value!), html);
    }
}
