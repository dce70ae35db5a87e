using System.ComponentModel.DataAnnotations;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.DataAnnotations;
using Microsoft.AspNetCore.Mvc.ModelBinding;
using Microsoft.AspNetCore.Mvc.ModelBinding.Metadata;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Localization;
using Microsoft.Extensions.Options;

namespace FormPaths.AspNetCore;

/// <summary>Takes from MVC every message that it has a counterpart for, with the application's changes and translations.</summary>
internal sealed class MvcMessages(IServiceProvider services, IModelMetadataProvider metadata) : Messages(FormHost.Of(services).Options)
{
    public static HostWording Wording(IServiceProvider services) =>
        services.GetService<IModelMetadataProvider>() is { } metadata && services.GetRequiredService<IOptions<MvcOptions>>().Value is var options
            ? new(new MvcMessages(services, metadata), !options.SuppressImplicitRequiredAttributeForNonNullableReferenceTypes)
            : new(null, RequiresNonNullables: true);

    public override string Invalid(Slot slot, string text)
    {
        var described = SlotMetadata.Of(slot, metadata).Bound;
        return (described.DisplayName ?? described.PropertyName) is { } name
            ? TextsOf(slot).AttemptedValueIsInvalidAccessor(text, name)
            : TextsOf(slot).NonPropertyAttemptedValueIsInvalidAccessor(text);
    }

    public override string Blank(Slot slot, string text) => TextsOf(slot).ValueMustNotBeNullAccessor(text);

    public override string Undefined(Slot slot, string text) => TextsOf(slot).ValueIsInvalidAccessor(text);

    public override string Missing(Slot slot, string name) => TextsOf(slot).MissingBindRequiredValueAccessor(name);

    public override string KeyOrValueMissing(Slot slot) => TextsOf(slot).MissingKeyOrValueAccessor();

    public override string? DisplayName(Slot slot) =>
        SlotMetadata.Of(slot, metadata).All.Select(described => described.DisplayName).FirstOrDefault(name => name is not null) ?? base.DisplayName(slot);

    public override string? Localize(Slot slot, ValidationAttribute rule)
    {
        if (rule is not { ErrorMessage.Length: > 0, ErrorMessageResourceType: null }
            || services.GetService<IStringLocalizerFactory>() is not { } factory
            || services.GetRequiredService<IOptions<MvcDataAnnotationsLocalizationOptions>>().Value.DataAnnotationLocalizerProvider is not { } localizerFor)
        {
            return null;
        }

        var described = SlotMetadata.Of(slot, metadata).Bound;
        var localizer = localizerFor(described.ContainerType ?? described.ModelType, factory);
        return services.GetService<IValidationAttributeAdapterProvider>()?.GetAttributeAdapter(rule, localizer)?.GetErrorMessage(new(new(), described, metadata));
    }

    private ModelBindingMessageProvider TextsOf(Slot slot) => SlotMetadata.Of(slot, metadata).Bound.ModelBindingMessageProvider;
}
