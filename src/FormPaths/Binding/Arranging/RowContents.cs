namespace FormPaths;

/// <summary>Tells from what a row holds whether it is what is left of a deleted row, or two rows in one. For rows not yet arranged.</summary>
internal sealed class RowContents(FormTree tree)
{
    private readonly FieldList _fields = tree.Fields;
    private (int Start, int End)? _companions;

    /// <summary>Whether it holds nothing but the hidden <c>false</c> that MVC writes for each checkbox.</summary>
    public bool IsLeftOver(int row) => HoldsOnlyCompanions(row, 0, _fields.Count);

    /// <summary>Without markers a lone <c>false</c> may be a real answer, so it must also stand where MVC puts companions.</summary>
    public void RemoveLeftOvers(List<int> rows, bool hasBlankMarker)
    {
        var (start, end) = _companions ??= FindCompanions();
        if (hasBlankMarker && rows.TrueForAll(IsLeftOver))
            rows.Clear();
        else if (start < end && (hasBlankMarker || rows.Exists(HoldsOtherThanSwitches)))
            rows.RemoveAll(row => tree[row].Field >= start && HoldsOnlyCompanions(row, start, end));
    }

    /// <summary>Whether every field, checkboxes and lists aside, came more than once, and some of them differ.</summary>
    public bool IsDoubled(int row)
    {
        var leaves = Leaves(row).Select(tree.Values).ToList();
        return leaves.TrueForAll(values => values.Count > 1) && leaves.Exists(values => values.Exists(value => value != values[0]));
    }

    // The run of false values from the antiforgery token to the end of its source.
    private (int Start, int End) FindCompanions()
    {
        var end = _fields.Count;
        while (end > 0 && tree.Sources[_fields[end - 1].Source].Kind != SourceKind.Form)
            end--;

        var start = end;
        while (start > 0 && _fields.Value(start - 1).SequenceEqual("false"u8))
            start--;
        return start > 0 && _fields.Name(start - 1).Spells(tree.Setup.AntiforgeryField) ? (start, end) : (end, end);
    }

    private bool HoldsOnlyCompanions(int node, int start, int end)
    {
        if (tree[node].Plan.Kind is PlanKind.Delegated or PlanKind.Unbindable)
            return false;

        for (var field = tree[node].FirstValue; field >= 0; field = tree.NextValue(field))
        {
            if (!IsSwitch(node) || field < start || field >= end || !_fields.Value(field).SequenceEqual("false"u8))
                return false;
        }

        return Children(node).All(child => HoldsOnlyCompanions(child, start, end));
    }

    private bool HoldsOtherThanSwitches(int node) =>
        (tree[node].Plan.TakesValues && !IsSwitch(node)) || (tree[node].HasValue && !IsSwitch(node)) || Children(node).Any(HoldsOtherThanSwitches);

    private bool IsSwitch(int node) => tree[node].Plan is LeafPlan { Converter.Kind: LeafKind.Switch };

    private IEnumerable<int> Leaves(int node)
    {
        if (tree[node].Plan is LeafPlan { IsCheckbox: true } or { Kind: PlanKind.List or PlanKind.Dictionary })
            return [];

        var below = Children(node).Where(child => !tree[child].Is(NodeFlags.JsonRow | NodeFlags.JsonMarker)).SelectMany(Leaves);
        return tree[node].HasValue ? below.Prepend(node) : below;
    }

    private IEnumerable<int> Children(int node) => tree[node].Plan.Row is null ? tree.Children(node) : RowsAsPosted(node);

    private IEnumerable<int> RowsAsPosted(int list)
    {
        for (var row = tree[list].FirstRow; row != 0; row = tree[row].NextRow)
            yield return row;
    }
}
