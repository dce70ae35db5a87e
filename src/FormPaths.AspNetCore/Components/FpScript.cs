using System.Text.Encodings.Web;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Rendering;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;

namespace FormPaths.AspNetCore;

/// <summary>Loads the script that changes rows in the page, and the further files that the page's forms use.</summary>
/// <remarks>A form may be streamed in after it, and need more files.</remarks>
[StreamRendering]
public sealed class FpScript : ComponentBase
{
    /// <summary>Further files, as in <see cref="FormPathsScriptTagHelper.Load"/>.</summary>
    [Parameter]
    public string? Load { get; set; }

    /// <summary>Any other attributes, such as <c>nonce</c>.</summary>
    [Parameter(CaptureUnmatchedValues = true)]
    public IReadOnlyDictionary<string, object>? AdditionalAttributes { get; set; }

    [CascadingParameter]
    private HttpContext? Context { get; set; }

    /// <summary>Such an element might run before those that it needs, so it gets a type that only the initializer runs.</summary>
    private bool IsPatchedIn => Context!.Response.HasStarted || $"{Context.Request.Headers.Accept}".Contains("blazor-enhanced-nav=on");

    /// <inheritdoc/>
    protected override void OnInitialized()
    {
        var scripts = PageScripts.Of(Passed.RequireStatic(nameof(FpScript), Context, AssignedRenderMode));
        scripts.Use(Load);
        scripts.Changed += () => InvokeAsync(StateHasChanged);
    }

    /// <inheritdoc/>
    protected override void BuildRenderTree(RenderTreeBuilder builder)
    {
        var (services, script) = (Context!.RequestServices, Passed.Element("script", AdditionalAttributes));
        using var html = new Html(services.GetRequiredService<HtmlEncoder>());
        PageScripts.WriteMain(script, new(EndpointBinder.Of(services).Planner.Messages), Address);
        script.WriteTo(html);
        PageScripts.Of(Context).WriteFurther(html, script["nonce"], Address, IsPatchedIn ? "formpaths" : "module");
        builder.AddMarkupContent(0, html.ToString());
    }

    private string Address(string path) => $"{Context!.Request.PathBase}/{Assets[path[1..]]}";
}
