namespace FormPaths;

/// <summary>Puts each field on its node of a <see cref="FormTree"/>, in time linear in the body whatever the order.</summary>
internal sealed class FieldSorter(FormTree tree)
{
    private readonly FieldList _fields = tree.Fields;
    private readonly NameWalker _walker = new(tree);
    private readonly Columns _columns = new(tree);
    private readonly StrayNames _strays = new(tree);
    private List<int>? _later;
    private List<int>? _remarks;
    private bool? _hasBracketedName;
    private int _previousLeaf = FormTree.None;
    private int _lastOfModel = -1;

    /// <returns>The names that led nowhere, to be reported once the model is built.</returns>
    public StrayNames Sort()
    {
        var types = _fields.AllText.Contains((byte)'$') ? SortTypes() : null;
        var plain = new PlainNames(tree);
        for (var field = 0; field < _fields.Count; field++)
        {
            var previousLeaf = _previousLeaf;
            _previousLeaf = FormTree.None;
            switch (ReservedNames.Find(_fields.Name(field)))
            {
                case Reserved.None when types?.Contains(field) != true:
                    _lastOfModel = field;
                    if (plain.Reach(field) is var node and not FormTree.None)
                        PlacePlain(node, field);
                    else
                        Place(field);
                    break;
                case Reserved.List:
                    Declare(field);
                    break;
                case Reserved.Id:
                    CarryId(field);
                    break;

                // MVC writes it right after the input that it names, which saves walking the name again.
                case Reserved.Invariant when previousLeaf != FormTree.None && _fields.Value(field).SequenceEqual(_fields.Name(field - 1)):
                    tree[previousLeaf].Flags |= NodeFlags.Invariant;
                    break;
                case Reserved.Invariant or Reserved.Optional:
                    (_remarks ??= []).Add(field);
                    break;

                // Beside a form, a command left in the query would come back with every post.
                case Reserved.Command when tree.Sources[_fields[field].Source].Kind == SourceKind.Form || tree.Sources.Length == 1:
                    (tree.Command ??= new(tree)).Read(field, _walker);
                    break;
            }
        }

        _walker.IsLastRound = true;
        _later?.ForEach(Place);
        _remarks?.ForEach(Remark);
        _columns.MarkUnevenLists();
        return _strays;
    }

    // A subtype decides what the other names of its object mean, so these go first, outermost first.
    private HashSet<int> SortTypes()
    {
        var types = Enumerable.Range(0, _fields.Count)
            .Where(field => EndsInType(field) && Walk(field, _fields[field].Name, columns: null) != Arrival.Value)
            .OrderBy(field => PathScanner.Count(_fields.Name(field), 0, out _))
            .ToList();
        types.ForEach(Place);
        return [.. types];
    }

    private bool EndsInType(int field)
    {
        var name = _fields.Name(field).TrimEnd("\"]"u8);
        return name.Length >= ReservedNames.Type.Length && name[^ReservedNames.Type.Length..].Spells(ReservedNames.Type);
    }

    private Arrival Walk(int field, TextRange name, Columns? columns)
    {
        _walker.Columns = columns;
        return _walker.Walk(name, _fields[field].Source);
    }

    private void PlacePlain(int node, int field)
    {
        // What the walker remembers of its last name may lack the nodes just made.
        _walker.Forget();
        var (isRepeat, isLeaf) = (tree[node].HasValue, tree[node].Plan.Kind == PlanKind.Leaf);
        if (tree.AddValue(node, field) && isRepeat && isLeaf)
            MarkRepeat(node);
        _previousLeaf = isLeaf ? node : FormTree.None;
    }

    private void Place(int field)
    {
        var node = FormTree.None;
        switch (Walk(field, _fields[field].Name, _columns))
        {
            case Arrival.Value:
                node = PlaceValue(field);
                break;
            case Arrival.Marker when _walker.Last.End > 0 || HasBracketedName():
                tree.AddValue(node = _walker.Commit(field), field);
                break;
            case Arrival.Type:
                SetType(node = _walker.Commit(field), field);
                break;
            case Arrival.Inside:
                node = _walker.Commit(field);
                break;
            case Arrival.Later:
                (_later ??= []).Add(field);
                break;
            case Arrival.Malformed:
                _strays.AddMalformed(field, _walker.FirstMember);
                break;
            default:
                _strays.AddUnbound(field);
                break;
        }

        _columns.Finish(node);
    }

