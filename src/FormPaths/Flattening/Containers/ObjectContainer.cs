using System.Collections.Concurrent;
using System.Text.Json;

namespace FormPaths;

/// <summary>An object's public properties and fields. One that only a constructor sets is changed by making the object anew.</summary>
internal sealed class ObjectContainer(ObjectShape shape) : Container
{
    private readonly Member[] _members = [.. shape.Members.Where(member => member.CanGet)];
    private readonly ConcurrentDictionary<JsonNamingPolicy, string[]> _spellings = new();
    private bool? _hasInitMembers;

    public ObjectShape Shape => shape;

    /// <summary>In the order of <see cref="Names"/>.</summary>
    public MemberView[] Views => field ??= Array.ConvertAll(_members, member => new MemberView(member));

    public BackingFields Fields => field ??= new(shape.Type, Views);

    public bool HasInitMembers => _hasInitMembers ??= Array.Exists(_members, member => member.IsInitOnly);

    /// <summary>Whether a getter handed out a copy, so that what was changed in it has yet to reach the owner.</summary>
    public static bool IsDetached(object owner, Member member, object? changed)
    {
        if (changed is ValueType || Of(changed) is not { } container)
            return false;

        var current = member.GetBoxed(owner);
        if (ReferenceEquals(current, changed))
            return false;
        if (member.CanSet || current is null)
            return true;

        return Of(current)?.Children(current, PathOptions.Default).SequenceEqual(container.Children(changed!, PathOptions.Default)) != true;
    }

    /// <summary>By its own name, or else by that of its <c>[JsonPropertyName]</c>.</summary>
    public Member? Find(PathSegment segment, PathOptions options) => IndexOf(segment.Name, options) is var at and >= 0 ? _members[at] : null;

    public MemberView? ViewOf(PathSegment segment, PathOptions options) => IndexOf(segment.Name, options) is var at and >= 0 ? Views[at] : null;

    /// <summary>By its own name alone.</summary>
    public Member? FindOwn(string name) => IndexOfOwn(name, PathOptions.Default) is var at and >= 0 ? _members[at] : null;

    public string[] Names(PathOptions options) => options.NamingPolicy is { } policy
        ? _spellings.GetOrAdd(policy, static (key, members) => [.. members.Select(member => key.ConvertName(member.Name))], _members)
        : [.. _members.Select(member => member.Name)];

    public override bool TryGet(object container, PathSegment segment, PathOptions options, out object? value)
    {
        var member = Find(segment, options);
        value = member?.GetBoxed(container);
        return member is not null;
    }

    public override IEnumerable<(PathSegment Segment, object? Value)> Children(object container, PathOptions options)
    {
        var names = Names(options);
        for (var index = 0; index < names.Length; index++)
        {
            var isOmitted = options.OmitJsonIgnored && Views[index].IsJsonIgnored;
            if (!isOmitted && Views[index].TryList(container, out var value))
                yield return (names[index], value);
        }
    }

    public override Type TypeAt(PathSegment segment, Journal journal) =>
        Find(segment, journal.Options)?.DeclaredType ?? throw journal.Fail($"{shape.Type.Name} has no member '{segment}'.");

    public override PathSegment Spell(object container, PathSegment segment, PathOptions options) => Spell(segment, options);

    public PathSegment Spell(PathSegment segment, PathOptions options) => IndexOf(segment.Name, options) is var at and >= 0 ? Names(options)[at] : segment;

    public override object Put(object container, PathSegment segment, object? value, Journal journal) =>
        Put(container, Find(segment, journal.Options)!, value, journal);

    public object Put(object container, Member member, object? value, Journal journal)
    {
        if (member is { CanSet: false, Parameter: null })
            throw journal.Fail(NoSetter(member));
        if (!member.CanSet)
            return new Reconstruction(this, container, member).With(value);

        var (owner, old) = (container, member.GetBoxed(container));
        if (!member.HasPlainSetter)
            RememberFields(container, journal);

        try
        {
            member.SetBoxed(ref owner, value);
        }
        catch (Exception refusal) when (refusal is not OutOfMemoryException)
        {
            throw journal.Fail($"{member} refused the value. {refusal.Message}", refusal);
        }

        journal.OnRollBack(member, container, old);
        return owner;
    }

    /// <summary>A member cannot go, so it gets its type's default.</summary>
    public override object Remove(object container, PathSegment segment, Journal journal) => Put(container, segment, null, journal);

    public override object Clone(object container, Journal journal) => ShallowCopy.Of(container);

    // The clone still shares a get-only list with the original, and only its own field can be pointed at the copy.
    public override object PutCopy(object clone, PathSegment segment, object? copy, Journal journal)
    {
        var field = Find(segment, journal.Options) is { CanSet: false } member ? Fields.Behind(clone, member) : null;
        if (field is null || !field.FieldType.IsInstanceOfType(copy))
            return Put(clone, segment, copy, journal);

        field.SetValue(clone, copy);
        return clone;
    }

    public override bool Stores(object container, PathSegment segment, PathOptions options) => Find(segment, options) switch
    {
        null => false,
        { CanSet: true } or { Parameter: not null } => true,
        var member => Fields.Behind(container, member) is not null,
    };

    /// <summary>Whether a member has a value of its own, even one that cannot be set from outside.</summary>
    public bool Holds(object container, PathSegment segment, PathOptions options) =>
        ViewOf(segment, options) is { } view && (!view.IsComputed || Fields.Of(container, view) is not null);

    private static string NoSetter(Member member) => Trimming.CanReflect
        ? $"{member} has no public setter."
        : $"{member} has no public setter. To copy it, put [DynamicDependency(AllFields, typeof({member.Owner.Type.Name}))] on a constructor.";

    // A setter with code of its own may refuse the old value, or change other fields too.
    private static void RememberFields(object owner, Journal journal)
    {
        var before = TypeFields.CloneOf(owner);
        journal.OnRollBack(() => Array.ForEach(TypeFields.Of(owner.GetType()), field => field.Info.SetValue(owner, field.Info.GetValue(before))));
    }

    private int IndexOf(string name, PathOptions options)
    {
        var at = IndexOfOwn(name, options);
        if (at < 0)
            at = Array.FindIndex(Views, view => view.JsonName == name);

        return at >= 0 ? at : Array.FindIndex(Views, view => name.Equals(view.JsonName, StringComparison.OrdinalIgnoreCase));
    }

    private int IndexOfOwn(string name, PathOptions options)
    {
        var spelled = Names(options);
        var at = Array.IndexOf(spelled, name);
        for (var index = 0; at < 0 && index < _members.Length; index++)
            at = _members[index].Name == name ? index : -1;
        for (var index = 0; at < 0 && index < _members.Length; index++)
            at = IsAlike(spelled[index]) || IsAlike(_members[index].Name) ? index : -1;

        return at;

        bool IsAlike(string other) => name.Equals(other, StringComparison.OrdinalIgnoreCase);
    }
}
