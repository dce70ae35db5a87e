namespace FormPaths;

/// <summary>Makes or fills an object from the parts of one source. A computed member is passed over, since a flat map lists those too.</summary>
internal sealed class ObjectCoercion(Coercion coercion, object source, FormPath path)
{
    private readonly PathOptions _options = coercion.Options;
    private readonly List<(PathSegment Segment, object? Value)> _parts = coercion.PartsOf(source, asRows: false, path);

    /// <summary>The subtype that a <c>$type</c> names, if the type declares any.</summary>
    public static ObjectShape SubtypeOf(ObjectShape shape, object? name, FormPath path)
    {
        var text = Convert.ToString(JsonValues.Unwrap(name), System.Globalization.CultureInfo.InvariantCulture);
        if (name is null || shape.Subtypes is [])
            return shape;

        return Array.Find(shape.Subtypes, subtype => subtype.Name == text)?.Shape
            ?? throw new PathException(path, $"{shape.Type.Name} declares no subtype '{text}'.");
    }

    /// <param name="declared">The type to make, or a subtype of.</param>
    /// <param name="initial">What its owner starts with, which gives the members that a flat map leaves out.</param>
    public object Create(ObjectShape declared, object? initial)
    {
        var kind = _parts.Find(part => part.Segment == ReservedNames.Type).Value;
        var shape = SubtypeOf(declared, kind is Branch branch ? branch.Value : kind, path);
        var container = (ObjectContainer)Container.OfType(shape.Type)!;
        var values = ByMember(container);
        var construction = container.Shape.Construction ?? throw new PathException(path, $"{shape.Type.Name} has no constructor that could be used.");
        var arguments = Array.ConvertAll(construction.Parameters, parameter =>
            parameter.Member is { } member && values.Remove(member, out var given)
                ? coercion.ToPart(member.DeclaredType, given, PathOf(container, member), owner: null)
                : parameter.Default);

        // It is copied, since other owners may start with the same one.
        var isPartial = coercion.Restores && values.Count < container.Views.Length;
        var made = isPartial && arguments is [] && initial?.GetType() == shape.Type
            ? new Copier(PathOptions.Default) { SharesHandles = true }.Copy(initial, FormPath.Root)!
            : Coercion.Offer(shape.Type.Name, path, () => construction.Create(arguments));
        coercion.Remember(source, made);
        return SetMembers(made, container, values);
    }

    private object SetMembers(object owner, ObjectContainer container, OrderedDictionary<Member, object?> values)
    {
        foreach (var (member, value) in values)
        {
            var here = PathOf(container, member);
            var isEmptySection = coercion.ReadsBlankAsEmpty && member.IsNonNullable && value is Branch { HasValue: true, Value: null };
            if (isEmptySection)
                continue;

            if (member.CanSet)
                owner = Set(owner, member, coercion.ToPart(member.DeclaredType, value, here, owner, Initial(owner, member)), here);
            else if (IsFilledInPlace(owner, container, member))
                Fill(owner, member.GetBoxed(owner)!, value is Branch { HasValue: true } leaf ? leaf.Value : value, here);
        }

        return owner;
    }

    private bool IsFilledInPlace(object owner, ObjectContainer container, Member member) => container.Stores(owner, member.Name, _options)
        ? Container.Of(member.GetBoxed(owner)) is not null
        : container.ViewOf(member.Name, _options)!.CanBeFilled(owner);

    private static object? Initial(object owner, Member member) => member.Shape is not LeafShape && member.HasPlainSetter ? member.GetBoxed(owner) : null;

    private static object Set(object owner, Member member, object? value, FormPath path) => Coercion.Offer(member, path, () =>
    {
        member.SetBoxed(ref owner, value);
        return owner;
    });

    /// <summary>What stands behind a getter alone is filled in place.</summary>
    private void Fill(object owner, object target, object? value, FormPath here)
    {
        coercion.Veto?.RequireAllowed(here, target, owner);
        var isBlank = JsonValues.Unwrap(value) is null or "";
        if (!isBlank && value is not Branch && Container.Of(value) is null)
            throw Coercion.Mismatch(target.GetType(), JsonValues.Unwrap(value)!, here);

        var parts = isBlank ? new Branch() : value!;
        if (coercion.IsMade(parts))
            return;

        coercion.Remember(parts, target);
        var collections = new CollectionCoercion(coercion, parts, here);
        switch (Container.Of(target))
        {
            case ListContainer list when collections.TryFill(target, list.Shape):
                break;
            case DictionaryContainer dictionary when dictionary.Shape.IsMutable(target):
                collections.AddEntries(dictionary.Shape.Start(target), dictionary.Shape);
                break;
            case ObjectContainer members:
                var inner = new ObjectCoercion(coercion, parts, here);
                inner.SetMembers(target, members, inner.ByMember(members));
                break;
            default:
                throw new PathException(here, "this member has no setter and cannot be filled.");
        }

        coercion.Forget(parts);
    }

    private OrderedDictionary<Member, object?> ByMember(ObjectContainer container)
    {
        var values = new OrderedDictionary<Member, object?>();
        foreach (var (segment, value) in _parts.Where(part => part.Segment != ReservedNames.Type))
        {
            var member = container.Find(segment, _options)
                ?? throw new PathException(path, $"{container.Shape.Type.Name} has no member '{segment}'.");
            if (values.TryAdd(member, value))
                continue;

            var here = PathOf(container, member);
            values[member] = (values[member], value) is (Branch earlier, Branch later)
                ? new Branch().Absorb(earlier, here, _options).Absorb(later, here, _options)
                : throw new PathException(here, "two names were given for this member.");
        }

        return values;
    }

    private FormPath PathOf(ObjectContainer container, Member member) => path.Append(container.Spell(member.Name, _options));
}