    private int PlaceValue(int field)
    {
        var plan = _walker.Last.Plan;
        if (plan is { Kind: PlanKind.List, Row.PostedPlan.TakesValues: true } && _walker.Last.End > 0)
        {
            _walker.StepToKeylessRow();
        }
        else if (!plan.TakesValues || _walker.Last.End == 0)
        {
            if (plan is ObjectPlan { Construction: null, Subtypes: [] } && _walker.Last.Slot.Role != SlotRole.Root)
                return _walker.Commit(field);

            _strays.AddUnbound(field);
            return FormTree.None;
        }

        var isKeyless = (_walker.Last.Flags & NodeFlags.Keyless) != 0;
        if (_walker.Last.Slot.Role == SlotRole.Row && IsTakenByEarlierSource(_walker.ParentNode, field, isKeyless))
            return FormTree.None;
        if (isKeyless && _walker.Last.Plan.Kind == PlanKind.File && !_fields[field].IsFile && _fields.Value(field).IsEmpty)
            return PlaceNoFile(field);

        var node = _walker.Commit(field);
        var isRepeat = tree[node].HasValue;
        if (tree.AddValue(node, field) && isRepeat)
            MarkRepeat(node);
        _previousLeaf = _columns.IsInUse ? FormTree.None : isKeyless ? tree[node].Parent : node;
        return node;
    }

    // A list filled through a repeated name is one value, and as with a leaf the first source has it.
    private bool IsTakenByEarlierSource(int list, int field, bool isKeyless) =>
        list != FormTree.None && tree[list].FirstRow is var first and not 0
        && (isKeyless || tree[first].Is(NodeFlags.Keyless)) && _fields[tree[first].Field].Source != _fields[field].Source;

    // A file input left empty posts a blank. It does not empty the list, but it does show that the list's owner is there.
    private int PlaceNoFile(int field)
    {
        _walker.StepBack();
        if (_walker.Last.Slot.Role == SlotRole.Member)
            _walker.StepBack();
        return _walker.Commit(field);
    }

    private void SetType(int node, int field)
    {
        var isRepeat = tree[node].HasValue;
        if (tree.AddValue(node, field) && isRepeat)
            MarkRepeat(node);
        else if (!isRepeat && ((ObjectPlan)tree[node].Plan).FindSubtype(_fields.Value(field).ToText().Trim()) is { } subtype)
            tree.Retype(node, tree.Planner.For(subtype.Shape));
        _walker.Forget();
    }

    private void MarkRepeat(int node)
    {
        if (tree[node].Plan is LeafPlan { IsCheckbox: true })
            return;

        while (node != 0 && (tree[node].Slot.Role != SlotRole.Row || tree[node].Is(NodeFlags.JsonProperty)))
            node = tree[node].Parent;
        tree[node].Flags |= NodeFlags.Repeats;
    }

    private void Declare(int field)
    {
        if (Walk(field, _fields[field].Value, columns: null) == Arrival.Value && _walker.Last.Plan.Row is not null)
            tree[_walker.Commit(field)].Flags |= NodeFlags.Declared;
    }

    private void CarryId(int field)
    {
        var reachesValue = Walk(field, _fields.Subject(field), columns: null) == Arrival.Value;
        if (!reachesValue || _walker.Last.Slot is not { Member: not null, Plan: LeafPlan } member)
            return;

        _walker.StepBack();
        var values = CompanionText.ReadValues(_fields.Value(field).ToText());
        var counts = values is [_] || (values is [_, CompanionText.AfterRow] && FollowsItsRow(field));
        if (_walker.Last.Slot.Role == SlotRole.Row && counts)
            (tree.CarriedIds ??= new()).Add(_walker.Commit(field), member, values[0]);
    }

    private bool FollowsItsRow(int companion)
    {
        var id = _fields[_fields.Subject(companion)];
        return _lastOfModel >= 0 && _fields.Name(_lastOfModel).StartsWith(id[..(id.LastIndexOf((byte)']') + 1)]);
    }

    // These say something about a name, and create nothing if it was not posted.
    private void Remark(int field)
    {
        var (name, flag) = (_fields[field].Value, ReservedNames.Find(_fields.Name(field)) == Reserved.Optional ? NodeFlags.Optional : NodeFlags.Invariant);
        var arrival = Walk(field, name, columns: null);
        if (arrival != Arrival.Value && flag == NodeFlags.Invariant)
            _columns.MarkInvariant(name);
        else if (arrival == Arrival.Value && ((_walker.Last.Flags & NodeFlags.Keyless) != 0 ? _walker.ParentNode : _walker.Last.Node) is var node and not FormTree.None)
            tree[node].Flags |= flag;
    }

    // With no prefix, a field named index is a marker only beside names that are plainly this list's.
    private bool HasBracketedName() => _hasBracketedName ??=
        Enumerable.Range(0, _fields.Count).Any(field => _fields[_fields.Subject(field)] is [] or [(byte)'[', ..]);
}
