namespace FormPaths;

/// <summary>Puts each field on its node of a <see cref="FormTree"/>, in time linear in the body whatever the order.</summary>
internal sealed class FieldSorter
{
    private readonly FormTree _tree;
    private readonly FieldList _fields;
    private readonly NameWalker _walker;
    private readonly NameSteps _steps;
    private readonly ValuePlacer _values;
    private readonly Columns _columns;
    private List<int>? _later;
    private List<int>? _remarks;
    private int _lastOfModel = -1;

    public FieldSorter(FormTree tree)
    {
        (_tree, _fields) = (tree, tree.Fields);
        _walker = new(tree);
        _steps = _walker.Steps;
        _values = new(tree, _steps);
        _columns = new(tree);
    }

    public void Sort()
    {
        if (_tree.Sources is [{ Kind: SourceKind.Form, IsAsked: false }])
            _fields.MarkTrailing(_tree.Setup.AntiforgeryField);

        var types = _fields.AllText.Contains((byte)'$') ? SortTypes() : null;
        var plain = new PlainNames(_tree);
        var hostFields = _tree.Setup.HostFields;
        for (var field = 0; field < _fields.Count; field++)
        {
            var previousLeaf = _values.LastLeaf;
            _values.LastLeaf = FormTree.None;
            var reserved = hostFields is not null && IsAmong(field, hostFields) ? Reserved.Host : ReservedNames.Find(_fields.Name(field));
            if (reserved != Reserved.None)
                ReadCompanion(field, reserved, previousLeaf);
            else if (types?.Contains(field) != true)
                Place(field, plain.Reach(field));
        }

        if (_later is not null || _remarks is not null)
            FinishWhatWaited();
        _columns.MarkUnevenLists();
    }

    private bool IsAmong(int field, string[] names)
    {
        foreach (var name in names)
        {
            if (_fields.Name(field).Spells(name))
                return true;
        }

        return false;
    }

    private void FinishWhatWaited()
    {
        _walker.Others.IsComplete = true;
        _later?.ForEach(PlaceByWalking);
        _remarks?.ForEach(Remark);
    }

    private void ReadCompanion(int field, Reserved kind, int previousLeaf)
    {
        switch (kind)
        {
            case Reserved.List:
                Declare(field);
                break;
            case Reserved.Id:
                CarryId(field);
                break;

            // MVC writes it right after the input that it names, which saves walking the name again.
            case Reserved.Invariant when previousLeaf != FormTree.None && _fields.Value(field).SequenceEqual(_fields.Name(field - 1)):
                _tree[previousLeaf].Flags |= NodeFlags.Invariant;
                break;
            case Reserved.Invariant or Reserved.Optional:
                (_remarks ??= []).Add(field);
                break;

            case Reserved.Upload when _fields[field].Value.Length > 0:
                NoteLostFile(field);
                break;
            case Reserved.Touched:
                (_tree.Touched ??= new()).Add(_fields.Value(field).ToText());
                break;

            // A link must not be able to put words on a page.
            case Reserved.Refused when _tree.SourceOf(field).Kind == SourceKind.Form:
                _tree.Errors.Carry(_fields.Value(field).ToText());
                break;

            // Beside a form, a command left in the query would come back with every post.
            case Reserved.Command when _tree.SourceOf(field).Kind == SourceKind.Form || _tree.Sources.Length == 1:
                (_tree.Command ??= new(_tree)).Read(field, _walker);
                break;
        }
    }

    // A subtype decides what the other names of its object mean, so these go first, outermost first.
    private HashSet<int> SortTypes()
    {
        var types = Enumerable.Range(0, _fields.Count)
            .Where(field => EndsInType(field) && Walk(field, _fields[field].Name) != Arrival.Value)
            .OrderBy(field => PathScanner.Count(_fields.Name(field), 0, out _))
            .ToList();
        types.ForEach(PlaceByWalking);
        return [.. types];
    }

    private bool EndsInType(int field)
    {
        var name = _fields.Name(field).TrimEnd("\"]"u8);
        return name.Length >= ReservedNames.Type.Length && name[^ReservedNames.Type.Length..].Spells(ReservedNames.Type);
    }

    private Arrival Walk(int field, TextRange name, Columns? columns = null) => _walker.Walk(name, _fields[field].Source, columns);

