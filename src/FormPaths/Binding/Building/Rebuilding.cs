using System.Collections;
using System.Reflection;

namespace FormPaths;

/// <summary>An object that is already there, on its way to being made again with some of its constructor's arguments changed.</summary>
internal sealed class Rebuilding(ObjectPlan plan, object old)
{
    private const BindingFlags OwnFields = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;

    private readonly List<Member> _changed = [];

    public object?[] Arguments { get; } = ArgumentsOf(plan, old);

    /// <summary>False if the form only echoed the values, so that the object itself can stay.</summary>
    public bool HasChanges => _changed.Count > 0;

    public static bool IsConstructorOnly(Slot member) => member is { Parameter: not null, Member.Info: PropertyInfo { SetMethod: null } };

    public Current CurrentOf(Slot member)
    {
        var value = Arguments[member.Parameter!.Position];
        return member.IsCopy(old, value) ? Current.Nothing : new(value, MayReplace: true);
    }

    public void Change(Slot member, object? value)
    {
        ref var argument = ref Arguments[member.Parameter!.Position];
        var isValue = member.Plan.Kind == PlanKind.Leaf || member.DeclaredType.IsValueType;
        var isSame = isValue ? Equals(argument, value) : ReferenceEquals(argument, value);
        var isBlankAsBefore = value is null && argument is string text && string.IsNullOrWhiteSpace(text);
        if (isSame || isBlankAsBefore)
            return;

        _changed.Add(member.Member!);
        argument = value;
    }

    /// <summary>Gives the new object the state that its constructor did not, whether that binds or not.</summary>
    public object WithOtherValues(object made)
    {
        if (!Trimming.CanReflect)
            return WithSettableValues(made);

        // A field that the old arguments would give again follows from them, and so must follow the new ones.
        var unchanged = plan.Construction!.Create(ArgumentsOf(plan, old));
        var wanted = _changed.ConvertAll(member => Contents(member.GetBoxed(made)));
        for (var type = plan.Shape!.Type; type is not null; type = type.BaseType)
        {
            foreach (var field in type.GetFields(OwnFields).Where(field => !Equals(field.GetValue(old), field.GetValue(unchanged))))
                CopyUnlessItUndoes(field, made, wanted);
        }

        return made;
    }

    private static object?[] ArgumentsOf(ObjectPlan plan, object value) => Array.ConvertAll(
        plan.Construction!.Parameters, parameter => parameter.Member is { CanGet: true } member ? member.GetBoxed(value) : parameter.Default);

    private static List<object?> Contents(object? value) => value is IEnumerable rows and not string ? [.. rows.Cast<object?>()] : [value];

    // A constructor's own copy of a list differs each time, but is the very thing that was changed.
    private void CopyUnlessItUndoes(FieldInfo field, object made, List<List<object?>> wanted)
    {
        var fresh = field.GetValue(made);
        field.SetValue(made, field.GetValue(old));
        if (!_changed.Zip(wanted).All(each => Contents(each.First.GetBoxed(made)).SequenceEqual(each.Second)))
            field.SetValue(made, fresh);
    }

    private object WithSettableValues(object made)
    {
        foreach (var member in ((ObjectShape)plan.Shape!).Members.Where(member => member is { CanGet: true, CanSet: true, Parameter: null }))
            member.SetBoxed(ref made, member.GetBoxed(old));
        return made;
    }
}
