using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Rendering;

namespace FormPaths.AspNetCore;

/// <summary>
/// The content of a form, row or button while it is rendered. Markup is written in order and read back when a row or form ends, but
/// a render tree is built level by level and never shows its HTML. So each content has a renderer of its own, and its components
/// take turns.
/// </summary>
internal sealed class ContentScope
{
    private ContentScope(ComponentPage page, ContentRenderer renderer) => (Page, Renderer) = (page, renderer);

    public ComponentPage Page { get; }

    public ContentRenderer Renderer { get; }

    public Turns Turns { get; } = new();

    public static async Task RenderAsync(ComponentPage page, ContentOwner owner, RenderFragment? content, Html html)
    {
        if (content is null)
            return;

        await using var renderer = new ContentRenderer(page.Context.RequestServices, owner);
        var root = renderer.BeginRenderingComponent(new Root(new(page, renderer), content), ParameterView.Empty);
        await root.QuiescenceTask;
        root.WriteHtmlTo(html);
    }

    private sealed class Root(ContentScope scope, RenderFragment content) : ComponentBase
    {
        protected override void BuildRenderTree(RenderTreeBuilder builder)
        {
            builder.OpenComponent<CascadingValue<ContentScope>>(0);
            builder.AddComponentParameter(1, nameof(CascadingValue<>.Value), scope);
            builder.AddComponentParameter(2, nameof(CascadingValue<>.IsFixed), true);
            builder.AddComponentParameter(3, nameof(CascadingValue<>.ChildContent), content);
            builder.CloseComponent();
        }
    }
}