    /// <param name="field">A value of the model.</param>
    /// <param name="plainNode">Its leaf, or its list if it is a marker. None if its name is not plain.</param>
    private void Place(int field, int plainNode)
    {
        _lastOfModel = field;
        if (plainNode == FormTree.None)
        {
            PlaceByWalking(field);
            return;
        }

        // What the walker remembers of its last name may lack the nodes just made.
        _steps.Forget();
        if (_tree[plainNode].Plan.Kind != PlanKind.Leaf)
        {
            _tree.AddValue(plainNode, field);
            return;
        }

        _values.Add(plainNode, field);
        _values.LastLeaf = plainNode;
    }

    private void PlaceByWalking(int field)
    {
        var arrival = Walk(field, _fields[field].Name, _columns);
        var isUnread = _tree.SourceOf(field).Kind == SourceKind.Unread;
        var node = isUnread && arrival != Arrival.Unbound ? FormTree.None : Arrive(field, arrival);
        if (_columns.IsInUse)
            _values.LastLeaf = FormTree.None;
        _columns.Finish(node);
    }

    private int Arrive(int field, Arrival arrival)
    {
        switch (arrival)
        {
            case Arrival.Value:
                return _values.Place(field);
            case Arrival.Inside:
                return _values.PlaceInside(field);
            case Arrival.Marker:
                var list = _steps.Commit(field);
                _tree.AddValue(list, field);
                return list;
            case Arrival.Type:
                return SetType(field);
            case Arrival.Later:
                (_later ??= []).Add(field);
                return FormTree.None;
            case Arrival.Malformed:
                _tree.Strays.AddMalformed(field, _steps.FirstMember);
                return FormTree.None;
            default:
                return _values.LeaveUnbound(field);
        }
    }

    private int SetType(int field)
    {
        var node = _steps.Commit(field);
        var subtype = _tree[node].HasValue ? null : ((ObjectPlan)_tree[node].Plan).FindSubtype(_fields.Value(field).ToText().Trim());
        _values.Add(node, field);
        if (subtype is not null)
            _tree.Retype(node, _tree.Planner.For(subtype.Shape));
        _steps.Forget();
        return node;
    }

    private void Declare(int field)
    {
        if (Walk(field, _fields[field].Value) == Arrival.Value && _steps.Last.Plan.Row is not null)
            _tree[_steps.Commit(field)].Flags |= NodeFlags.Declared;
    }

    // The host turns each one that it can redeem into a file.
    private void NoteLostFile(int field)
    {
        if (Walk(field, _fields.Subject(field)) == Arrival.Value && _steps.Last.Slot.HoldsFiles)
            _values.LoseFile(field);
    }

    private void CarryId(int field)
    {
        var reachesValue = Walk(field, _fields.Subject(field)) == Arrival.Value;
        if (!reachesValue || _steps.Last.Slot is not { Member: not null, Plan: LeafPlan } member)
            return;

        _steps.StepBack();
        var values = CompanionText.ReadValues(_fields.Value(field).ToText());
        var counts = values is [_] || (values is [_, CompanionText.AfterRow] && FollowsItsRow(field));
        if (_steps.Last.Slot.Role == SlotRole.Row && counts)
            (_tree.CarriedIds ??= new()).Add(_steps.Commit(field), member, values[0]);
    }

    private bool FollowsItsRow(int companion)
    {
        var id = _fields[_fields.Subject(companion)];
        return _lastOfModel >= 0 && _fields.Name(_lastOfModel).StartsWith(id[..(id.LastIndexOf((byte)']') + 1)]);
    }

    // These say something about a name, and create nothing if it was not posted.
    private void Remark(int field)
    {
        var name = _fields[field].Value;
        var flag = ReservedNames.Find(_fields.Name(field)) == Reserved.Optional ? NodeFlags.Optional : NodeFlags.Invariant;
        if (Walk(field, name) != Arrival.Value)
        {
            if (flag == NodeFlags.Invariant)
                _columns.MarkInvariant(name);
            return;
        }

        var node = _steps.Last.Is(NodeFlags.Keyless) ? _steps.ParentNode : _steps.Last.Node;
        if (node != FormTree.None)
            _tree[node].Flags |= flag;
    }
}
