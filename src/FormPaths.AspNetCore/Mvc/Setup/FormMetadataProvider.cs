using System.ComponentModel.DataAnnotations;
using System.Reflection;
using System.Text.Json.Serialization;
using Microsoft.AspNetCore.Mvc.ModelBinding.Metadata;

namespace FormPaths.AspNetCore;

/// <summary>Tells MVC that <see cref="Form{T}"/> is no JSON body, and where rules may hide that its metadata cannot see.</summary>
internal sealed class FormMetadataProvider : IBindingMetadataProvider, IValidationMetadataProvider
{
    public static bool IsForm(Type type) => type.IsGenericType && type.GetGenericTypeDefinition() == typeof(Form<>);

    public void CreateBindingMetadata(BindingMetadataProviderContext context)
    {
        if (IsForm(context.Key.ModelType))
            context.BindingMetadata.BindingSource ??= FromFormPathsAttribute.Source;
    }

    // MVC skips a model in which it finds no validator, and looks neither at subtypes nor at both halves of a constructor's member.
    public void CreateValidationMetadata(ValidationMetadataProviderContext context)
    {
        var type = Nullable.GetUnderlyingType(context.Key.ModelType) ?? context.Key.ModelType;
        if (IsForm(type) || type.IsDefined(typeof(JsonDerivedTypeAttribute), inherit: false) || HasRulesAroundConstructor(type))
            context.ValidationMetadata.HasValidators = true;
    }

    private static bool HasRulesAroundConstructor(Type type) =>
        type.GetConstructors().SelectMany(constructor => constructor.GetParameters()).Any(parameter =>
            type.GetProperties().Any(property => property.Name.Equals(parameter.Name, StringComparison.OrdinalIgnoreCase)
                && (parameter.IsDefined(typeof(ValidationAttribute)) || property.IsDefined(typeof(ValidationAttribute)))));
}
