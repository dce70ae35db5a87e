namespace FormPaths;

/// <summary>What a slot holds before the form is bound to it.</summary>
/// <param name="Value">An object, list or dictionary that can be filled in place, if any.</param>
/// <param name="MayReplace">Whether the slot can be given another.</param>
internal readonly record struct Current(object? Value, bool MayReplace)
{
    public static Current Nothing => new(null, MayReplace: true);

    /// <summary>Whether the value takes an object's members, instead of a new object.</summary>
    public bool IsFilledAs(ObjectPlan plan)
    {
        var shape = (ObjectShape)plan.Shape!;
        if (!shape.Type.IsInstanceOfType(Value))
            return false;

        var hasConstructorToRun = plan.IsMadeAnew || (plan.Construction is { Parameters.Length: > 0 } && shape.IsZero(Value));
        return !(MayReplace && hasConstructorToRun);
    }
}
