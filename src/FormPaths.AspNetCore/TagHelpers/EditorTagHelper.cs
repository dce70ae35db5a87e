using Microsoft.AspNetCore.Html;
using Microsoft.AspNetCore.Mvc.ViewEngines;
using Microsoft.AspNetCore.Mvc.ViewFeatures;
using Microsoft.AspNetCore.Razor.TagHelpers;

namespace FormPaths.AspNetCore;

/// <summary><c>&lt;fp-editor&gt;</c>: renders a whole model as labelled fields, fieldsets and rows.</summary>
[HtmlTargetElement("fp-editor")]
public sealed class EditorTagHelper(ICompositeViewEngine viewEngine) : FormPathsTagHelper
{
    private bool _hasTemplates;

    /// <summary>The model, as in <c>asp-for</c>. The default is the view's.</summary>
    public ModelExpression? For { get; set; }

    /// <summary>
    /// <c>table</c> draws each list as a table with a head, and puts plain fields side by side. The default is <c>blocks</c>.
    /// </summary>
    public string? Layout { get; set; }

    /// <summary>Whether values that no form can change, such as <c>[Editable(false)]</c> and computed ones, are shown as text.</summary>
    public bool ShowReadOnly { get; set; }

    /// <summary>
    /// What lists offer besides Add and Remove, separated by spaces: <c>move</c>, <c>duplicate</c>, <c>insert</c>, <c>undo</c>,
    /// <c>number</c> and <c>paste</c>. The default is <c>move</c>.
    /// </summary>
    public string Commands { get; set; } = "move";

    /// <inheritdoc/>
    public override async Task ProcessAsync(TagHelperContext context, TagHelperOutput output)
    {
        var state = State;
        var html = new Html(state.Encoder);
        var classes = state.Mvc.Host.Options.EditorClasses;
        var editor = new Editor(state, EditorSettings.Read(classes, FindTemplate, Layout, Commands) with { ShowsReadOnly = ShowReadOnly });
        await editor.WriteAsync(html, state.Places.OfExpression(For));
        html.IsOwn = !_hasTemplates;
        output.SuppressOutput();
        output.Content.SetHtmlContent(state.Finish(html));
    }

    private Task<IHtmlContent>? FindTemplate(string name, Place place) =>
        new PartialRenderer(viewEngine, ViewContext, $"EditorTemplates/{name}") is { Exists: true } template
            ? RenderAsync(template, place)
            : null;

    private async Task<IHtmlContent> RenderAsync(PartialRenderer template, Place place)
    {
        _hasTemplates = true;
        var state = State;
        using var naming = new NamingScope(state, place);
        var html = await template.RenderAsync(place);
        state.Use(ViewContext);
        return html;
    }
}
