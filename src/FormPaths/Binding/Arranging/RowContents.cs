namespace FormPaths;

/// <summary>Tells from what a row holds whether it is what is left of a deleted row, or two rows in one. For rows not yet arranged.</summary>
internal sealed class RowContents(FormTree tree)
{
    private readonly FieldList _fields = tree.Fields;

    /// <summary>Whether it holds nothing but the hidden <c>false</c> that MVC writes for each checkbox.</summary>
    public bool IsLeftOver(int row) => HoldsOnlyCompanions(row, mustTrail: false);

    /// <summary>Without markers a lone <c>false</c> may be a real answer, so it must also stand where MVC puts companions.</summary>
    public void RemoveLeftOvers(List<int> rows, bool hasBlankMarker)
    {
        if (hasBlankMarker && rows.TrueForAll(IsLeftOver))
            rows.Clear();
        else if (_fields.HasTrailing && (hasBlankMarker || AllShownRowsHaveOtherFields(rows)))
            rows.RemoveAll(row => _fields[tree[row].Field].IsTrailing && HoldsOnlyCompanions(row, mustTrail: true));
    }

    /// <summary>A multiple select beside hidden copies posts its values under the list's own name and again by key.</summary>
    public void RemoveCopies(List<int> rows)
    {
        var repeated = rows.FindAll(row => tree[row].Is(NodeFlags.Keyless));
        var keyed = rows.FindAll(row => !tree[row].Is(NodeFlags.Keyless));
        if (repeated.Count == keyed.Count && Texts(repeated).SequenceEqual(Texts(keyed)))
            rows.RemoveAll(row => !tree[row].Is(NodeFlags.Keyless));
    }

    /// <summary>Whether more than half of its fields, checkboxes and lists aside, came more than once, and some of them differ.</summary>
    public bool IsDoubled(int row)
    {
        var leaves = Leaves(row).Select(tree.Values).ToList();
        var repeated = leaves.FindAll(values => values.Count > 1);
        return 2 * repeated.Count > leaves.Count && repeated.Exists(values => values.Exists(value => value != values[0]));
    }

    private bool HoldsOnlyCompanions(int node, bool mustTrail)
    {
        // What the host binds from names under it cannot be seen.
        if (tree[node].Plan.Kind is PlanKind.Delegated or PlanKind.Unbindable && !IsSwitch(node))
            return false;

        for (var field = tree[node].FirstValue; field >= 0; field = tree.NextValue(field))
        {
            var isCompanion = IsSwitch(node) && _fields.Value(field).SequenceEqual("false"u8);
            if (!isCompanion || (mustTrail && !_fields[field].IsTrailing))
                return false;
        }

        return Children(node).All(child => HoldsOnlyCompanions(child, mustTrail));
    }

    // A ticked box that is all of its row shows a list of bare checkboxes, in which an unticked one is a row too.
    private bool AllShownRowsHaveOtherFields(List<int> rows) =>
        rows.Exists(HoldsOtherThanSwitches) && rows.TrueForAll(row => HoldsOtherThanSwitches(row) || IsLeftOver(row));

    private bool HoldsOtherThanSwitches(int node)
    {
        var takesValues = tree[node].Plan.TakesValues || tree[node].HasValue;
        return (takesValues && !IsSwitch(node)) || Children(node).Any(HoldsOtherThanSwitches);
    }

    private IEnumerable<string> Texts(List<int> rows) => rows.SelectMany(tree.Values).Order(StringComparer.Ordinal);

    private bool IsSwitch(int node) => tree[node].Leaf is { Converter.Kind: LeafKind.Switch };

    private IEnumerable<int> Leaves(int node)
    {
        if (tree[node].Leaf is { IsCheckbox: true } || tree[node].Slot.Plan.Kind is PlanKind.List or PlanKind.Dictionary)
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
