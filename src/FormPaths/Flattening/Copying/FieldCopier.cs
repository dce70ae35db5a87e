using System.Reflection;

namespace FormPaths;

/// <summary>Copies an object field by field, so that its private state comes along and none of its constructors or setters runs.</summary>
internal sealed class FieldCopier(Copier copier)
{
    /// <summary>For an object that no path leads into.</summary>
    public object CopyFields(object original, CopySite at)
    {
        if (original is Array array)
            return CopyCells(array, at);

        var twin = copier.Pair(original, TypeFields.CloneOf(original));
        CopyHidden(twin, original, at);
        return twin;
    }

    public object CopyObject(object original, ObjectContainer container, CopySite at)
    {
        LoadLazyMembers(original, container, at);
        var twin = copier.Pair(original, TypeFields.CloneOf(original));

        // A struct is copied again when it is stored. Without fields, a member may be set by making the object anew.
        if (original is ValueType || !Trimming.CanReflect)
            return copier.Pair(original, CopyMembers(twin, original, container, at));

        (at.IsHidden ? copier.Queue.Hidden : copier.Queue.Visible).Enqueue(() => CopyMembers(twin, original, container, at));
        return twin;
    }

    /// <summary>Copies the fields that are not done yet, after all that a path reaches.</summary>
    public void CopyHidden(object twin, object original, CopySite at, HashSet<FieldInfo>? done = null)
    {
        var fields = Array.FindAll(TypeFields.Of(original.GetType()), field => done?.Contains(field.Info) != true && MayHoldObject(field.Info));
        if (original is ValueType)
            CopyHidden(twin, original, at, fields);
        else if (fields is not [])
            copier.Queue.Hidden.Enqueue(() => CopyHidden(twin, original, at, fields));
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

    private static bool MayHoldObject(FieldInfo field) => field.FieldType is { IsPrimitive: false, IsPointer: false, IsEnum: false };

    private void CopyHidden(object twin, object original, CopySite at, TypeField[] fields)
    {
        foreach (var (field, isEvent) in fields)
        {
            if (field.GetValue(original) is not { } value)
                continue;

            if (value is Delegate function && original is not ValueType)
                copier.Queue.Last.Push(() => field.SetValue(twin, Retarget(function, keepsOthers: !isEvent)));
            else
                field.SetValue(twin, Sharing.IsService(field, value) ? copier.TwinOf(value) ?? value : copier.Copy(value, at.Hidden));
        }
    }

    // A loader that both would share, such as EF Core's, fills a member only for the first that asks.
    private void LoadLazyMembers(object original, ObjectContainer container, CopySite at)
    {
        foreach (var (view, name) in container.Views.Zip(container.Names(copier.Options)).Where(each => each.First.MayBeLazy))
        {
            if (at.IsHidden || !Veto.Refuses(copier.Options, at.Path.Append(name), view.Field!.GetValue(original), original))
                view.TryRead(original, out _);
        }
    }

    private object CopyMembers(object twin, object original, ObjectContainer container, CopySite at)
    {
        var (names, done) = (container.Names(copier.Options), new HashSet<FieldInfo>());
        var unbacked = new List<(Member Member, object? Value, object? Twin)>();
        foreach (var (index, view) in container.Views.Index())
        {
            // A leaf needs no copy, so its getter is run only if it may have to be left out.
            var isWorthReading = view.Member.Shape is not LeafShape || view.Member.DeclaredType.IsArray || copier.Asks(at);
            if ((isWorthReading ? container.Fields.Of(original, view) : view.Field) is { } field && done.Add(field))
                field.SetValue(twin, CopyBacked(original, view, field, at, names[index]));
            else if (isWorthReading && IsStoredElsewhere(original, view) && view.TryRead(original, out var value))
                unbacked.Add((view.Member, value, CopyChild(original, value, at, names[index])));
        }

        CopyHidden(twin, original, at, done);
        if (original is not ValueType && Trimming.CanReflect && unbacked is not [])
            copier.Queue.Last.Push(() => SetUnbacked(twin, container, unbacked, at));
        else
            twin = SetUnbacked(twin, container, unbacked, at);

        return twin;
    }

    // Trimming may have hidden the field of a member that only seems computed.
    private static bool IsStoredElsewhere(object original, MemberView view) =>
        !view.IsComputed || (!Trimming.CanReflect && view.LiveContainerOf(original) is not null);

    /// <summary>Where copying the fields has not given a member its copy, its setter does.</summary>
    private object SetUnbacked(object twin, ObjectContainer container, List<(Member Member, object? Value, object? Twin)> members, CopySite at)
    {
        foreach (var (member, value, copy) in members.Where(each => !ReferenceEquals(each.Value, each.Twin)))
        {
            if (copy is null or ValueType || ReferenceEquals(member.GetBoxed(twin), value))
                twin = container.Put(twin, member, copy, new(copier.Options) { Path = at.Path.Append(member.Name) });
        }

        return twin;
    }

    private object? CopyBacked(object owner, MemberView view, FieldInfo field, CopySite at, string name)
    {
        var value = field.GetValue(owner);
        var copy = CopyChild(owner, value, at, name);
        if (copy is not null)
            return field.FieldType.IsInstanceOfType(copy) ? copy : throw Copier.CannotCopy(value!, at.Child(name));

        // Behind a getter alone, a collection that is left out is empty, since no one could replace a null.
        return view.Member.CanSet || value is null ? null : EmptyLike(value, field.FieldType);
    }

    private static object? EmptyLike(object value, Type type)
    {
        var empty = Container.Of(value) switch
        {
            ListContainer list => list.Shape.CreateLike(value, []),
            DictionaryContainer { Shape: var shape } => shape.FinishLike(value, shape.StartLike(value)),
            _ => null,
        };
        return type.IsInstanceOfType(empty) ? empty : null;
    }

    /// <returns>Null, which resets a field of any type, for what is left out.</returns>
    private object? CopyChild(object owner, object? value, CopySite at, string name)
    {
        if (!copier.Asks(at) && (value is null || Sharing.IsShared(value.GetType())))
            return value;

        return copier.TryCopyChild(owner, value, at.Child(name), isRow: false, out var twin) ? twin : null;
    }

    private Array CopyCells(Array original, CopySite at)
    {
        var twin = copier.Pair(original, (Array)original.Clone());
        foreach (var cell in ArrayCells.Of(original))
            twin.SetValue(copier.Copy(original.GetValue(cell), at.Hidden), cell);

        return twin;
    }
}
