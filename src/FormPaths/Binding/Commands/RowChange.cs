namespace FormPaths;

/// <summary>A command that changes one list's rows.</summary>
internal sealed class RowChange(FormTree tree, FormCommandKind kind, int list)
{
    // No posted key can have a bracket.
    private static ReadOnlySpan<byte> NewKey => "[new"u8;

    public int List => list;

    /// <summary>Why the list's bounds did not allow it, if they did not.</summary>
    public string? Refusal { get; private set; }

    /// <summary>Of the row that it names.</summary>
    private TextRange Key { get; init; }

    private Subtype? Subtype { get; init; }

    private bool MakesRow => kind is FormCommandKind.Add or FormCommandKind.Insert or FormCommandKind.Duplicate;

    public static bool IsChange(FormCommandKind kind) => kind <= FormCommandKind.Insert;

    /// <returns>Null if the command names no list or row of this model, or a row that cannot be made.</returns>
    public static RowChange? Find(FormTree tree, FormCommandKind kind, string? subtype, int field, NameWalker walker)
    {
        if (walker.Walk(CommandText.Subject(tree.Fields, field), tree.Fields[field].Source) != Arrival.Value)
            return null;

        var steps = walker.Steps;
        TextRange key = default;
        if (kind != FormCommandKind.Add && !TryLeaveRow(steps, out key))
            return null;

        var needsDefaultRow = kind is FormCommandKind.Add or FormCommandKind.Insert;
        Subtype? found = null;
        if (steps.Last.Plan.Row is not { } row || (needsDefaultRow && !CanMake(row, subtype, out found)))
            return null;

        var list = steps.Commit(field);
        tree[list].Flags |= NodeFlags.Declared;
        return new(tree, kind, list) { Key = key, Subtype = found };
    }

    /// <returns>The position that the command reports, or null if it was not carried out.</returns>
    public int? Apply(List<int> rows)
    {
        var position = kind == FormCommandKind.Add ? rows.Count : PositionOfKey(rows);
        var isJsonObject = tree[list].Plan.Kind == PlanKind.Json && !tree[list].Is(NodeFlags.JsonList);
        if (position < 0 || isJsonObject)
            return null;

        Refusal = CheckBounds(rows.Count(row => row != FormTree.None));
        if (Refusal is not null)
            return null;

        return kind switch
        {
            FormCommandKind.Add => Insert(rows, position, NewRow()),
            FormCommandKind.Insert => Insert(rows, position + 1, NewRow()),
            FormCommandKind.Duplicate => Insert(rows, position + 1, new RowCopier(tree).Copy(rows[position], tree.Fields.Store(NewKey))),
            FormCommandKind.Remove => Remove(rows, position),
            _ => Move(rows, position, kind == FormCommandKind.MoveUp ? -1 : 1),
        };
    }

    private static bool TryLeaveRow(NameSteps steps, out TextRange key)
    {
        // A dictionary's row is its entry, not the value in it.
        if (steps.Last.IsImplied)
            steps.StepBack();

        key = steps.Last.Key;
        if (steps.Last.Slot.Role != SlotRole.Row)
            return false;

        steps.StepBack();
        return true;
    }

    private static bool CanMake(Slot row, string? name, out Subtype? subtype)
    {
        subtype = null;
        if (row.PostedPlan is not ObjectPlan plan)
            return name is null && row.PostedPlan.Kind != PlanKind.Unbindable;
        if (name is null)
            return plan.Construction is not null;

        subtype = plan.FindSubtype(name);
        return subtype?.Shape.Construction is not null;
    }

    private static int Move(List<int> rows, int position, int step)
    {
        var other = position + step;
        while (other >= 0 && other < rows.Count && rows[other] == FormTree.None)
            other += step;
        if (other < 0 || other == rows.Count)
            return position;

        (rows[position], rows[other]) = (rows[other], rows[position]);
        return other;
    }

    private int PositionOfKey(List<int> rows) =>
        tree.FindRow(list, tree.Fields[Key]) is var row and not FormTree.None ? rows.IndexOf(row) : -1;

    private string? CheckBounds(int count)
    {
        var bounds = tree[list].Slot.Bounds;
        if (MakesRow && count >= bounds.Max)
            return tree.Messages.TooManyRows(bounds.Max);
        return kind == FormCommandKind.Remove && count <= bounds.Min ? tree.Messages.TooFewRows(bounds.Min) : null;
    }

    private int Insert(List<int> rows, int position, int row)
    {
        tree[row].Flags |= NodeFlags.Made;
        rows.Insert(position, row);
        return position;
    }

    private int Remove(List<int> rows, int position)
    {
        if (tree[list].Slot.KeepsHoles)
            rows[position] = FormTree.None;
        else
            rows.RemoveAt(position);
        return position;
    }

    private int NewRow()
    {
        tree.CountRows(1);
        var flags = NodeFlags.Marked | (tree[list].Plan.Kind == PlanKind.Dictionary ? NodeFlags.Pair : 0);
        var row = tree.AddRow(list, tree.Fields.Store(NewKey), flags, field: 0);
        if (Subtype is not null)
            tree.Retype(row, tree.Planner.For(Subtype.Shape));
        return row;
    }
}
