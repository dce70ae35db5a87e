namespace FormPaths;

/// <summary>A posted command on its way: found while fields are sorted, and carried out when its list is arranged.</summary>
internal sealed class RowCommand(FormTree tree)
{
    private FormCommandKind _kind;
    private Subtype? _subtype;
    private TextRange _key;
    private string? _refusal;
    private int _count;
    private bool _isForAnotherModel;

    /// <summary>The node of its list, or none.</summary>
    public int List { get; private set; } = FormTree.None;

    /// <summary>What was done. Null until then, and for a command that was refused or was another model's.</summary>
    public FormCommand? Result { get; private set; }

    /// <summary>The ModelState key of the list that was changed.</summary>
    public string? ListKey { get; private set; }

    public void Read(int field, NameWalker walker)
    {
        var (name, (verb, subtype)) = (CommandText.Subject(tree.Fields, field), CommandText.Action(tree.Fields, field));
        FormCommandKind? kind = (verb, subtype) switch
        {
            (CommandText.Add, _) => FormCommandKind.Add,
            (CommandText.Remove, null) => FormCommandKind.Remove,
            (CommandText.Up, null) => FormCommandKind.MoveUp,
            (CommandText.Down, null) => FormCommandKind.MoveDown,
            _ => null,
        };
        List = FormTree.None;
        if (++_count > 1 || kind is null)
            return;

        _kind = kind.Value;
        if (walker.Walk(name, tree.Fields[field].Source) != Arrival.Value)
        {
            _isForAnotherModel = Array.Exists(tree.Setup.Others, other => other.EndIn(tree.Fields[name]) >= 0);
            return;
        }

        var steps = walker.Steps;
        if (_kind != FormCommandKind.Add)
        {
            // A dictionary's row is its entry, not the value in it.
            if (steps.Last.IsImplied)
                steps.StepBack();
            if (steps.Last.Slot.Role != SlotRole.Row)
                return;

            _key = steps.Last.Key;
            steps.StepBack();
        }

        if (steps.Last.Plan.Row is { } row && (_kind != FormCommandKind.Add || CanMake(row, subtype)))
        {
            List = steps.Commit(field);
            tree[List].Flags |= NodeFlags.Declared;
        }
    }

    /// <param name="rows">The list's rows in order, with holes where it keeps them.</param>
    public void Apply(List<int> rows)
    {
        var (bounds, count) = (tree[List].Slot.Bounds, rows.Count(row => row != FormTree.None));
        var position = _kind == FormCommandKind.Add ? rows.Count : tree.FindRow(List, tree.Fields[_key]) is var found and not FormTree.None ? rows.IndexOf(found) : -1;
        if (position < 0 || (tree[List].Plan.Kind == PlanKind.Json && !tree[List].Is(NodeFlags.JsonList)))
            return;

        _refusal = _kind == FormCommandKind.Add && count >= bounds.Max ? tree.Messages.TooManyRows(bounds.Max)
            : _kind == FormCommandKind.Remove && count <= bounds.Min ? tree.Messages.TooFewRows(bounds.Min)
            : null;
        if (_refusal is not null)
            return;

        if (_kind == FormCommandKind.Add)
            rows.Add(NewRow());
        else if (_kind != FormCommandKind.Remove)
            position = Move(rows, position, _kind == FormCommandKind.MoveUp ? -1 : 1);
        else if (tree[List].Slot.KeepsHoles)
            rows[position] = FormTree.None;
        else
            rows.RemoveAt(position);

        var list = Location.Of(tree, List);
        (Result, ListKey) = (new(_kind, list.Path, position), list.Key);
    }

    /// <summary>For a command that a lock has undone, so that the page does not announce it.</summary>
    public void Undo(int list)
    {
        if (List == list)
            Result = null;
    }

    /// <summary>After arranging, makes an error of a command that was not carried out.</summary>
    public void ReportRefusal()
    {
        if (Result is null && !_isForAnotherModel)
            tree.Errors.Add(_refusal is null ? 0 : List, _refusal ?? tree.Messages.BadCommand);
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

    private bool CanMake(Slot row, string? subtype)
    {
        if (row.PostedPlan is not ObjectPlan plan)
            return subtype is null && row.PostedPlan.Kind != PlanKind.Unbindable;

        _subtype = subtype is null ? null : plan.FindSubtype(subtype);
        return subtype is null ? plan.Construction is not null : _subtype?.Shape.Construction is not null;
    }

    private int NewRow()
    {
        tree.CountRows(1);
        var flags = NodeFlags.Marked | (tree[List].Plan.Kind == PlanKind.Dictionary ? NodeFlags.Pair : 0);
        var row = tree.AddRow(List, tree.Fields.Store("[new"u8), flags, field: 0);
        if (_subtype is not null)
            tree.Retype(row, tree.Planner.For(_subtype.Shape));
        return row;
    }
}
