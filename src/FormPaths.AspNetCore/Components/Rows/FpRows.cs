using Microsoft.AspNetCore.Components;

namespace FormPaths.AspNetCore;

/// <summary>An element with a row for each item of a list, dictionary or JSON array. Its content is one row.</summary>
public sealed class FpRows : FormPathsComponent
{
    /// <summary>The list's path from the enclosing row or the form's model. Empty for that itself.</summary>
    [Parameter]
    public string? For { get; set; }

    /// <summary>The element that holds the rows. The default is <c>div</c>.</summary>
    [Parameter]
    public string Element { get; set; } = "div";

    /// <summary>Each row's element. The default is the one that belongs in <see cref="Element"/>, or else <c>div</c>.</summary>
    [Parameter]
    public string? RowElement { get; set; }

    /// <summary>The classes of each row's element.</summary>
    [Parameter]
    public string? RowClass { get; set; }

    /// <summary>Whether any change in it has the server draw the form again.</summary>
    [Parameter]
    public bool Refresh { get; set; }

    /// <summary>Whether cells from a spreadsheet fill its rows.</summary>
    [Parameter]
    public bool Paste { get; set; }

    /// <summary>What is in each row. <see cref="FpRow{TRow}"/> gives it the row's model.</summary>
    [Parameter]
    public RenderFragment? ChildContent { get; set; }

    private protected override async Task WriteAsync(Html html)
    {
        var (list, tag) = (Page.ListOf(this, For), Element.ToLowerInvariant());
        var container = NewElement(tag, Refresh);
        if (Paste)
            Page.MakePasteTarget(container);

        var markup = $"{Passed.PlaceOf(ChildContent)} {list.Slot}";
        var rows = new RowWriter(Page, container, tag, list, markup, isInline: true);
        await rows.WriteAsync(container.Open(html), WriteRowAsync);
        container.Close(html);
    }

    private async Task WriteRowAsync(RowScope row, Html html)
    {
        var tag = RowElement ?? Element.ToLowerInvariant() switch
        {
            "ul" or "ol" or "menu" => "li",
            "table" or "tbody" or "thead" or "tfoot" => "tr",
            _ => "div",
        };

        var element = new OwnElement(tag, RowClass ?? "");
        row.InlineIn = Page.Model;
        row.Mark(element, tag);
        await RenderAsync(ChildContent, element.Open(html));
        element.Close(html.Raw(RowScope.Gap));
    }
}
