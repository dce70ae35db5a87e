using System.Reflection;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc.ModelBinding;
using Microsoft.AspNetCore.Mvc.ModelBinding.Metadata;

namespace FormPaths.AspNetCore;

/// <summary>Runs the binder for one parameter or property, and leaves its results in ModelState.</summary>
internal sealed class FormModelBinder(ModelMetadata metadata, Shape shape, Type modelType, bool isQuery, IServiceProvider services) : IModelBinder
{
    private Prefix? _lastPrefix;

    // MVC asks for binders while it is still being set up, so these wait for the first request.
    private MvcHost Mvc => field ??= MvcHost.Of(services);

    private MvcPlanner Planner => isQuery ? Mvc.QueryPlanner : Mvc.Planner;

    private SlotRules Root => field ??= new(Planner.Root(shape, modelType, new((metadata as DefaultModelMetadata)?.Attributes.Attributes ?? [])));

    private bool IsForm => metadata.ModelType != modelType;

    public async Task BindModelAsync(ModelBindingContext bindingContext)
    {
        var sources = new MvcSources(bindingContext, Root.Slot, Mvc.Host.SettingsOf(bindingContext.HttpContext.GetEndpoint()).Limits);
        Binder binder;
        try
        {
            binder = new(Sort(bindingContext, sources));
        }
        catch (FormLimitException limit)
        {
            throw new FormRefusedException(Refusal.From(limit)!);
        }

        var tree = binder.Tree;
        var wasPosted = tree.Count > 1 || tree[0].HasValue || tree[0].Is(NodeFlags.Declared);
        var isDelegating = Planner.ReachesDelegated(Root.Slot.Plan);
        if (isDelegating)
            wasPosted |= await new DelegatedSlots(bindingContext, tree, Mvc, Planner).BindAsync();

        // As in MVC, a nested model or a list with a default stays as it is when nothing was posted for it.
        var isLeft = !wasPosted && !IsForm && (!bindingContext.IsTopLevelObject || (shape is not ObjectShape && Mvc.FormOf(bindingContext.ActionContext.ActionDescriptor).HasDefault(metadata.ParameterName)));
        var existing = IsForm ? null : bindingContext.Model;
        var model = isLeft ? null : !wasPosted && existing is not null && shape is not ObjectShape ? binder.Keep(existing) : binder.Build(existing);
        var form = new MvcBoundForm(tree, model, bindingContext.ModelState);
        form.AddTo(BoundForms.Of(bindingContext.HttpContext), sources.OwnsFields);
        if (isLeft)
            return;

        if (!wasPosted && bindingContext.IsTopLevelObject && metadata.IsBindingRequired)
            tree.Errors.Add(0, tree.Messages.Missing(bindingContext.FieldName));

        // MVC's validation costs more than binding, so it is spared where it could only find that all is well.
        var isSound = model is not null && tree.Command is null && !isDelegating && !Mvc.HasOwnValidators && !tree.Errors.Any && bindingContext.ModelState.ErrorCount == 0
            && new ModelValidator(tree, services: null).TryPassChildren(Root, model);
        new ModelStateWriter(tree, bindingContext.ModelState, isSound || tree.Command is not null).Write();
        Complete(bindingContext, model, form, isSound);
    }

    private FormTree Sort(ModelBindingContext context, MvcSources sources)
    {
        // MVC guesses a parameter's prefix before any binder runs, by a rule that loses a member of the same name.
        var isGuessed = context is { IsTopLevelObject: true, BinderModelName: null } && metadata.MetadataKind != ModelMetadataKind.Type;
        var name = isGuessed ? context.FieldName : context.ModelName;
        var prefix = _lastPrefix = _lastPrefix is { } last && last.KeyName == name ? last : context.BinderModelName is null ? Prefix.Spelled(name, Planner) : new(name, name);
        prefix = isGuessed && !sources.Use(prefix) ? Prefix.None : prefix;
        context.ModelName = prefix.KeyName;

        var (fields, ranks) = sources.Read(prefix);
        var setup = new BindingSetup(Root.Slot, prefix, Mvc.Lower(sources.Limits))
        {
            Filter = MvcPlanner.Adapt(context.PropertyFilter),
            Others = Array.FindAll(Mvc.FormOf(context.ActionContext.ActionDescriptor).Names, other => other.KeyName != name),
            AntiforgeryField = Mvc.Host.AntiforgeryField,
        };
        return new(setup, fields, ranks);
    }

    private void Complete(ModelBindingContext context, object? model, MvcBoundForm form, bool isSound)
    {
        var visit = new ModelVisit(form, context.ValidationState, Mvc);
        if (model is not null && form.Tree.Command is not null)
            context.ValidationState[model] = new() { SuppressValidation = true };
        else if (model is not null)
            visit.Prepare(model, isSound);

        var result = model;
        if (IsForm)
        {
            result = Activator.CreateInstance(metadata.ModelType, BindingFlags.Instance | BindingFlags.NonPublic, null, [model, form], null)!;
            visit.PrepareWrapper(result, model, modelType);
        }

        context.Result = result is null ? ModelBindingResult.Failed() : ModelBindingResult.Success(result);
    }
}
