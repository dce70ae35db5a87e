namespace FormPaths;

/// <summary>Where a posted name leads in an arranged form, whether or not a value came under it.</summary>
/// <param name="Location">The place.</param>
/// <param name="Row">The node of the innermost row that it is or lies in, or none.</param>
internal sealed record PostedPlace(Location Location, int Row)
{
    public bool IsRow => Row != FormTree.None && Location.Node == Row;

    /// <summary>Whether a control can have that name. A row of several fields is named by a button.</summary>
    public bool IsControl => !IsRow || Location.Tree[Row].Plan.TakesValues;

    /// <returns>Null if the name is not this model's, or its row is not in the form.</returns>
    public static PostedPlace? Find(FormTree tree, TextRange name, int source)
    {
        var walker = new NameWalker(tree);
        if (walker.Walk(name, source) is not (Arrival.Value or Arrival.Inside))
            return null;

        var (location, row) = (Location.Of(tree, FormTree.Root), FormTree.None);
        foreach (var step in walker.Steps.All[1..])
        {
            var hasNode = step.Node != FormTree.None && tree[step.Node].Position >= 0;
            if (step.Slot.Role == SlotRole.Row && !hasNode)
                return null;

            location = hasNode ? location.Child(step.Node) : location.Member(step.Slot);
            if (step.Slot.Role == SlotRole.Row && !tree[step.Node].Is(NodeFlags.JsonProperty))
                row = step.Node;
        }

        return new(location, row);
    }
}
