namespace FormPaths;

/// <summary>Copies a row whose own lists are not yet arranged. The copy reads the same fields, so it has the same typed text.</summary>
internal readonly struct RowCopier(FormTree tree)
{
    /// <returns>The copy, which has no position yet.</returns>
    public int Copy(int row, TextRange key) => CopyRow(row, tree[row].Parent, key);

    private int CopyRow(int row, int list, TextRange key)
    {
        if (!tree[row].Is(NodeFlags.Keyless))
            tree.CountRows(1);

        var copy = tree.AddRow(list, key, tree[row].Flags, tree[row].Field);
        Fill(row, copy);
        return copy;
    }

    private void Fill(int source, int copy)
    {
        if (tree[source].Plan != tree[copy].Plan)
            tree.Retype(copy, tree[source].Plan);

        tree[copy].Name = tree[source].Name;
        tree[copy].Flags = tree[source].Flags & ~(NodeFlags.Unordered | NodeFlags.LostFile);
        if (tree[source].Plan.Kind != PlanKind.File)
            (tree[copy].FirstValue, tree[copy].LastValue) = (tree[source].FirstValue, tree[source].LastValue);

        if (tree[source].Plan.Row is null)
            CopyMembers(source, copy);
        for (var row = tree[source].FirstRow; row != 0; row = tree[row].NextRow)
            CopyRow(row, copy, tree[row].Key);
    }

    private void CopyMembers(int source, int copy)
    {
        var owner = tree[source];
        var leftOut = Identities.NotCopied(owner.Plan, owner.Slot.Role == SlotRole.Row ? tree[owner.Parent].Slot : null);
        foreach (var member in tree.Children(source))
        {
            if (!leftOut.Contains(tree[member].Slot))
                Fill(member, tree.AddMember(copy, tree[member].Slot, tree[member].Field));
        }
    }
}
