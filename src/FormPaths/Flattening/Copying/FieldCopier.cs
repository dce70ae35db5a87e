using System.Reflection;

namespace FormPaths;

/// <summary>Copies an object field by field, so that its private state comes along and none of its constructors or setters runs.</summary>
internal readonly struct FieldCopier(Copier copier)
{
    /// <summary>For an object that no path leads into.</summary>
    public object CopyFields(object original, CopySite at)
    {
        if (original is Array array)
            return CopyCells(array, at);

        var twin = copier.Pair(original, TypeFields.CloneOf(original));
        CopyInto(twin, original, at);
        return twin;
    }

    public object CopyObject(object original, ObjectContainer container, CopySite at)
    {
        var twin = copier.Pair(original, TypeFields.CloneOf(original));
        var (names, done) = (container.Names(copier.Options), new HashSet<FieldInfo>());
        var unbacked = new List<(Member Member, object? Value, object? Twin)>();
        foreach (var (index, view) in container.Views.Index())
        {
            if (view.Field is { } field && done.Add(field))
                field.SetValue(twin, CopyBacked(original, view, at, names[index]));
            else if (TryGetUnbacked(original, container, view, at, out var value))
                unbacked.Add((view.Member, value, CopyChild(original, value, at.Child(names[index]))));
        }

        CopyInto(twin, original, at, done);
        foreach (var (member, _, copy) in unbacked.Where(each => IsStillTheOriginals(twin, each.Member, each.Value, each.Twin)))
            twin = container.Put(twin, member, copy, new(copier.Options) { Path = at.Path.Append(member.Name) });

        return copier.Pair(original, twin);
    }

    public void CopyInto(object twin, object original, CopySite at, HashSet<FieldInfo>? done = null)
    {
        var subscribed = new List<FieldInfo>();
        foreach (var (field, isEvent) in TypeFields.Of(original.GetType()))
        {
            if (done?.Contains(field) == true || field.FieldType.IsPrimitive || field.GetValue(original) is not { } value)
                continue;

            if (isEvent)
                subscribed.Add(field);
            else if (!field.FieldType.IsPointer)
                field.SetValue(twin, Sharing.IsService(field, value) ? copier.TwinOf(value) ?? value : copier.Copy(value, at.Hidden));
        }

        foreach (var field in subscribed)
            field.SetValue(twin, Retarget((Delegate)field.GetValue(original)!, keepsOthers: false));
    }

    /// <summary>What called an object that was copied calls its copy.</summary>
    /// <param name="function">An event's subscribers, or any other delegate.</param>
    /// <param name="keepsOthers">False for an event, whose other subscribers listen to the original.</param>
    public Delegate? Retarget(Delegate function, bool keepsOthers)
    {
        Delegate? result = null;
        foreach (var each in function.GetInvocationList())
        {
            var target = copier.TwinOf(each.Target);
            if (target is not null && target != each.Target && Trimming.CanReflect)
                result = Delegate.Combine(result, each.Method.CreateDelegate(function.GetType(), target));
            else if (keepsOthers)
                result = Delegate.Combine(result, each);
        }

        return result;
    }

    // Its storage has no field that could be found, or is outside the object.
    private static bool IsStillTheOriginals(object twin, Member member, object? value, object? copy) =>
        !ReferenceEquals(value, copy) && member.GetBoxed(twin) is var held && (ReferenceEquals(held, value) || copy is null or ValueType);

    /// <summary>A computed member's getter is not run, unless trimming may have hidden its field.</summary>
    private bool TryGetUnbacked(object original, ObjectContainer container, MemberView view, CopySite at, out object? value)
    {
        value = null;
        var mayBeStored = !view.IsComputed || !Trimming.CanReflect || copier.Asks(at);
        var isWorthReading = view.Member.Shape is not LeafShape || view.Member.DeclaredType.IsArray || copier.Asks(at);
        if (!mayBeStored || !isWorthReading || !view.TryList(original, out value))
            return false;

        return !view.IsComputed || container.Stores(original, view.Member.Name, copier.Options) || IsHeldUnseen(original, view);
    }

    private static bool IsHeldUnseen(object original, MemberView view) => !Trimming.CanReflect && view.LiveContainerOf(original) is not null;

    private object? CopyBacked(object original, MemberView view, CopySite at, string name)
    {
        var value = view.Field!.GetValue(original);
        if (!copier.Asks(at) && (value is null || Sharing.IsShared(value.GetType())))
            return value;

        return CopyChild(original, value, at.Child(name));
    }

    /// <returns>Null, which resets a field of any type, for what is left out.</returns>
    private object? CopyChild(object owner, object? value, CopySite at) =>
        copier.TryCopyChild(owner, value, at, isRow: false, out var twin) ? twin : null;

    private Array CopyCells(Array original, CopySite at)
    {
        var twin = copier.Pair(original, (Array)original.Clone());
        foreach (var cell in ArrayCells.Of(original))
            twin.SetValue(copier.Copy(original.GetValue(cell), at.Hidden), cell);

        return twin;
    }
}
