using System.ComponentModel.DataAnnotations;
using System.Text;

namespace FormPaths;

internal enum SlotRole : byte
{
    Root,
    Member,
    Row,
}

/// <summary>A place where a value sits: the root, a member or a list's row. Its <see cref="Planner"/> sets it up once.</summary>
internal sealed class Slot(Planner planner, SlotRole role, Type declaredType, Func<Plan> plan)
{
    public Planner Planner { get; } = planner;

    public SlotRole Role { get; } = role;

    public Type DeclaredType { get; } = declaredType;

    public bool AllowsNull { get; } = !declaredType.IsValueType || Nullable.GetUnderlyingType(declaredType) is not null;

    /// <summary>The plan of the declared type.</summary>
    public Plan Plan => field ??= plan();

    /// <summary>The plan that names follow, which differs where the host or nobody binds this slot.</summary>
    public Plan PostedPlan { get => field ??= Plan; set; }

    /// <summary>The type that has this member or these rows.</summary>
    public Type? Container { get; init; }

    public Member? Member { get; init; }

    public Parameter? Parameter { get; init; }

    /// <summary>Whether its parameter speaks for it, as a record's does in MVC. In another class the property does.</summary>
    public bool IsDescribedByParameter => Parameter is not null && (Member!.Owner.IsRecord || Parameter.HasAnnotations);

    /// <summary>The place among its object's members.</summary>
    public int Index { get; init; }

    /// <summary>The name in code. Empty for a row.</summary>
    public string Name { get; init; } = "";

    /// <summary>The slot's own attributes, not those of its type.</summary>
    public AttributeList OwnAttributes { get; init; } = new([]);

    /// <summary>Its own attributes and then its type's, as MVC reads them.</summary>
    public AttributeList Attributes => field ??= OwnAttributes.Concat(AttributeList.OfType(DeclaredType));

    /// <summary>A name that replaces both the member's own and the policy's.</summary>
    public string? Rename { get; set; }

    /// <summary>The new name, if it is not one plain segment.</summary>
    public Prefix? OddName => Rename is { } name && (name is "" || name.AsSpan().ContainsAny('.', '[')) ? field ??= new(name, name) : null;

    /// <summary>The name in ModelState.</summary>
    public string KeyName => Rename ?? Name;

    /// <summary>The name that the host's validation gives it, where that is another.</summary>
    public string? ErrorName { get; set; }

    public bool HasErrorsElsewhere => ErrorName is not null && !ErrorName.Equals(KeyName, StringComparison.OrdinalIgnoreCase);

    public string PostedName => field ??= Rename ?? Planner.Spell(Name);

    public byte[] PostedUtf8 => field ??= Encoding.UTF8.GetBytes(PostedName);

    public bool Binds { get; set; } = true;

    public bool IsBindRequired { get; set; }

    /// <summary>Whether a form may call its setter.</summary>
    public bool CanSet { get; init; }

    /// <summary>Members are set in ascending order, as <c>[Display(Order)]</c> gives it.</summary>
    public int Order { get; set; }

    /// <summary>Its object's other members that answer to its name. Known once <see cref="ObjectPlan.BoundMembers"/> is.</summary>
    public Slot[] Namesakes { get; set; } = [];

    /// <summary>Whether MVC would bind it whatever the posted names are, as it does a file or a header.</summary>
    public bool IsGreedy { get => field || HoldsFiles; set; }

    /// <summary>Whether it is a file or a list of them.</summary>
    public bool HoldsFiles => (Plan.Row?.Plan ?? Plan).Kind == PlanKind.File;

    /// <summary>Whether the developer has been told why a name did not reach it.</summary>
    public bool IsReported { get; set; }

    /// <summary>A query or route value must not fill it.</summary>
    public bool IsFormOnly { get; set; }

    public bool KeepsHoles { get; set; }

    public bool IgnoresBlankRows { get; set; }

    public RowBounds Bounds { get; set; } = new(0, int.MaxValue);

    /// <summary>The host fills it from a route, a header or the like, so no field should be rendered for it.</summary>
    public bool IsFromElsewhere { get; set; }

    /// <summary>Blank text stays text instead of becoming null.</summary>
    public bool KeepsBlank { get; set; }

    /// <summary>Its checkboxes and multiple selects have no companions, so that posting nothing is how they say none.</summary>
    public bool IsUntickedIfAbsent { get; set; }

    /// <summary>Which members of the value, or of its rows, may bind.</summary>
    public Func<Slot, bool>? Filter { get; set; }

    /// <summary>The slot's own rules. Those of the value's type are found when it is validated.</summary>
    public ValidationAttribute[] Rules { get; set; } = [];

    public bool IsValidated { get; set; } = true;

    /// <summary>The host has rules or exceptions for this slot that only it can apply.</summary>
    public bool NeedsHostValidation { get; set; }

    /// <summary>The host's own description of the slot.</summary>
    public object? HostData { get; set; }

    /// <summary>Whether a post could change the slot while it holds this value. Behind a getter alone, the value must be mutable.</summary>
    public bool CanTake(object? owner, object? value) => IsReplaceable || CanFill(owner, value);

    private bool IsReplaceable => Member is null || CanSet || Parameter is not null;

    /// <summary>Whether the getter makes a new collection on each read, so that filling one would change nothing.</summary>
    public bool IsCopy(object? owner, object? value)
    {
        if (owner is null || Plan.Kind is not (PlanKind.List or PlanKind.Dictionary))
            return false;

        return TryGet(owner, out var again) && !ReferenceEquals(again, value);
    }

    /// <summary>Reads a member. A computed one, such as <c>Parts[0].Sku</c>, may throw on what a visitor left out.</summary>
    public bool TryGet(object owner, out object? value)
    {
        try
        {
            value = Member!.GetBoxed(owner);
            return true;
        }
        catch (Exception refusal) when (Member is { CanSet: false } && refusal is not OutOfMemoryException)
        {
            Planner.ReportRefusal(this, refusal);
            value = null;
            return false;
        }
    }

    public override string ToString() => Member?.ToString() ?? DeclaredType.ToString();

    private bool CanFill(object? owner, object? value) => value is not null && !IsCopy(owner, value) && Plan.Shape switch
    {
        ListShape list => list.IsMutable(value),
        DictionaryShape dictionary => dictionary.IsMutable(value),
        _ => true,
    };
}
