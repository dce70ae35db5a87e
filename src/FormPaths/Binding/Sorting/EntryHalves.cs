namespace FormPaths;

/// <summary>In <c>labels[0].key</c> the last segment may be half of a pair, or belong to the value under the key 0. This decides.</summary>
internal readonly struct EntryHalves(FormTree tree, NameSteps steps, SortedSoFar others)
{
    private const int KeyIndex = 0;
    private const int ValueIndex = 1;

    private bool IsKnownPair => Has(NodeFlags.Pair);

    private bool IsNumbered =>
        PathScanner.IsDigits(tree.Fields[steps.Last.Key]) || Has(NodeFlags.Column) || steps.Last.Is(NodeFlags.Column);

    /// <param name="name">The whole name.</param>
    /// <param name="token">The segment after the entry's key, if there is one.</param>
    /// <param name="mayWait">Whether the name can be put off until the other fields are sorted.</param>
    /// <returns>False if it must be put off.</returns>
    public bool TryStep(ReadOnlySpan<byte> name, Token token, bool mayWait)
    {
        var entry = steps.Last.Plan;
        var half = token.IsMalformed ? null : entry.FindMember(name.Slice(token.Start, token.Length));
        var isHalf = half is null ? false : IsHalf(half, name, token, mayWait);
        if (isHalf == false)
            steps.PushMember(entry.Members[ValueIndex], steps.Last.End, isImplied: true);
        if (isHalf != true)
            return isHalf is not null;

        // The flag is the entry's, and must not outlive a name that turns out to lead nowhere.
        steps.Last.Flags |= NodeFlags.Pair;
        steps.KeepOnlyEarlier();
        steps.PushMember(half!, token.End);
        return true;
    }

    /// <returns>Null if fields still to come decide.</returns>
    private bool? IsHalf(Slot half, ReadOnlySpan<byte> name, Token token, bool mayWait)
    {
        var slot = steps.Last.Plan.Members[ValueIndex];
        var namesake = slot.Plan.FindMember(name.Slice(token.Start, token.Length));
        if (TakesAnyName(slot) && namesake is null)
            return token.Style == TokenStyle.Dotted ? IsPairByKey(mayWait, otherwise: false) : false;
        if (half.Index == KeyIndex)
            return namesake is null ? true : OnceComplete(IsKnownPair);
        if (namesake is not null)
            return token.End < name.Length && namesake.Plan.Kind == PlanKind.Leaf;

        // A grid's search[value] is no pair.
        return IsPairByKey(mayWait, otherwise: true);
    }

    private static bool TakesAnyName(Slot value) =>
        value.Plan.Kind is PlanKind.Dictionary or PlanKind.Json || (value.PostedPlan == Plan.Delegated && value.Plan.Kind > PlanKind.File);

    // A pair whose key is not a number shows itself by its other half or its marker.
    private bool? IsPairByKey(bool mayWait, bool otherwise)
    {
        if (IsKnownPair || IsNumbered)
            return true;
        if (others.IsComplete)
            return others.IsMarked(steps.ParentNode, tree.Fields[steps.Last.Key]);
        return mayWait ? null : otherwise;
    }

    private bool? OnceComplete(bool answer) => others.IsComplete ? answer : null;

    private bool Has(NodeFlags flag) => steps.Last.Node != FormTree.None && tree[steps.Last.Node].Is(flag);
}
