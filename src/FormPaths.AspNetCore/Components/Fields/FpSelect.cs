using Microsoft.AspNetCore.Components;

namespace FormPaths.AspNetCore;

/// <summary>A select, as <c>&lt;select fp-field&gt;</c> writes it.</summary>
public sealed class FpSelect : FormPathsComponent
{
    /// <summary>The path from the enclosing row or the form's model, such as <c>supplier.city</c>. Empty for that itself.</summary>
    [Parameter]
    public string? For { get; set; }

    /// <summary>Whether a change has the server draw the form again.</summary>
    [Parameter]
    public bool Refresh { get; set; }

    /// <summary>Options that take the place of the member's choices or an enum's values. They are not checked.</summary>
    [Parameter]
    public IEnumerable<Choice>? Items { get; set; }

    /// <summary>Options of your own, which come first.</summary>
    [Parameter]
    public RenderFragment? ChildContent { get; set; }

    private protected override async Task WriteAsync(Html html)
    {
        var select = NewElement("select", Refresh);
        using var options = new Html(Page.Encoder).Raw(await RenderAsync(ChildContent));
        await Page.SelectAsync(Page.PlaceOf(this, For), select, options, Items is null ? null : OptionsOf);
        select.WriteTo(html, options.ToString());
    }

    private IEnumerable<Option> OptionsOf(PageField field) => PageChoices.Describe(field, Items!).Select(each => each.Option);
}
