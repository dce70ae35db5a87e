using Microsoft.AspNetCore.Mvc.ModelBinding;

namespace FormPaths.AspNetCore;

/// <summary>MVC's description of a slot.</summary>
/// <param name="Bound">What MVC binds it by: a record's parameter, or else the property or the type.</param>
/// <param name="Property">The property, for a member.</param>
/// <param name="Parameter">The constructor's parameter that fills it, even where MVC would not use that constructor.</param>
internal sealed record SlotMetadata(ModelMetadata Bound, ModelMetadata? Property, ModelMetadata? Parameter)
{
    public IEnumerable<ModelMetadata> All => new[] { Parameter, Property }.OfType<ModelMetadata>().DefaultIfEmpty(Bound);

    public static SlotMetadata Of(Slot slot, IModelMetadataProvider provider) => (SlotMetadata)(slot.HostData ??= Find(slot, provider));

    private static SlotMetadata Find(Slot slot, IModelMetadataProvider provider)
    {
        var type = provider.GetMetadataForType(slot.DeclaredType);
        if (slot.Role != SlotRole.Member)
            return new(type, null, null);

        var container = provider.GetMetadataForType(slot.Container!);
        var property = (slot.Member is null ? container.ElementMetadata : container)?.Properties[slot.Name];
        var bound = container.BoundConstructor?.BoundConstructorParameters?.FirstOrDefault(parameter => parameter.ParameterName == slot.Name);
        var parameter = bound ?? (slot.Parameter?.Info is { } info ? (provider as ModelMetadataProvider)?.GetMetadataForParameter(info) : null);
        return new(parameter ?? property ?? type, property, parameter);
    }
}
