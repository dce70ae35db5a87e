using Microsoft.AspNetCore.Mvc.ModelBinding;

namespace FormPaths.AspNetCore;

/// <summary>MVC's description of a slot.</summary>
/// <param name="Bound">What MVC binds it by: a record's parameter, or else the property or the type.</param>
/// <param name="Property">The property, for a member.</param>
/// <param name="Parameter">The constructor's parameter that fills it. Where MVC would not use that constructor, only one with attributes.</param>
internal sealed record SlotMetadata(ModelMetadata Bound, ModelMetadata? Property, ModelMetadata? Parameter)
{
    public IEnumerable<ModelMetadata> All => new[] { Parameter, Property }.OfType<ModelMetadata>().DefaultIfEmpty(Bound);

    /// <summary>Where it takes its value from, if that is not where its owner does.</summary>
    public BindingSource? Source => All.Select(each => each.BindingSource).FirstOrDefault(source => source is not null);

    /// <summary>The description that has that source, which may be a record's property.</summary>
    public ModelMetadata WithSource => All.FirstOrDefault(each => each.BindingSource is not null) ?? Bound;

    public static SlotMetadata Of(Slot slot, IModelMetadataProvider provider) => (SlotMetadata)(slot.HostData ??= Find(slot, provider));

    private static SlotMetadata Find(Slot slot, IModelMetadataProvider provider)
    {
        var type = provider.GetMetadataForType(slot.DeclaredType);
        if (slot.Role != SlotRole.Member)
            return new(type, null, null);

        var container = provider.GetMetadataForType(slot.Container!);
        var property = (slot.Member is null ? container.ElementMetadata : container)?.Properties[slot.Name];
        var bound = container.BoundConstructor?.BoundConstructorParameters?.FirstOrDefault(parameter => parameter.ParameterName == slot.Name);
        var parameter = bound;
        if (slot is { IsDescribedByParameter: true, Parameter.Info: { } info })
            parameter ??= (provider as ModelMetadataProvider)?.GetMetadataForParameter(info);

        return new(parameter ?? property ?? type, property, parameter);
    }
}
