using System.ComponentModel.DataAnnotations;
using System.Reflection;
using Microsoft.AspNetCore.Mvc.ModelBinding;
using Microsoft.AspNetCore.Mvc.ModelBinding.Validation;

namespace FormPaths.AspNetCore;

/// <summary>
/// Leads MVC's validation through a bound model: by each value's runtime type, into constructors that MVC does not know,
/// and under the keys that the typed text has. Each value is given its strategy just before the visitor reaches it.
/// </summary>
internal sealed class ModelVisit(MvcBoundForm form, ValidationStateDictionary state, MvcHost mvc)
{
    private static readonly Strategy NoChildren = new((_, _) => []);

    private readonly FormTree _tree = form.Tree;

    /// <param name="model">The root.</param>
    /// <param name="childrenAreValid">Leaves only the root's own rules to MVC.</param>
    public void Prepare(object model, bool childrenAreValid)
    {
        var root = childrenAreValid ? null : StrategyFor(_tree.Setup.Root, 0, model);
        var strategy = root is null ? NoChildren : new Strategy((key, value) => NotingErrors(root.Children(key, value)));
        state[model] = new() { Strategy = strategy };
    }

    /// <summary>For a run after the handler's change, of which the form knows the start and the end.</summary>
    public void PrepareAgain(object model, bool childrenAreValid) =>
        state[model] = new() { Strategy = (childrenAreValid ? null : StrategyFor(_tree.Setup.Root, 0, model)) ?? NoChildren };

    public void PrepareWrapper(object form, object? model, Type modelType) =>
        state[form] = new() { Strategy = new Strategy((key, _) => [new(mvc.Metadata.GetMetadataForType(model?.GetType() ?? modelType), key, model)]) };

    // No filter runs after TryUpdateModelAsync, so this is where its errors become known.
    private IEnumerable<ValidationEntry> NotingErrors(IEnumerable<ValidationEntry> children)
    {
        foreach (var child in children)
            yield return child;
        form.NoteErrorsOfPost();
        form.Ledger.NoteRules();
        form.LeaveRoom();
    }

    private Strategy? StrategyFor(Slot slot, int node, object value)
    {
        var plan = _tree.Planner.ForValue(slot.Plan, value);
        node = node != FormTree.None && _tree[node].Plan.Kind == plan.Kind && !_tree[node].Is(NodeFlags.Absent) ? node : FormTree.None;
        return plan.Kind switch
        {
            PlanKind.Object => new((key, model) => Members(plan, node, key, model)),
            PlanKind.List => new((key, model) => Rows(plan, node, key, model)),
            PlanKind.Dictionary => new((key, model) => Entries(plan, node, key, model)),
            PlanKind.Json => NoChildren,
            _ => null,
        };
    }

    private IEnumerable<ValidationEntry> Members(Plan plan, int node, string key, object model)
    {
        foreach (var slot in plan.Members)
        {
            var described = SlotMetadata.Of(slot, mvc.Metadata);
            if (described.Property is not { } property || Waivers.CoverMember(_tree, node, slot))
                continue;

            // MVC gives a parameter and its property the same rule against null, so the property counts only for attributes of its own.
            var hasOwnRules = described.Parameter is null || slot.Member!.Attributes.Has<ValidationAttribute>();
            var memberKey = PathText.Join(key, slot.ErrorName ?? slot.KeyName);
            foreach (var metadata in described.All.Where(each => each != property || hasOwnRules))
            {
                var hasRules = metadata.HasValidators != false || metadata.PropertyValidationFilter is not null;
                var isRead = slot.IsValidated && (hasRules || slot.Plan.Kind == PlanKind.Object);
                object? value = null;
                var isVisited = isRead
                    ? slot.TryGet(model, out value) || slot.OwnAttributes.Has<ValidationAttribute>()
                    : slot.IsValidated || metadata.PropertyValidationFilter is not null;
                if (isVisited)
                    yield return Child(slot, metadata, memberKey, value, _tree.MemberOf(node, slot));
            }
        }
    }

    private IEnumerable<ValidationEntry> Rows(Plan plan, int node, string key, object list)
    {
        var (metadata, position) = (SlotMetadata.Of(plan.Row!, mvc.Metadata).Bound, 0);
        foreach (var row in ((ListShape)plan.Shape!).Rows(list))
        {
            var child = _tree.RowOf(node, position);
            if (!Waivers.CoverRow(_tree, child))
                yield return Child(plan.Row!, metadata, PathText.Join(key, position), row, child);
            position++;
        }
    }

    private IEnumerable<ValidationEntry> Entries(Plan plan, int node, string key, object dictionary)
    {
        var slot = plan.Row!.Plan.Members[1];
        foreach (var (name, value, child) in DictionaryEntries.Of(_tree, node, plan, dictionary))
        {
            var entryKey = child == FormTree.None
                ? Location.EntryKey(key, name)
                : Location.ChildKey(_tree, child, Location.ChildKey(_tree, _tree[child].Parent, key));
            yield return Child(slot, SlotMetadata.Of(slot, mvc.Metadata).Bound, entryKey, value, child);
        }
    }

    private ValidationEntry Child(Slot slot, ModelMetadata metadata, string key, object? value, int node)
    {
        // A custom binder's own instructions for its value stand.
        var hasOwnStrategy = value is not null && state.TryGetValue(value, out var given) && given.Strategy is not Strategy;
        if (value is null || hasOwnStrategy || StrategyFor(slot, node, value) is not { } strategy)
            return new(metadata, key, value);

        state[value] = new() { Strategy = strategy };
        return new(slot.Plan.Kind == PlanKind.Object && value.GetType() != metadata.ModelType ? Retype(slot, metadata, value.GetType()) : metadata, key, value);
    }

    private ModelMetadata Retype(Slot slot, ModelMetadata metadata, Type type) => (mvc.Metadata, slot) switch
    {
        (ModelMetadataProvider provider, { Parameter.Info: { } parameter }) when metadata.ParameterName is not null =>
            provider.GetMetadataForParameter(parameter, type),
        (ModelMetadataProvider provider, { Member.Info: PropertyInfo property }) => provider.GetMetadataForProperty(property, type),
        _ => mvc.Metadata.GetMetadataForType(type),
    };

    private sealed class Strategy(Func<string, object, IEnumerable<ValidationEntry>> children) : IValidationStrategy
    {
        public IEnumerable<ValidationEntry> Children(string key, object model) => children(key, model);

        public IEnumerator<ValidationEntry> GetChildren(ModelMetadata metadata, string key, object model) => children(key, model).GetEnumerator();
    }
}
