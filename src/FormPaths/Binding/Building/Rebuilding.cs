using System.Reflection;

namespace FormPaths;

/// <summary>An object that is already there, on its way to being made again with some of its constructor's arguments changed.</summary>
internal sealed class Rebuilding(ObjectPlan plan, object old)
{
    public object?[] Arguments { get; } = ArgumentsOf(plan, old);

    /// <summary>False if the form only echoed the values, so that the object itself can stay.</summary>
    public bool HasChanges { get; private set; }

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
        HasChanges |= isValue ? !Equals(argument, value) : !ReferenceEquals(argument, value);
        argument = value;
    }

    /// <summary>Gives the new object what its constructor did not, whether that binds or not.</summary>
    public object WithOtherValues(object made)
    {
        var unchanged = new Lazy<object>(() => plan.Construction!.Create(ArgumentsOf(plan, old)));
        foreach (var member in ((ObjectShape)plan.Shape!).Members.Where(member => member is { CanGet: true, Parameter: null }))
        {
            // A get-only value that the old arguments would give again follows from them, and so must follow the new ones.
            if (member.CanSet)
                member.SetBoxed(ref made, member.GetBoxed(old));
            else if (StorageOf(member) is { } storage && (!storage.IsInitOnly || !Equals(storage.GetValue(old), storage.GetValue(unchanged.Value))))
                storage.SetValue(made, storage.GetValue(old));
        }

        return made;
    }

    private static object?[] ArgumentsOf(ObjectPlan plan, object value) => Array.ConvertAll(
        plan.Construction!.Parameters, parameter => parameter.Member is { CanGet: true } member ? member.GetBoxed(value) : parameter.Default);

    private static FieldInfo? StorageOf(Member member) => Trimming.CanReflect
        ? member.Info?.DeclaringType?.GetField($"<{member.Name}>k__BackingField", BindingFlags.Instance | BindingFlags.NonPublic)
        : null;
}
