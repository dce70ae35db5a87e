namespace FormPaths;

/// <summary>Puts a field's value where its name has led, if that place takes such a value. Methods answer with the node, or none.</summary>
internal sealed class ValuePlacer(FormTree tree, NameSteps steps)
{
    private const string FileForText = "A file was posted for it, which is in Request.Form.Files. To bind it, make the member an IFormFile.";

    private readonly FieldList _fields = tree.Fields;

    /// <summary>The node that an <c>__Invariant</c> for the last field speaks of, if that field gave a value.</summary>
    public int LastLeaf { get; set; } = FormTree.None;

    private ref Step Last => ref steps.Last;

    public int Place(int field)
    {
        if (_fields[field].IsFile && _fields.File(field) is IKeptFile kept && !kept.IsFor(Last.Slot))
            return LoseFile(field);
        if (IsRepeatedName(field))
            steps.PushKeylessRow(Last.End);
        if (Last.Plan is UnbindablePlan { IsPassedOver: true } unbindable)
            return PassOver(field, unbindable.Remedy);
        if (!Last.Plan.TakesValues || (Last.End == 0 && steps.IsAtRoot))
            return PlaceOnBranch(field);
        if (Last.Plan.Kind == PlanKind.Leaf && _fields[field].IsFile)
            return PassOver(field, FileForText);
        if (StandsForNoFile(field))
            return PlaceNoFile(field);
        if (Last.Slot.Role == SlotRole.Row && IsTakenByEarlierSource(field))
            return FormTree.None;

        var node = steps.Commit(field);
        Add(node, field);
        LastLeaf = tree[node].Is(NodeFlags.Keyless) ? tree[node].Parent : node;
        return node;
    }

    /// <summary>For a name that goes on under a place whose insides are not the binder's to know.</summary>
    public int PlaceInside(int field) =>
        Last.Plan is UnbindablePlan { IsPassedOver: true } unbindable ? PassOver(field, unbindable.Remedy) : steps.Commit(field);

    /// <summary>Notes that the file which was kept for this place cannot be had.</summary>
    public int LoseFile(int field)
    {
        var node = steps.Commit(field);
        tree[node].Flags |= NodeFlags.LostFile;
        return node;
    }

    /// <summary>Lists a name that led nowhere.</summary>
    public int LeaveUnbound(int field)
    {
        if (Last.Plan is ObjectPlan { Construction: null, Subtypes: [] } && !steps.IsAtRoot)
            tree.Planner.Report(Last.Slot, ObjectBuilder.NoConstructor);
        if (SaysCountIsZero(field))
            tree[steps.Commit(field)].Flags |= NodeFlags.Declared;
        tree.Strays.AddUnbound(field);
        return FormTree.None;
    }

    /// <summary>Adds a value to a node, and notes on its row if it is not the first.</summary>
    public void Add(int node, int field)
    {
        var isRepeat = tree[node].HasValue;
        var isAdded = tree.AddValue(node, field);
        if (isRepeat && isAdded && tree[node].Leaf is not { IsCheckbox: true })
            tree[RowAbove(node)].Flags |= NodeFlags.Repeats;
    }

    // To MVC any name under a list says that the list was on the form. This is the one that pages post to say so.
    private bool SaysCountIsZero(int field)
    {
        if (Last.Plan.Kind != PlanKind.List || Last.End <= 0 || !_fields.Value(field).SequenceEqual("0"u8))
            return false;

        var rest = _fields.Name(field)[Last.End..];
        return rest.Spells(".Count") || rest.Spells(".Length");
    }

    // MVC gives a list with no prefix what a form posts under the empty name.
    private bool IsRepeatedName(int field) =>
        Last.Plan is { Kind: PlanKind.List, Row.PostedPlan.TakesValues: true } && (Last.End > 0 || tree.SourceOf(field).Kind == SourceKind.Form);

    // A blank under a list's own name is how a page without FormPaths says that it has no rows.
    private int PlaceOnBranch(int field)
    {
        var isNamedList = Last.Plan.Row is not null && Last.End > 0;
        if (!isNamedList || !AbsentValue.Is(_fields.Value(field)))
            return LeaveUnbound(field);

        var list = steps.Commit(field);
        tree[list].Flags |= NodeFlags.Declared;
        return list;
    }

    // Text for a file leaves a stored one as it is. But a form that is not multipart posts a chosen file's name, which is an error.
    private bool StandsForNoFile(int field)
    {
        var isTextForFile = Last.Plan.Kind == PlanKind.File && !_fields[field].IsFile;
        return isTextForFile && (AbsentValue.Is(_fields.Value(field)) || tree.SourceOf(field).CarriesFiles);
    }

    private int PlaceNoFile(int field)
    {
        if (!AbsentValue.Is(_fields.Value(field)))
            tree.Strays.AddUnbound(field);

        // As in MVC it makes no list, and no object around it. A row keeps its place.
        var hasOwner = steps.ParentNode != FormTree.None || steps.ParentSlot!.Role == SlotRole.Row;
        if (Last.Is(NodeFlags.Keyless) || (Last.Slot.Role == SlotRole.Member && !hasOwner))
            return CommitRow(field);

        // A blank is what a file input posts, so it counts as one of its row's fields.
        var node = steps.Commit(field);
        if (_fields.Value(field).IsBlank())
            Add(node, field);
        return node;
    }

    private int PassOver(int field, string remedy)
    {
        tree.Planner.Report(Last.Slot, remedy);
        tree.Strays.AddUnbound(field);
        return CommitOwner(field);
    }

    // As in MVC, a name that gives no value still shows that its object is there.
    private int CommitOwner(int field)
    {
        while (!steps.IsAtRoot && Last.Plan.Kind != PlanKind.Object && !Last.Is(NodeFlags.Pair))
            steps.StepBack();
        return steps.Commit(field);
    }

    private int CommitRow(int field)
    {
        steps.StepBack();
        while (Last.Slot.Role == SlotRole.Member && steps.ParentSlot!.Plan.Kind != PlanKind.Entry)
            steps.StepBack();
        return steps.Commit(field);
    }

    // A list filled through a repeated name is one value, and as with a leaf the first source has it.
    private bool IsTakenByEarlierSource(int field)
    {
        var list = steps.ParentNode;
        if (list == FormTree.None || tree[list].RowCount == 0)
            return false;

        ref var first = ref tree[tree[list].FirstRow];
        var isOneValue = Last.Is(NodeFlags.Keyless) || first.Is(NodeFlags.Keyless);
        return isOneValue && _fields[first.Field].Source != _fields[field].Source;
    }

    private int RowAbove(int node)
    {
        while (node != FormTree.Root && (tree[node].Slot.Role != SlotRole.Row || tree[node].Is(NodeFlags.JsonProperty)))
            node = tree[node].Parent;
        return node;
    }
}
