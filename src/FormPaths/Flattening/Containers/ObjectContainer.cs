using System.Collections.Concurrent;
using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text.Json;

namespace FormPaths;

/// <summary>An object's public properties and fields. One that only a constructor sets is changed by making the object anew.</summary>
internal sealed class ObjectContainer(ObjectShape shape) : Container
{
    private readonly Member[] _members = [.. shape.Members.Where(member => member.CanGet)];
    private readonly ConcurrentDictionary<JsonNamingPolicy, string[]> _spellings = new();

    public ObjectShape Shape => shape;

    public Member? Find(PathSegment segment, PathOptions options)
    {
        var (name, spelled) = (segment.Name, Names(options));
        var at = Array.IndexOf(spelled, name);
        for (var index = 0; at < 0 && index < _members.Length; index++)
            at = _members[index].Name == name ? index : -1;
        for (var index = 0; at < 0 && index < _members.Length; index++)
            at = name.Equals(spelled[index], StringComparison.OrdinalIgnoreCase) || name.Equals(_members[index].Name, StringComparison.OrdinalIgnoreCase) ? index : -1;
        return at < 0 ? null : _members[at];
    }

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
            yield return (names[index], _members[index].GetBoxed(container));
    }

    public override Type TypeAt(PathSegment segment, Journal journal) =>
        Find(segment, journal.Options)?.DeclaredType ?? throw journal.Fail($"{shape.Type.Name} has no member '{segment}'.");

    public override PathSegment Spell(PathSegment segment, PathOptions options) => Find(segment, options) is { } member ? Names(options)[Array.IndexOf(_members, member)] : segment;

    public override object Put(object container, PathSegment segment, object? value, Journal journal) => Put(container, Find(segment, journal.Options)!, value, journal);

    public object Put(object container, Member member, object? value, Journal journal)
    {
        if (!member.CanSet)
            return member.Parameter is null ? throw journal.Fail($"{member} has no public setter.") : Reconstruct(container, member, value);

        var (owner, old) = (container, member.GetBoxed(container));
        member.SetBoxed(ref owner, value);
        journal.OnRollBack(member, container, old);
        return owner;
    }

    /// <summary>A member cannot go, so it gets its type's default.</summary>
    public override object Remove(object container, PathSegment segment, Journal journal) => Put(container, segment, null, journal);

    public override object Clone(object container, Journal journal) => MemberwiseClone(container);

    // The clone still shares a get-only list with the original, and only its own field can be pointed at the copy.
    public override object PutCopy(object clone, PathSegment segment, object? copy, Journal journal)
    {
        if (Find(segment, journal.Options) is not { CanSet: false } member || FieldBehind(clone, member) is not { } field || !field.FieldType.IsInstanceOfType(copy))
            return Put(clone, segment, copy, journal);

        field.SetValue(clone, copy);
        return clone;
    }

    public override bool Stores(object container, PathSegment segment, PathOptions options) =>
        Find(segment, options) is { } member && (member.CanSet || member.Parameter is not null || FieldBehind(container, member) is not null);

    [UnsafeAccessor(UnsafeAccessorKind.Method, Name = nameof(MemberwiseClone))]
    private static extern object MemberwiseClone(object original);

    [UnconditionalSuppressMessage(Trimming.Category, "IL2075", Justification = "If the field's metadata was trimmed, the member counts as read-only, and writing it throws.")]
    private static FieldInfo? FieldBehind(object owner, Member member)
    {
        var value = member.DeclaredType.IsValueType ? null : member.GetBoxed(owner);
        for (var type = Of(value) is null ? null : owner.GetType(); type is not null; type = type.BaseType)
        {
            var fields = type.GetFields(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly);
            if (Array.Find(fields, field => !field.FieldType.IsValueType && ReferenceEquals(field.GetValue(owner), value) && IsPrivateTo(field, member)) is { } found)
                return found;
        }

        return null;
    }

    // A computed member that returns another member's value must not be taken to own that one's field.
    private static bool IsPrivateTo(FieldInfo field, Member member) => field.Name is ['<', ..] ? field.Name.StartsWith($"<{member.Name}>", StringComparison.OrdinalIgnoreCase) : !field.IsPublic || field.Name == member.Name;

    private string[] Names(PathOptions options) => options.NamingPolicy is { } policy
        ? _spellings.GetOrAdd(policy, static (key, members) => [.. members.Select(member => key.ConvertName(member.Name))], _members)
        : [.. _members.Select(member => member.Name)];

    private object Reconstruct(object original, Member changed, object? value)
    {
        var made = shape.Construction!.Create([.. shape.Construction.Parameters.Select(parameter =>
            parameter.Member?.Name == changed.Name ? value : parameter.Member is { CanGet: true } member ? member.GetBoxed(original) : parameter.Default)]);
        foreach (var member in _members.Where(member => member.Parameter is null))
        {
            if (member.CanSet)
                member.SetBoxed(ref made, member.GetBoxed(original));
            else
                FieldBehind(original, member)?.SetValue(made, member.GetBoxed(original));
        }

        return made;
    }
}
