using System.Reflection;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Microsoft.AspNetCore.Mvc.ModelBinding;
using Microsoft.AspNetCore.Mvc.ModelBinding.Metadata;

namespace FormPaths.AspNetCore;

/// <summary>Runs the binder for one parameter or property, and leaves its results in ModelState.</summary>
internal sealed class FormModelBinder(ModelMetadata metadata, Type modelType, bool isQuery, IServiceProvider services) : IModelBinder
{
    private readonly AttributeList _attributes = new((metadata as DefaultModelMetadata)?.Attributes.Attributes ?? []);
    private Prefix? _lastPrefix;

    // MVC asks for binders while it is still being set up, so these wait for the first request.
    private MvcHost Mvc => field ??= MvcHost.Of(services);

    private MvcPlanner Planner => isQuery ? Mvc.QueryPlanner : Mvc.Planner;

    private Reloadable<SlotRules> Rules => field ??= new(() => new(Planner.Root(Shape.Of(modelType), modelType, _attributes)));

    private Reloadable<StrongBox<bool>> HasChoices => field ??= new(() => new(ChoiceSlots.LeadsToChoices(Rules.Value.Slot)));

    private bool IsForm => metadata.ModelType != modelType;

    public async Task BindModelAsync(ModelBindingContext context)
    {
        var root = Rules.Value;
        ModelError[] earlier = context.ModelState.ErrorCount == 0 ? [] : EarlierErrors(context);
        var sources = new MvcSources(context, root.Slot, Mvc.Host);
        var binder = await SortAsync(context, root.Slot, sources);
        var tree = binder.Tree;
        var current = CurrentOf(context);

        var wasPosted = tree.IsPosted;
        if (Planner.ReachesDelegated(root.Slot.Plan))
            wasPosted |= await new DelegatedSlots(context, tree, Mvc, Planner).BindAsync(current);

        if (!wasPosted && StaysUnset(context, root.Slot))
        {
            Register(context, tree, model: null, sources);
            return;
        }

        var isUntouchedCollection = !wasPosted && current.Value is not null && root.Slot.Plan.Kind != PlanKind.Object;
        var model = isUntouchedCollection ? binder.Keep(current.Value) : binder.Build(current);
        if (!wasPosted && context.IsTopLevelObject && metadata.IsBindingRequired)
            tree.Errors.Add(FormTree.Root, metadata.ModelBindingMessageProvider.MissingBindRequiredValueAccessor(context.FieldName));

        var form = Register(context, tree, model, sources);
        if (HasChoices.Value.Value)
            await new ChoiceCheck(tree).RunAsync(context.HttpContext, model);
        Complete(context, form, earlier);
    }

    private async ValueTask<Binder> SortAsync(ModelBindingContext context, Slot root, MvcSources sources)
    {
        try
        {
            await sources.FindFormAsync();
            var own = OwnPrefix(context);
            var prefix = IsPrefixGuessed(context) && !sources.Use(own) ? Prefix.None : sources.AsPosted(own);
            context.ModelName = prefix.KeyName;

            var (fields, ranks) = sources.Read(prefix);
            var setup = new BindingSetup(root, prefix, Mvc.Lower(sources.Limits))
            {
                Filter = MvcPlanner.Adapt(context.PropertyFilter),
                Others = ParametersBeside(context, own),
                AntiforgeryField = Mvc.Host.AntiforgeryField,
            };
            return new(new FormTree(setup, fields, ranks));
        }
        catch (FormLimitException limit)
        {
            throw new FormRefusedException(Refusal.From(limit)!);
        }
    }

    // A custom binder may call this one for row after row, and nothing can have been said of such a row yet.
    private static ModelError[] EarlierErrors(ModelBindingContext context) =>
        context.IsTopLevelObject ? [.. context.ModelState.Values.SelectMany(entry => entry.Errors)] : [];

    // MVC guesses a parameter's prefix before any binder runs, by a rule that loses a member of the same name.
    private bool IsPrefixGuessed(ModelBindingContext context) =>
        context is { IsTopLevelObject: true, BinderModelName: null } && metadata.MetadataKind != ModelMetadataKind.Type;

    private Prefix OwnPrefix(ModelBindingContext context)
    {
        var name = IsPrefixGuessed(context) ? context.FieldName : context.ModelName;
        if (_lastPrefix is { } last && last.KeyName == name)
            return last;

        var prefix = context.BinderModelName is null ? Prefix.Spelled(name, Planner) : new(name, name);
        _lastPrefix = prefix;
        return prefix;
    }

    // A controller that a unit test builds has no action.
    private Prefix[] ParametersBeside(ModelBindingContext context, Prefix own) => context.ActionContext.ActionDescriptor is { } action
        ? Array.FindAll(Mvc.FormOf(action).Names, other => other.KeyName != own.KeyName)
        : [];

    private Current CurrentOf(ModelBindingContext context)
    {
        if (IsForm || context.Model is null)
            return Current.Nothing;

        var isSettableMember = !context.IsTopLevelObject && metadata is { MetadataKind: ModelMetadataKind.Property, IsReadOnly: false };
        return new(context.Model, MayReplace: isSettableMember);
    }

    // As in MVC, a nested model, or a list with a default, stays as it is when nothing was posted for it.
    private bool StaysUnset(ModelBindingContext context, Slot root)
    {
        var isListWithDefault = root.Plan.Kind != PlanKind.Object && _attributes.Has<OptionalAttribute>();
        return !IsForm && (!context.IsTopLevelObject || isListWithDefault);
    }

    private MvcBoundForm Register(ModelBindingContext context, FormTree tree, object? model, MvcSources sources)
    {
        var forms = BoundForms.Of(context.HttpContext);
        var isParameter = context.IsTopLevelObject && metadata.MetadataKind != ModelMetadataKind.Type;

        // MVC validates each parameter before it binds the next.
        if (isParameter)
            (forms.Last as MvcBoundForm)?.Ledger.Close();

        var validation = new MvcValidation(context, IsForm ? null : metadata, Rules.Value, Mvc);
        var form = new MvcBoundForm(tree, model, context.ModelState) { Validation = validation };
        form.AddTo(forms, sources.OwnsFields);
        return form;
    }

    private void Complete(ModelBindingContext context, MvcBoundForm form, ModelError[] earlier)
    {
        var (tree, model) = (form.Tree, form.Model);
        var skipsRules = tree.SkipsRules;
        var isBoundCleanly = model is not null && context.ModelState.ErrorCount == 0;
        var isSound = isBoundCleanly && !skipsRules && form.Validation!.SurelyPasses(form);
        new ModelStateWriter(tree, context.ModelState, isValidated: isSound || skipsRules).Write();
        form.Ledger.Open(earlier);

        // MVC validates nothing once ModelState is full.
        var visit = new ModelVisit(form, context.ValidationState, Mvc);
        var isFull = form.LeaveRoom();
        if (model is not null && (skipsRules || isFull))
            context.ValidationState[model] = new() { SuppressValidation = true };
        else if (model is not null)
            visit.Prepare(model, isSound);

        var result = IsForm ? Wrap(form, visit) : model;
        context.Result = result is null ? ModelBindingResult.Failed() : ModelBindingResult.Success(result);
    }

    private object Wrap(MvcBoundForm form, ModelVisit visit)
    {
        const BindingFlags Internal = BindingFlags.Instance | BindingFlags.NonPublic;
        var wrapper = Activator.CreateInstance(metadata.ModelType, Internal, null, [form], null)!;
        visit.PrepareWrapper(wrapper, form.Model, modelType);
        return wrapper;
    }
}
