using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Rendering;

namespace FormPaths.AspNetCore;

/// <summary>What the components inside an <see cref="FpForm{TModel}"/> share.</summary>
public abstract class FormPathsComponent : ComponentBase
{
    private string _html = "";

    private protected FormPathsComponent()
    {
    }

    /// <summary>Any other attributes, which go onto its element.</summary>
    [Parameter(CaptureUnmatchedValues = true)]
    public IReadOnlyDictionary<string, object>? AdditionalAttributes { get; set; }

    private protected ComponentPage Page => Scope!.Page;

    [CascadingParameter]
    private ContentScope? Scope { get; set; }

    /// <inheritdoc/>
    protected sealed override Task OnParametersSetAsync()
    {
        if (Scope is null)
            throw new InvalidOperationException($"{Passed.NameOf(GetType())} belongs inside an FpForm, on a page that is rendered statically.");

        return Scope.Turns.TakeAsync(async () =>
        {
            using var html = new Html(Page.Encoder);
            await WriteAsync(html);
            _html = html.ToString();
        });
    }

    /// <inheritdoc/>
    protected sealed override void BuildRenderTree(RenderTreeBuilder builder) => builder.AddMarkupContent(0, _html);

    private protected abstract Task WriteAsync(Html html);

    private protected OwnElement NewElement(string tag, bool refreshes = false)
    {
        var element = Passed.Element(tag, AdditionalAttributes);
        if (refreshes)
            Page.MakeRefreshing(element);
        return element;
    }

    private protected async Task<string> RenderAsync(RenderFragment? content)
    {
        using var html = new Html(Page.Encoder);
        await RenderAsync(content, html);
        return html.ToString();
    }

    private protected Task RenderAsync(RenderFragment? content, Html html) =>
        ContentScope.RenderAsync(Page, Scope!.Renderer.AsOwner(this), content, html);
}
