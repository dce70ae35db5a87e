using System.Collections.Concurrent;
using System.Text.Json.Nodes;

namespace FormPaths;

/// <summary>Makes and keeps the plans for one set of options. A host derives from it to add what only it knows.</summary>
internal class Planner(FormBinderOptions options)
{
    private readonly ConcurrentDictionary<Shape, Plan> _plans = new();
    private readonly ConcurrentDictionary<Shape, ConcurrentDictionary<Type, Slot>> _roots = new();

    public FormBinderOptions Options { get; } = options;

    public Limits Limits { get; } = options.Freeze();

    public Messages Messages { get; protected init; } = new(options);

    /// <summary>Whether a reference that is annotated as not null must have a value.</summary>
    public bool RequiresNonNullables { get; protected init; } = true;

    public string Spell(string name) => Options.NamingPolicy?.ConvertName(name) ?? name;

    public Plan For(Shape shape) => _plans.TryGetValue(shape, out var plan) ? plan : _plans.GetOrAdd(shape, Make(shape));

    /// <summary>The plan for a value's runtime type, where that is a subtype of the declared object.</summary>
    public Plan ForValue(Plan declared, object value) =>
        declared.Shape is ObjectShape shape && value.GetType() != shape.Type ? For(shape.OfValue(value)) : declared;

    public Slot Root(Shape shape, Type declaredType)
    {
        var roots = _roots.GetOrAdd(shape, static _ => new());
        return roots.TryGetValue(declaredType, out var root) ? root : roots.GetOrAdd(declaredType, Root(shape, declaredType, new([])));
    }

    /// <summary>A root that is a parameter or property, with its attributes. The caller keeps it.</summary>
    public Slot Root(Shape shape, Type declaredType, AttributeList attributes, string name = "")
    {
        var root = new Slot(this, SlotRole.Root, declaredType, () => For(shape)) { OwnAttributes = attributes, Name = name };
        SlotAttributes.Apply(root);
        return root;
    }

    /// <summary>Tells the developer why a posted name could not be bound. Once is enough, since a page may echo it with every post.</summary>
    public void Report(Slot slot, string remedy)
    {
        if (!slot.IsReported)
            Warn(slot, remedy);
        slot.IsReported = true;
    }

    /// <summary>Tells the developer of names that matched nothing, where that may be a slip in the page.</summary>
    public virtual void ReportUnbound(Slot root, Prefix prefix, IReadOnlyList<string> names)
    {
    }

    /// <summary>Tells the developer what a setter, constructor or collection threw, which the visitor is not shown.</summary>
    public virtual void ReportRefusal(Slot slot, Exception refusal)
    {
    }

    /// <summary>Makes a list whose type only the host can create.</summary>
    public virtual object? CreateList(Type type, ReadOnlySpan<object?> rows) => null;

    protected virtual void Warn(Slot slot, string remedy) => System.Diagnostics.Trace.TraceWarning($"FormPaths cannot bind {slot}. {remedy}");

    /// <summary>Adjusts a member or row after its attributes were applied.</summary>
    protected virtual void Configure(Slot slot) => SlotAttributes.RefuseForeignSources(slot);

    private Plan Make(Shape shape)
    {
        switch (shape)
        {
            case LeafShape leaf:
                return new LeafPlan(leaf);
            case FileShape:
                return new(PlanKind.File, shape);
            case ObjectShape type:
                return new ObjectPlan(type, this) { Members = [.. type.Members.Where(member => !member.IsField).Select(MemberSlot)] };
            case ListShape list:
                return new(PlanKind.List, shape) { Row = Configured(new(this, SlotRole.Row, list.RowType, () => For(list.Row)) { Container = shape.Type }) };
            case DictionaryShape dictionary:
                var entry = new Plan(PlanKind.Entry, null)
                {
                    Members =
                    [
                        EntrySlot(dictionary, 0, "Key", dictionary.KeyType, dictionary.Key),
                        EntrySlot(dictionary, 1, "Value", dictionary.ValueType, dictionary.Value),
                    ],
                };
                return new(PlanKind.Dictionary, shape) { Row = new(this, SlotRole.Row, typeof(object), () => entry) };
            case JsonShape:
                var child = new Plan(PlanKind.Json, shape);
                child.Row = new(this, SlotRole.Row, typeof(JsonNode), () => child);
                return child;
            default:
                const string Remedy = "Use a concrete type or JsonNode, give the type a TryParse, or mark the member [BindNever].";
                return new UnbindablePlan(shape, $"A form cannot fill a {shape.Type}. {Remedy}");
        }
    }

    private Slot MemberSlot(Member member, int index)
    {
        var parameter = member.Parameter;
        return Configured(new(this, SlotRole.Member, member.DeclaredType, () => For(member.Shape))
        {
            Container = member.Owner.Type,
            Member = member,
            Parameter = parameter,
            CanSet = member is { CanSet: true, HidesSetter: false },
            Index = index,
            Name = member.Name,
            OwnAttributes = parameter?.Attributes.Concat(member.Attributes) ?? member.Attributes,
        });
    }

    private Slot EntrySlot(DictionaryShape dictionary, int index, string name, Type type, Shape shape) =>
        Configured(new(this, SlotRole.Member, type, () => For(shape)) { Container = dictionary.Type, Index = index, Name = name });

    private Slot Configured(Slot slot)
    {
        SlotAttributes.Apply(slot);
        Configure(slot);
        return slot;
    }
}
