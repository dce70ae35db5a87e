namespace FormPaths;

/// <summary>How a member with <see cref="LinksAttribute"/> lines up with the records that the target refers to.</summary>
internal sealed class Link
{
    private readonly Member _key;

    public Link(Slot source, string name, ObjectContainer target)
    {
        var names = target.Shape.Members.Select(member => member.Name);
        Reference = target.FindOwn(name)
            ?? throw Mistake(source, name, $"{target.Shape.Type.Name} has no such member.{Typos.Suggest(name, names)}");
        List = Container.OfType(Reference.DeclaredType) as ListContainer;
        RecordType = List?.RowType ?? Reference.DeclaredType;
        IdSlot = source.Plan.Kind == PlanKind.List ? source.Plan.Row! : source;

        if (Shape.Of(RecordType) is not ObjectShape record)
            throw Mistake(source, name, $"{Reference} holds no records. Name the reference or collection, or drop [Links].");
        if (IdSlot.Plan.Kind != PlanKind.Leaf || (List is null) != (IdSlot == source))
            throw Mistake(source, name, $"to stand for {Reference}, it must be {(List is null ? "one id" : "a list of ids")}.");

        _key = KeyConventions.KeyOf(record) is [var only]
            ? only
            : throw Mistake(source, name, $"{RecordType.Name} needs a key of one member. Name it Id, or mark it [Key].");
        if (List is null && target.FindOwn(source.Name) is { Shape: LeafShape } foreignKey)
            ForeignKey = foreignKey;
    }

    /// <summary>The target's reference or collection.</summary>
    public Member Reference { get; }

    /// <summary>The target's member of the view model's name, which has the id even if the reference was not loaded.</summary>
    public Member? ForeignKey { get; }

    /// <summary>Null for one reference.</summary>
    public ListContainer? List { get; }

    public Type RecordType { get; }

    /// <summary>Where one id sits in the view model.</summary>
    public Slot IdSlot { get; }

    public Type KeyType => _key.DeclaredType;

    public object? IdOf(object? record) => record is null ? null : _key.GetBoxed(record);

    /// <summary>What the target has, as an id or a list of them in the key's type. Null if it has no record or no collection.</summary>
    public object? Read(object target)
    {
        var stored = Reference.GetBoxed(target);
        if (stored is not null)
            return List is null ? IdOf(stored) : List.Rows(stored).Select(IdOf).OfType<object>().ToList();

        var id = ForeignKey?.GetBoxed(target);
        return id is null || StoredValues.IsUnset(ForeignKey!, id) ? null : id;
    }

    private static InvalidOperationException Mistake(Slot source, string name, string reason) =>
        new($"{source} has [Links(\"{name}\")], but {reason}");
}
