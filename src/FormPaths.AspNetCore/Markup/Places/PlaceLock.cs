namespace FormPaths.AspNetCore;

/// <summary>What the request's locks say of one place on the page. A page with no locks has none of these.</summary>
internal sealed class PlaceLock
{
    private readonly BoundForm[] _forms;
    private readonly Locks? _locks;
    private readonly Guard? _guard;

    private PlaceLock(BoundForm[] forms, Locks? locks, Guard? guard) => (_forms, _locks, _guard) = (forms, locks, guard);

    public bool IsLocked => IsKey ? MustStay : _guard?.IsLocked == true;

    /// <summary>Whether a row may not be removed.</summary>
    public bool MustStay => _guard?.MustStay == true;

    /// <summary>Whether it is a locked member or lies in one, so that nothing at all of it is posted.</summary>
    public bool IsSealed => _guard?.IsSealed == true;

    // A dictionary's row and its key have the guard of its value. Another key would leave the row out.
    private bool IsKey { get; init; }

    /// <summary>For a view's model, which may be a form's, a part of one, or a page that has one.</summary>
    public static PlaceLock? Of(BoundForm[] lockedForms, object? value)
    {
        if (lockedForms is [])
            return null;

        foreach (var form in value is null ? [] : lockedForms)
        {
            var locks = StoredData.Find(form.Tree)!.Locks!;
            if ((form.Has(value!) ? locks.Root : locks.Find(value)) is { } guard)
                return new(lockedForms, locks, guard);
        }

        return new(lockedForms, null, null);
    }

    public PlaceLock? Step(Place owner, Slot slot, object? value, string? key = null)
    {
        if (_guard is null)
            return Of(_forms, value);
        if (owner.Plan.Kind == PlanKind.Entry)
            return new(_forms, _locks, _guard) { IsKey = slot.Index == 0 };
        if (value is not KeyValuePair<object?, object?> pair)
            return new(_forms, _locks, _locks!.Step(_guard, owner.Plan, slot, value, key));

        var name = pair.Key is null ? null : DictionaryEntries.KeyText(owner.Plan, pair.Key);
        return new(_forms, _locks, _locks!.Step(_guard, owner.Plan, slot.Plan.Members[1], pair.Value, name));
    }

    /// <summary>A hidden id goes on posting, since a handler may need it to find the stored object.</summary>
    public bool Disables(bool isHidden) => IsLocked && !(isHidden && _guard is { IsId: true, Parent.IsSealed: false });

    /// <summary>Differs between lists whose new rows are locked differently, and so cannot share a template.</summary>
    public static string DescribeNewRows(Place list)
    {
        if (list.Lock is null)
            return "";

        var rows = RowSource.New(list).Select(row => list.Row("", row.Value).Lock?._guard);
        return string.Join(';', rows.Select(row => string.Join(',', row is null ? [] : LockedIn(row, row.Path.Steps.Length))));
    }

    private static IEnumerable<string> LockedIn(Guard guard, int start) => guard.IsLocked
        ? [FormPath.Create(guard.Path.Steps.AsSpan(start)).ToString()]
        : guard.Parts.SelectMany(part => LockedIn(part, start));
}
