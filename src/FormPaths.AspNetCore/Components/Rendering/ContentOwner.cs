using System.Runtime.CompilerServices;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Endpoints;
using Microsoft.AspNetCore.Components.Rendering;
using Microsoft.AspNetCore.Components.RenderTree;
using Microsoft.Extensions.DependencyInjection;

namespace FormPaths.AspNetCore;

#pragma warning disable BL0006 // A renderer can be extended only through these types.

/// <summary>What content takes over from the component that it stands in.</summary>
/// <param name="State">Leads to the cascading values above it.</param>
/// <param name="Dispatcher">The page's, so that content can call back into the page.</param>
/// <param name="Assets">The application's fingerprinted files.</param>
internal sealed record ContentOwner(ComponentState? State, Dispatcher Dispatcher, ResourceAssetCollection Assets)
{
    /// <summary>For a component that the request's own renderer renders.</summary>
    public static ContentOwner InPage(IComponent component, IServiceProvider services, ResourceAssetCollection assets)
    {
        var renderer = (Renderer)services.GetRequiredService<IComponentPrerenderer>();
        return new(GetComponentState(renderer, component), renderer.Dispatcher, assets);
    }

    public ContentOwner With(Renderer renderer, IComponent component) => this with { State = GetComponentState(renderer, component) };

    // It is protected, and the page's renderer is the framework's.
    [UnsafeAccessor(UnsafeAccessorKind.Method)]
    private static extern ComponentState? GetComponentState(Renderer renderer, IComponent component);
}
