namespace FormPaths.AspNetCore;

/// <summary>One column of a list's table.</summary>
/// <param name="Owners">The members that lead from the row to the object that has it.</param>
/// <param name="Member">Null where the row is itself one value.</param>
/// <param name="Heading">Its heading.</param>
internal sealed record TableColumn(Slot[] Owners, EditorMember? Member, string Heading);

/// <summary>Which of a row's members are columns. The others go beneath the row.</summary>
internal sealed class TableLayout
{
    private readonly PageState _page;
    private readonly Editor _editor;
    private readonly HashSet<string> _placed = [];
    private readonly Dictionary<Plan, EditorMember[]> _beneath = [];

    private TableLayout(PageState page, Editor editor) => (_page, _editor) = (page, editor);

    public List<TableColumn> Columns { get; } = [];

    /// <summary>The hidden members of the row and of the objects that its columns reach into.</summary>
    public List<TableColumn> Hidden { get; } = [];

    /// <summary>Whether the rows are of several types, and so have a first column that says which.</summary>
    public bool HasKinds { get; private init; }

    /// <summary>Null for rows that have nothing to put in a column.</summary>
    public static TableLayout? Of(PageState page, Editor editor, Plan list)
    {
        var row = list.Row!;
        var layout = new TableLayout(page, editor) { HasKinds = row.Plan is ObjectPlan { Subtypes.Length: > 0 } };
        if (row.Plan.Kind is PlanKind.Object or PlanKind.Entry && page.TraitsOf(row).Template is null)
            layout._placed.UnionWith(layout.PlaceAll(row.Plan));
        else if (row.Plan.Kind == PlanKind.Leaf && editor.FitsCell(row))
            layout.Columns.Add(new([], null, ""));
        return layout.Columns.Count > 0 || layout.HasKinds ? layout : null;
    }

    /// <summary>For a row of this type, which may be a subtype.</summary>
    public EditorMember[] Beneath(Plan row)
    {
        if (!_beneath.TryGetValue(row, out var members))
            _beneath[row] = members = Array.FindAll(_editor.Members.Of(row), member => !_placed.Contains(member.Slot.Name));
        return members;
    }

    // A group needs its heading, so it goes beneath.
    private IEnumerable<string> PlaceAll(Plan row) =>
        _editor.Members.Of(row).Where(member => member.Group is null && TryPlace([], member)).Select(member => member.Slot.Name);

    private bool TryPlace(Slot[] owners, EditorMember member)
    {
        if (member.Shows == Shows.Hidden || _editor.FitsCell(member.Slot))
        {
            (member.Shows == Shows.Hidden ? Hidden : Columns).Add(new(owners, member, HeadingOf(owners, member.Slot)));
            return true;
        }

        if (!IsFlat(member.Slot, owners))
            return false;

        foreach (var inner in _editor.Members.Of(member.Slot.Plan))
            TryPlace([.. owners, member.Slot], inner);
        return true;
    }

    // An object of nothing but single values lends them to the row.
    private bool IsFlat(Slot slot, Slot[] owners)
    {
        var isPlain = slot.Plan is ObjectPlan { Subtypes: [], Construction: not null } && _page.TraitsOf(slot).Template is null;
        if (!isPlain || Array.Exists(owners, owner => owner.Plan == slot.Plan))
            return false;
        return _editor.Members.Of(slot.Plan).All(inner => _editor.FitsCell(inner.Slot) || IsFlat(inner.Slot, [.. owners, slot]));
    }

    // A member that has no name of its own to show needs its owner's, as City does Supplier's. So do those of two addresses.
    private string HeadingOf(Slot[] owners, Slot member)
    {
        var own = _page.TraitsOf(member).Label;
        var needsOwner = owners is [.., { Member: not null }] && (own == member.Name || HasTwin(owners[^1]));
        return needsOwner ? $"{_page.TraitsOf(owners[^1]).Label}: {own}" : own;
    }

    private static bool HasTwin(Slot owner) => owner.Member!.Owner.Members.Count(each => each.DeclaredType == owner.DeclaredType) > 1;
}
