using System.Collections.Concurrent;
using System.ComponentModel.DataAnnotations;
using Microsoft.AspNetCore.Mvc.ModelBinding;
using Microsoft.AspNetCore.Mvc.ModelBinding.Metadata;
using Microsoft.AspNetCore.Mvc.ModelBinding.Validation;
using Microsoft.Extensions.DependencyInjection;

namespace FormPaths.AspNetCore;

/// <summary>Plans by MVC's metadata as well as by attributes, and leaves to MVC whatever has its own binder or source.</summary>
internal sealed class MvcPlanner(MvcHost mvc, bool readsForm)
    : HostPlanner(mvc.Host, mvc.Services.GetRequiredService<HostWording>() with { RequiresNonNullables = false })
{
    private const int MostTypesSearched = 1_000;

    private readonly ConcurrentDictionary<Plan, bool> _reachesFile = new();
    private readonly ConcurrentDictionary<Plan, bool> _reachesDelegated = new();
    private readonly ConcurrentDictionary<Plan, bool> _needsCurrent = new();

    /// <summary>Whether some member's validation errors are kept under another name than its text.</summary>
    public bool HasErrorNames { get; private set; }

    public static Func<Slot, bool>? Adapt(Func<ModelMetadata, bool>? filter) =>
        filter is null ? null : member => member.HostData is not SlotMetadata metadata || metadata.All.Any(filter);

    /// <summary>Whether anything in this plan is bound by one of MVC's binders.</summary>
    public bool ReachesDelegated(Plan plan) =>
        _reachesDelegated.GetOrAdd(plan, static (key, planner) => planner.Search(key, PlanKind.Delegated, []), this);

    /// <summary>Whether one of those binders must be shown what its member holds, or runs only if a getter has something to fill.</summary>
    public bool NeedsCurrent(Slot member)
    {
        if (!ReachesDelegated(member.PostedPlan))
            return false;

        return IsFilledByMvc(member) || !member.CanSet || NeedsCurrent(member.PostedPlan);
    }

    public bool NeedsCurrent(Plan plan) =>
        _needsCurrent.GetOrAdd(plan, static (key, planner) => planner.SearchForCurrent(key, []), this);

    public bool ReachesFile(Plan plan) =>
        _reachesFile.GetOrAdd(plan, static (key, planner) => planner.Search(key, PlanKind.File, []), this);

    protected override void Configure(Slot slot)
    {
        var described = SlotMetadata.Of(slot, mvc.Metadata);
        if (slot.Member is not null)
            ConfigureMember(slot, described);

        // The application's filter may depend on the request, so it is asked for each time.
        if (described.Bound.PropertyFilterProvider is { } filters)
            slot.Filter = member => Adapt(filters.PropertyFilter)?.Invoke(member) != false;
        slot.KeepsBlank = described.All.Any(each => !each.ConvertEmptyStringToNull);
        ConfigureRules(slot, described);
        ConfigureSource(slot, described);
    }

    private void ConfigureMember(Slot slot, SlotMetadata described)
    {
        var (metadata, property) = (described.Bound, described.Property);
        var isEditable = property is { IsBindingAllowed: true } and not { IsReadOnly: true, PropertySetter: not null };
        slot.Binds &= isEditable && metadata.IsBindingAllowed;
        slot.IsBindRequired |= metadata.IsBindingRequired;
        slot.Rename = described.All.Select(each => each.BinderModelName).FirstOrDefault(name => name is not null);
        slot.Order = property?.Order ?? slot.Order;
        slot.ErrorName = described.Parameter is null ? (property as DefaultModelMetadata)?.ValidationMetadata.ValidationModelName : null;
        HasErrorNames |= slot.HasErrorsElsewhere;
    }

    private static void ConfigureRules(Slot slot, SlotMetadata described)
    {
        var validators = described.All.SelectMany(each => each.ValidatorMetadata).Where(rule => rule is ValidationAttribute or IModelValidator).ToList();
        slot.Rules = [.. validators.Where(BuiltInRules.IsBuiltIn).Cast<ValidationAttribute>()];
        slot.IsValidated = !described.All.Any(each => each.PropertyValidationFilter is ValidateNeverAttribute);

        var hasOwnRules = validators.Count > slot.Rules.Length || described.All.Any(each => each.PropertyValidationFilter is not null);
        var skipsChildren = described.Bound is { ValidateChildren: false, IsComplexType: true } && described.Bound.BindingSource != BindingSource.FormFile;
        slot.NeedsHostValidation = slot.IsValidated && (hasOwnRules || skipsChildren);
    }

    private void ConfigureSource(Slot slot, SlotMetadata described)
    {
        var source = described.Source;
        var mayBeForm = source is null || source == BindingSource.Custom || source == BindingSource.FormFile;
        slot.IsFromElsewhere = !mayBeForm && !source!.CanAcceptDataFrom(BindingSource.Form);
        slot.IsFormOnly = source == BindingSource.Form;
        slot.IsGreedy = source?.IsGreedy == true;
        if (slot.Binds && IsLeftToMvc(described))
            slot.PostedPlan = Plan.Delegated;
    }

    private bool IsLeftToMvc(SlotMetadata described)
    {
        var hasOwnWay = IsForeign(described.Source, described.Bound) || described.All.Any(each => each.BinderType is not null);
        return hasOwnWay || SharesNameWithBranch(described.Property) || mvc.Providers.AreChangedFor(new(described.Bound, mvc.Metadata, mvc.Services));
    }

    // A field has one place in the tree, and only leaves can share one, so other members that answer to one name are each bound alone.
    private static bool SharesNameWithBranch(ModelMetadata? property)
    {
        if (property?.ContainerMetadata is not { } owner || NameOf(property) is not { Length: > 0 } name)
            return false;

        var namesakes = owner.Properties.Where(other => name.Equals(NameOf(other), StringComparison.OrdinalIgnoreCase)).ToList();
        return namesakes.Count > 1 && namesakes.Exists(each => each.IsComplexType);
    }

    private static string? NameOf(ModelMetadata property) => property.BinderModelName ?? property.PropertyName;

    private bool IsForeign(BindingSource? source, ModelMetadata metadata)
    {
        if (source is null || source == BindingSource.ModelBinding || ReferenceEquals(source, FromFormPathsAttribute.Source))
            return false;
        if (!readsForm)
            return source != BindingSource.Query;
        return source != BindingSource.Form && (source != BindingSource.FormFile || metadata.ModelType == typeof(Microsoft.AspNetCore.Http.IFormCollection));
    }

    private bool IsFilledByMvc(Slot member) =>
        member.PostedPlan == Plan.Delegated && SlotMetadata.Of(member, mvc.Metadata).Bound is { IsComplexType: true, ModelType.IsArray: false };

    // Rows are always new, so the search stays among members.
    private bool SearchForCurrent(Plan plan, HashSet<Plan> seen)
    {
        if (plan is not ObjectPlan owner || seen.Count > MostTypesSearched || !seen.Add(plan))
            return false;

        return owner.BoundMembers.Where(member => ReachesDelegated(member.PostedPlan))
            .Any(member => IsFilledByMvc(member) || !member.CanSet || SearchForCurrent(member.PostedPlan, seen));
    }

    private bool Search(Plan plan, PlanKind kind, HashSet<Plan> seen)
    {
        if (plan.Kind == kind || seen.Count > MostTypesSearched)
            return true;

        var slots = plan.Members.Append(plan.Row).Where(slot => slot is { Binds: true });
        var subtypes = (plan as ObjectPlan)?.Subtypes.Select(subtype => For(subtype.Shape)) ?? [];
        return seen.Add(plan) && slots.Select(slot => slot!.PostedPlan).Concat(subtypes).Any(inner => Search(inner, kind, seen));
    }
}
