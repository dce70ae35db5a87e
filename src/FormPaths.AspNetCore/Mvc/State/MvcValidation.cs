using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.ModelBinding;
using Microsoft.AspNetCore.Mvc.ModelBinding.Validation;

namespace FormPaths.AspNetCore;

/// <summary>What it takes to run MVC's validation on one bound model again.</summary>
/// <param name="context">The binding that made the model.</param>
/// <param name="metadata">Its parameter's or property's. Null where the model's type has all the rules.</param>
/// <param name="root">Its rules as FormPaths knows them.</param>
/// <param name="mvc">The application.</param>
internal sealed class MvcValidation(ModelBindingContext context, ModelMetadata? metadata, SlotRules root, MvcHost mvc)
{
    private readonly ActionContext _action = context.ActionContext;
    private readonly ValidationStateDictionary _state = context.ValidationState;

    /// <summary>False where the application has set MVC's own limit on errors.</summary>
    public bool OwnsErrorLimit => mvc.Options.MaxModelValidationErrors == ModelStateDictionary.DefaultMaxAllowedErrors;

    /// <summary>MVC's validation costs more than binding, so it is spared where it could only find that all is well.</summary>
    public bool SurelyPasses(MvcBoundForm form)
    {
        var isCustomised = mvc.HasOwnValidators || ((MvcPlanner)root.Slot.Planner).ReachesDelegated(root.Slot.Plan);
        return !form.Tree.Errors.Any && !isCustomised && new ModelValidator(form.Tree, services: null).TryPassChildren(root, form.Model!);
    }

    public void Run(MvcBoundForm form) => Run(form, _action, childrenAreValid: form.ModelState.ErrorCount == 0 && SurelyPasses(form));

    /// <summary>What the root's own rules say now, without a change to ModelState.</summary>
    public ModelStateDictionary TryRoot(MvcBoundForm form)
    {
        var found = new ModelStateDictionary();
        Run(form, PostedModelState.Replace(_action, found), childrenAreValid: true);
        return found;
    }

    private void Run(MvcBoundForm form, ActionContext action, bool childrenAreValid)
    {
        var (model, prefix) = (form.Model!, form.Tree.Setup.Prefix.KeyName);
        new ModelVisit(form, _state, mvc).PrepareAgain(model, childrenAreValid);
        if (metadata is not null && mvc.Validator is ObjectModelValidator full)
            full.Validate(action, _state, prefix, model, ForRuntimeType(metadata, model), container: null);
        else
            mvc.Validator.Validate(action, _state, prefix, model);
    }

    private ModelMetadata ForRuntimeType(ModelMetadata declared, object model)
    {
        var isSubtype = !declared.IsEnumerableType && declared.UnderlyingOrModelType != model.GetType();
        return isSubtype ? mvc.Metadata.GetMetadataForType(model.GetType()) : declared;
    }
}
