using System.ComponentModel.DataAnnotations;
using Microsoft.AspNetCore.Mvc.ModelBinding.Validation;

namespace FormPaths.AspNetCore;

/// <summary>Makes a broken rule of a value that <c>[Range]</c> or a pattern throws on, where MVC alone would answer 500.</summary>
internal sealed class GuardedValidatorProvider : IMetadataBasedModelValidatorProvider
{
    public bool HasValidators(Type modelType, IList<object> validatorMetadata) => false;

    public void CreateValidators(ModelValidatorProviderContext context)
    {
        foreach (var item in context.Results)
        {
            if (item is { ValidatorMetadata: RangeAttribute or RegularExpressionAttribute, Validator: { } validator and not Guard })
                item.Validator = new Guard(validator, (ValidationAttribute)item.ValidatorMetadata);
        }
    }

    private sealed class Guard(IModelValidator inner, ValidationAttribute rule) : IModelValidator
    {
        public IEnumerable<ModelValidationResult> Validate(ModelValidationContext context)
        {
            try
            {
                return inner.Validate(context);
            }
            catch (Exception exception) when (BuiltInRules.IsFailure(rule, exception) && context.ActionContext.HttpContext.Features.Get<BoundForms>() is not null)
            {
                return [new(null, rule.FormatErrorMessage(context.ModelMetadata.GetDisplayName()))];
            }
        }
    }
}
