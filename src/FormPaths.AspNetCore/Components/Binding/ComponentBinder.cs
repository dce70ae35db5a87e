using System.Collections.Concurrent;
using System.Globalization;
using Microsoft.AspNetCore.Components.Endpoints;
using Microsoft.AspNetCore.Components.Forms;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Options;

namespace FormPaths.AspNetCore;

/// <summary>Runs the binder for a <c>[SupplyParameterFromForm]</c>.</summary>
internal sealed class ComponentBinder(
    FormHost host, EndpointBinder endpoints, IOptions<RazorComponentsServiceOptions> options, HostWording? wording = null)
{
    private static readonly string[] OwnFields = [ComponentPost.HandlerField, FormMark.Field];

    private readonly EditFormPlanner _editForms = new(host, wording);
    private readonly Reloadable<ConcurrentDictionary<Type, bool>> _fits = new(() => []);
    private readonly Reloadable<ConcurrentDictionary<Type, SlotRules>> _rules = new(() => []);

    private readonly int? _ownRows =
        host.OwnLimit(options.Value, own => own.MaxFormMappingCollectionSize, (own, value) => own.MaxFormMappingCollectionSize = value);

    private readonly int? _ownDepth =
        host.OwnLimit(options.Value, own => own.MaxFormMappingRecursionDepth, (own, value) => own.MaxFormMappingRecursionDepth = value);

    private readonly int? _ownNameLength =
        host.OwnLimit(options.Value, own => own.MaxFormMappingKeySize, (own, value) => own.MaxFormMappingKeySize = value);

    public Messages Messages => _editForms.Messages;

    /// <summary>A single value stays the framework's, and so does a model with a member that only the framework can fill.</summary>
    public bool TakesFromEditForm(Type type) => _fits.Value.GetOrAdd(type, _ =>
        _editForms.For(Shape.Of(type)) is { Kind: PlanKind.Object or PlanKind.List or PlanKind.Dictionary or PlanKind.Json } plan
        && plan.Row?.Plan.Kind != PlanKind.File
        && plan is not ObjectPlan { Construction: null, Subtypes: [] }
        && !ReachesFrameworksFiles(plan, []));

    /// <summary>Its names have no prefix, and the form itself checks it once it exists.</summary>
    public BoundForm BindFpForm(ComponentPost post, Type type)
    {
        var rules = _rules.Value.GetOrAdd(type, _ => new(endpoints.Planner.Root(Shape.Of(type), type)));
        var tree = TreeOf(post, new(rules.Slot, Prefix.None, LimitsOf(post)), PageCulture.Of(post.Fields!));
        var services = post.Context.RequestServices;
        var form = new BoundForm(tree, new Binder(tree).Build())
        {
            AwaitsChecks = true,
            Validator = bound => new ModelValidator(bound.Tree, services).Validate(rules, bound.Model),
        };
        post.Forms.Add(form);
        return Register(post, form);
    }

    /// <summary>The framework's inputs write in the invariant culture, and its validators have the rules.</summary>
    /// <returns>Null if the form says nothing about the parameter.</returns>
    public BoundForm? BindEditForm(ComponentPost post, Type type, string name)
    {
        var root = _editForms.Root(Shape.Of(type), type);
        var setup = new BindingSetup(root, Prefix.Spelled(name, _editForms), LimitsOf(post)) { OwnsOnlyPrefix = true };
        var tree = TreeOf(post, setup, CultureInfo.InvariantCulture);
        var binder = new Binder(tree);
        if (!tree.IsPosted)
        {
            tree.Dispose();
            return null;
        }

        if (ChoiceSlots.LeadsToChoices(root))
            throw new InvalidOperationException($"{type.Name} has [Choices], which an EditForm cannot check. Put it in an FpForm.");
        return Register(post, new(tree, binder.Build()));
    }

    private static BoundForm Register(ComponentPost post, BoundForm form)
    {
        BoundForms.Of(post.Context).Add(form, ownsFields: false);
        return form;
    }

    // The framework gives an IFormFileCollection every file of the form, whatever its name.
    private static bool ReachesFrameworksFiles(Plan plan, HashSet<Plan> seen)
    {
        var slots = plan.Row is null ? plan.Members.Where(member => member.Binds) : [plan.Row];
        return seen.Add(plan) && slots.Any(slot => IsFrameworksFile(slot.DeclaredType) || ReachesFrameworksFiles(slot.Plan, seen));
    }

    private static bool IsFrameworksFile(Type type) => type == typeof(IBrowserFile) || type == typeof(IFormFileCollection);

    private Limits LimitsOf(ComponentPost post)
    {
        var limits = host.SettingsOf(post.Context).Limits;
        return limits with
        {
            RowsPerList = limits.RowsPerList.AtMost("MaxFormMappingCollectionSize", _ownRows),
            Depth = limits.Depth.AtMost("MaxFormMappingRecursionDepth", _ownDepth),
            NameLength = limits.NameLength.AtMost("MaxFormMappingKeySize", _ownNameLength),
        };
    }

    private FormTree TreeOf(ComponentPost post, BindingSetup setup, CultureInfo culture) => new(
        setup with { HostFields = OwnFields, AntiforgeryField = host.AntiforgeryField },
        post.Fields!,
        [FormBody.SourceOf(post.Context.Request, culture)]);
}
