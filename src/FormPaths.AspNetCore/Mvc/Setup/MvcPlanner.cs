using System.Collections.Concurrent;
using System.ComponentModel.DataAnnotations;
using Microsoft.AspNetCore.Mvc.ModelBinding;
using Microsoft.AspNetCore.Mvc.ModelBinding.Validation;
using Microsoft.Extensions.DependencyInjection;

namespace FormPaths.AspNetCore;

/// <summary>Plans by MVC's metadata as well as by attributes, and leaves to MVC whatever has its own binder or source.</summary>
internal sealed class MvcPlanner(MvcHost mvc, bool readsForm)
    : HostPlanner(mvc.Host, mvc.Services.GetRequiredService<HostWording>() with { RequiresNonNullables = false })
{
    private const int MostTypesSearched = 1_000;

    private readonly ConcurrentDictionary<Plan, bool> _reachesDelegated = new();

    public static Func<Slot, bool>? Adapt(Func<ModelMetadata, bool>? filter) =>
        filter is null ? null : member => member.HostData is not SlotMetadata metadata || metadata.All.Any(filter);

    /// <summary>Whether anything in this plan is bound by one of MVC's binders.</summary>
    public bool ReachesDelegated(Plan plan) => _reachesDelegated.TryGetValue(plan, out var reaches) ? reaches : _reachesDelegated[plan] = Search(plan, []);

    protected override void Configure(Slot slot)
    {
        var described = SlotMetadata.Of(slot, mvc.Metadata);
        var metadata = described.Bound;
        if (slot.Member is not null)
        {
            slot.Rename = described.All.Select(each => each.BinderModelName).FirstOrDefault(name => name is not null);
            slot.Binds &= described.Property is { IsBindingAllowed: true } property && metadata.IsBindingAllowed
                && !(property is { IsReadOnly: true, PropertySetter: not null });
            slot.IsBindRequired |= metadata.IsBindingRequired;
        }

        // The application's filter may depend on the request, so it is asked for each time.
        if (metadata.PropertyFilterProvider is { } filters)
            slot.Filter = member => Adapt(filters.PropertyFilter)?.Invoke(member) != false;
        slot.KeepsBlank = described.All.Any(each => !each.ConvertEmptyStringToNull);

        var validators = described.All.SelectMany(each => each.ValidatorMetadata).Where(rule => rule is ValidationAttribute or IModelValidator).ToList();
        slot.Rules = [.. validators.Where(BuiltInRules.IsBuiltIn).Cast<ValidationAttribute>()];
        slot.IsValidated = !described.All.Any(each => each.PropertyValidationFilter is ValidateNeverAttribute);
        slot.NeedsHostValidation = slot.IsValidated && (validators.Count > slot.Rules.Length || described.All.Any(each => each.PropertyValidationFilter is not null)
            || (metadata is { ValidateChildren: false, IsComplexType: true } && metadata.BindingSource != BindingSource.FormFile));

        var source = described.All.Select(each => each.BindingSource).FirstOrDefault(each => each is not null);
        slot.IsFromElsewhere = source is not null && source != BindingSource.Custom && source != BindingSource.FormFile && !source.CanAcceptDataFrom(BindingSource.Form);
        slot.IsFormOnly = source == BindingSource.Form;
        if (slot.Binds && (IsForeign(source, metadata) || described.All.Any(each => each.BinderType is not null) || CustomBinders.Claim(metadata, mvc)))
            slot.PostedPlan = Plan.Delegated;
    }

    private bool IsForeign(BindingSource? source, ModelMetadata metadata)
    {
        if (source is null || source == BindingSource.ModelBinding || ReferenceEquals(source, FromFormPathsAttribute.Source))
            return false;
        if (!readsForm)
            return source != BindingSource.Query;
        return source != BindingSource.Form && (source != BindingSource.FormFile || metadata.ModelType == typeof(Microsoft.AspNetCore.Http.IFormCollection));
    }

    private bool Search(Plan plan, HashSet<Plan> seen) =>
        seen.Add(plan)
        && (seen.Count > MostTypesSearched
            || plan.Members.Append(plan.Row).Any(slot => slot is { Binds: true } && (slot.PostedPlan == Plan.Delegated || Search(slot.PostedPlan, seen)))
            || (plan is ObjectPlan type && type.Subtypes.Any(subtype => Search(For(subtype.Shape), seen))));
}
