using System.Diagnostics.CodeAnalysis;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Forms;
using Microsoft.AspNetCore.Components.HtmlRendering.Infrastructure;
using Microsoft.AspNetCore.Components.Rendering;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace FormPaths.AspNetCore;

#pragma warning disable BL0006 // A renderer can be extended only through these types.

/// <summary>Renders one content to text, as if it stood in its owner's tree.</summary>
internal sealed class ContentRenderer(IServiceProvider services, ContentOwner owner)
    : StaticHtmlRenderer(services, services.GetRequiredService<ILoggerFactory>())
{
    public override Dispatcher Dispatcher => owner.Dispatcher;

    protected override ResourceAssetCollection Assets => owner.Assets;

    public ContentOwner AsOwner(IComponent component) => owner.With(this, component);

    protected override ComponentState CreateComponentState(int componentId, IComponent component, ComponentState? parentComponentState)
    {
        // Its name would start with the parameter's and its numbers be invariant, so the form would lose or misread its text.
        if (IsFrameworkInput(component.GetType()))
        {
            throw new InvalidOperationException(
                $"{Passed.NameOf(component.GetType())} works only in an EditForm. In an FpForm, use FpInput, FpSelect or FpTextArea, "
                + "or a plain input for a value that is not in the model.");
        }

        // A root may have no parent, so its child is the one that gets the owner.
        var isBelowRoot = parentComponentState is { ParentComponentState: null };
        return base.CreateComponentState(componentId, component, isBelowRoot ? owner.State ?? parentComponentState : parentComponentState);
    }

    protected override IComponent ResolveComponentForRenderMode(
        [DynamicallyAccessedMembers(DynamicallyAccessedMemberTypes.All)] Type componentType,
        int? parentComponentId,
        IComponentActivator componentActivator,
        IComponentRenderMode renderMode) =>
        throw new InvalidOperationException(
            $"{Passed.NameOf(componentType)} has an interactive render mode, but an FpForm's rows are copied and moved as plain HTML. "
            + "Put it outside the form.");

    private static bool IsFrameworkInput(Type? type) => type is not null && (IsInputBase(type) || IsFrameworkInput(type.BaseType));

    private static bool IsInputBase(Type type) => type.IsGenericType && type.GetGenericTypeDefinition() == typeof(InputBase<>);
}
