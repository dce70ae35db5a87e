using Microsoft.AspNetCore.Components;

namespace FormPaths.AspNetCore;

/// <summary>Gives its content the model of the nearest row that can be of this type. It writes no element.</summary>
public sealed class FpRow<TRow> : FormPathsComponent
{
    /// <summary>What to render. For a row of another subtype, nothing is.</summary>
    [Parameter]
    public RenderFragment<TRow>? ChildContent { get; set; }

    private protected override Task WriteAsync(Html html)
    {
        var row = Page.RowOf(this);
        while (row is not null && !MayHold(row.Place.Slot.DeclaredType))
            row = row.Outer;

        if (row is null)
            throw new InvalidOperationException($"FpRow stands in no FpRows whose rows can be a {typeof(TRow).Name}.");

        return row.Place.Value is TRow model ? RenderAsync(ChildContent?.Invoke(model), html) : Task.CompletedTask;
    }

    private static bool MayHold(Type declared) => declared.IsAssignableFrom(typeof(TRow)) || declared.IsAssignableTo(typeof(TRow));
}
