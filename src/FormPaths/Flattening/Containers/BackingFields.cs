using System.Collections;
using System.Reflection;

namespace FormPaths;

/// <summary>Finds the field in which a member of one type keeps its value.</summary>
internal sealed class BackingFields(Type type, MemberView[] views)
{
    private FieldInfo[] HiddenFields =>
        field ??= [.. TypeFields.Of(type).Select(each => each.Info).Where(info => !Array.Exists(views, view => view.Field == info))];

    /// <summary>The field that has the member's name, or else the only one of no member that has its value or its rows.</summary>
    public FieldInfo? Of(object owner, MemberView view)
    {
        if (view.Field is not null || HiddenFields is [])
            return view.Field;
        if (!view.TryRead(owner, out var value) || value is null)
            return null;

        var same = Array.FindAll(HiddenFields, field => IsSame(field.GetValue(owner), value));
        if (same is [])
            same = Array.FindAll(HiddenFields, field => HaveSameRows(field.GetValue(owner), value));

        return same is [var only] ? only : null;
    }

    public static bool HaveSameRows(object? first, object? second)
    {
        if (first is not (IEnumerable some and not string) || second is not IEnumerable others || StockCollections.IsQuery(first))
            return false;

        return some.Cast<object?>().SequenceEqual(others.Cast<object?>(), EqualityComparer<object?>.Create(IsSame));
    }

    private static bool IsSame(object? first, object? second) =>
        ReferenceEquals(first, second) || (first is ValueType or string && first.Equals(second));

    /// <summary>The field that holds the container which a getter gives.</summary>
    public FieldInfo? Behind(object owner, Member member)
    {
        var view = views.First(each => each.Member == member);
        if (member.DeclaredType.IsValueType || !view.TryList(owner, out var value) || Container.Of(value) is null)
            return null;

        return TypeFields.Of(owner.GetType()).Select(field => field.Info)
            .FirstOrDefault(field => !field.FieldType.IsValueType && ReferenceEquals(field.GetValue(owner), value) && IsPrivateTo(field, member));
    }

    // A computed member that returns another member's value must not be taken to own that one's field.
    private static bool IsPrivateTo(FieldInfo field, Member member) => field.Name is ['<', ..]
        ? field.Name.StartsWith($"<{member.Name}>", StringComparison.OrdinalIgnoreCase)
        : !field.IsPublic || field.Name == member.Name;
}
