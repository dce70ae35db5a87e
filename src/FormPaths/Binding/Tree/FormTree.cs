using System.Globalization;

namespace FormPaths;

/// <summary>A form sorted by the model's structure, with the errors found so far. It lives in pooled memory.</summary>
internal sealed class FormTree : IDisposable
{
    /// <summary>Stands for no node. The root is nobody's child, so a cleared cell means none too.</summary>
    public const int None = -1;

    public const int Root = 0;

    private PooledArray<Node> _nodes;
    private PooledArray<int> _cells;
    private PooledArray<int> _nextValue;
    private RowIndex _rows;
    private Dictionary<int, object?>? _held;
    private Lease _lease;
    private long _rowCount;
    private int _objectCount;

    public FormTree(BindingSetup setup, FieldList fields, FieldSource[] sources)
    {
        (Setup, Fields, Sources) = (setup, fields, sources);
        var expected = fields.Count + (fields.Count / 2) + 8;
        (_nodes, _cells, _nextValue, _rows) = (new(expected), new(expected), new(fields.Count), new());
        _nextValue.Count = fields.Count;
        Errors = new(this);
        Add(None, setup.Root, field: 0);
    }

    public BindingSetup Setup { get; }

    public FieldList Fields { get; }

    public FieldSource[] Sources { get; }

    public ErrorList Errors { get; }

    /// <summary>Names that matched nothing, each once.</summary>
    public IReadOnlyList<string> Unbound { get; set; } = [];

    /// <summary>Set if the form carries a command, even one that is refused or is another model's. Such a form is never valid.</summary>
    public PostedCommand? Command { get; set; }

    /// <summary>Null unless a live request asks for the errors of some fields.</summary>
    public TouchedFields? Touched { get; set; }

    /// <summary>The lists in which the handler has given a posted row's position to another row. Null if there are none.</summary>
    public HashSet<int>? ReorderedLists { get; set; }

    /// <summary>A command is no attempt to save, so as a rule nothing is checked.</summary>
    public bool SkipsRules => Command is { RunsRules: false };

    /// <summary>Null if no row brought an id in a companion.</summary>
    public CarriedIds? CarriedIds { get; set; }

    /// <summary>Null unless the host checked choices, and found something that the stored data bears on.</summary>
    public ChoiceFindings? Choices { get; set; }

    /// <summary>What <c>Saving</c> has learnt of the stored data behind the form.</summary>
    public object? StoredData { get; set; }

    /// <summary>How often the handler has locked or set something.</summary>
    public int Amendments { get; private set; }

    public StrayNames Strays => field ??= new(this);

    /// <summary>Whether the form says anything at all about the model.</summary>
    public bool IsPosted => Count > 1 || this[0].HasValue || this[0].Is(NodeFlags.Declared);

    public RowFollower Follower => field ??= new(this);

    public Planner Planner => Setup.Root.Planner;

    public Messages Messages => Planner.Messages;

    public int Count => _nodes.Count;

    /// <summary>The reference is good until a node is added.</summary>
    public ref Node this[int node] => ref _nodes[node];

    public ReadOnlySpan<byte> Key(int node) => Fields[this[node].Key];

    /// <summary>The field after this one in a node's chain, or -1.</summary>
    public int NextValue(int field) => _nextValue[field];

    public FieldSource SourceOf(int field) => Sources[Fields[field].Source];

    public CultureInfo Culture(int node, int field) =>
        this[node].Is(NodeFlags.Invariant) || (this[node].Is(NodeFlags.Keyless) && this[this[node].Parent].Is(NodeFlags.Invariant))
            ? CultureInfo.InvariantCulture
            : Sources[Fields[field].Source].Culture;

    /// <summary>A member by index, or after arranging a row by position.</summary>
    public int Child(int node, int index) => _cells[this[node].Cells + index] is var child and > 0 ? child : None;

    /// <summary>A member of an object that may not have been posted. Its slot may be a base type's or a subtype's.</summary>
    public int MemberOf(int owner, Slot member)
    {
        if (owner == None)
            return None;

        var plan = this[owner].Plan;
        if (member.Index < plan.Members.Length && plan.Members[member.Index] == member)
            return Child(owner, member.Index);
        return plan.FindMember(member.KeyName) is { } same ? Child(owner, same.Index) : None;
    }

    public int RowOf(int list, int position) => list != None && this[list].Plan.Row is not null && position < this[list].RowCount ? Child(list, position) : None;

    public int ChildCount(int node) => this[node].Plan.Row is null ? this[node].Plan.Members.Length : this[node].RowCount;

    public IEnumerable<int> Children(int node) => Enumerable.Range(0, ChildCount(node)).Select(index => Child(node, index)).Where(child => child != None);

    public List<string> Values(int node)
    {
        var values = new List<string>();
        for (var field = this[node].FirstValue; field >= 0; field = NextValue(field))
            values.Add(Fields.Value(field).ToText());
        return values;
    }

    /// <summary>Whether a field is the earliest to spell the node's name.</summary>
    public bool IsNewsTo(int node, int field) => this[node].Field > field || (this[node].Name.Length == 0 && node != 0);

    /// <summary>Rows mostly come in order, so that a key past the last one is new and no index is needed.</summary>
    public int FindRow(int list, ReadOnlySpan<byte> key) => FollowsAll(list, key) ? None : _rows.Find(this, list, key);

    public int AddMember(int owner, Slot slot, int field)
    {
        var node = Add(owner, slot, field);
        return _cells[this[owner].Cells + slot.Index] = node;
    }

    /// <summary>The member's node, made now if nothing was posted for it.</summary>
    public int EnsureMember(int owner, Slot slot)
    {
        if (Child(owner, slot.Index) is var node and not None)
            return node;

        // It stands for no object, so it must not count toward a limit.
        var objects = _objectCount;
        _objectCount = 0;
        node = AddMember(owner, slot, field: 0);
        _objectCount = objects;
        this[node].Flags = NodeFlags.Absent;
        return node;
    }

    public void RemoveMember(int owner, Slot slot)
    {
        this[Child(owner, slot.Index)].Position = -1;
        _cells[this[owner].Cells + slot.Index] = 0;
    }

    /// <summary>Removes a member that was posted.</summary>
    public void DropMember(int member)
    {
        this[member].Position = -1;
        _cells[this[this[member].Parent].Cells + this[member].Slot.Index] = (int)Vacancy.Dropped;
    }

    /// <summary>Takes a member's node away, if it has one, and notes why.</summary>
    public void Vacate(int owner, Slot slot, Vacancy reason)
    {
        if (Child(owner, slot.Index) is var node and not None)
            this[node].Position = -1;
        _cells[this[owner].Cells + slot.Index] = (int)reason;
    }

    public Vacancy VacancyOf(int owner, Slot slot) => (Vacancy)Math.Min(_cells[this[owner].Cells + slot.Index], 0);

    public bool IsDropped(int owner, Slot slot) => VacancyOf(owner, slot) == Vacancy.Dropped;

    /// <summary>False for a node that was dropped or left out, or lies under one.</summary>
    public bool IsInModel(int node)
    {
        while (node != Root && this[node].Position >= 0)
            node = this[node].Parent;
        return node == Root;
    }

    /// <summary>The limits bound what a visitor can make, so they end where the handler's changes begin.</summary>
    public void BeginAmendment()
    {
        Amendments++;
        _objectCount = int.MinValue;
    }

    /// <summary>Gives a leaf that nothing was posted for the values of another node.</summary>
    public int AddTwin(int owner, Slot slot, int original)
    {
        var node = AddMember(owner, slot, this[original].Field);
        (this[node].FirstValue, this[node].LastValue) = (this[original].FirstValue, this[original].LastValue);
        (this[node].Name, this[node].Flags) = (this[original].Name, this[original].Flags & NodeFlags.Invariant);
        return node;
    }

    /// <summary>Which members of an object may bind. Null for all.</summary>
    public Func<Slot, bool>? FilterOf(int node) => Setup.FilterOf(this[node].Slot, node == Root ? null : this[this[node].Parent].Slot);

    public int AddRow(int list, TextRange key, NodeFlags flags, int field)
    {
        this[list].Flags |= FollowsAll(list, Fields[key]) ? 0 : NodeFlags.Unordered;
        var node = Add(list, this[list].Plan.Row!, field);
        (this[node].Key, this[node].Flags, this[node].Position) = (key, flags, -1);
        ref var parent = ref this[list];
        (parent.LastRow == 0 ? ref parent.FirstRow : ref this[parent.LastRow].NextRow) = node;
        parent.LastRow = node;

        // JSON is known to be an object or a list only once it has a child.
        if (parent.RowCount++ == 0 && parent.Plan.Kind == PlanKind.Json)
            Setup.Limits.Objects.Check(++_objectCount);
        return node;
    }

    public void CountRows(long more) => Setup.Limits.Rows.Check(_rowCount += more);

    /// <returns>False if an earlier source already gave the node its values.</returns>
    public bool AddValue(int node, int field)
    {
        ref var target = ref this[node];
        if (target.HasValue && Fields[target.FirstValue].Source != Fields[field].Source)
            return false;

        (target.HasValue ? ref _nextValue[target.LastValue] : ref target.FirstValue) = field;
        (target.LastValue, _nextValue[field]) = (field, -1);
        return true;
    }

    /// <summary>Makes an object one of its subtypes, before any of its members is added.</summary>
    public void Retype(int node, Plan plan) => (this[node].Plan, this[node].Cells) = (plan, _cells.AddCleared(plan.Members.Length));

    /// <summary>Gives a list its final rows. <see cref="None"/> leaves a hole.</summary>
    public void SetRows(int list, ReadOnlySpan<int> rows)
    {
        (this[list].Cells, this[list].RowCount) = (_cells.AddCleared(rows.Length), rows.Length);
        for (var position = 0; position < rows.Length; position++)
        {
            if (rows[position] != None)
                (_cells[this[list].Cells + position], this[rows[position]].Position) = (rows[position], position);
        }
    }

    /// <summary>Puts an arranged row at a position, whatever stood there.</summary>
    public void MoveRow(int row, int position)
    {
        _cells[this[this[row].Parent].Cells + position] = row;
        this[row].Position = position;
    }

    /// <summary>Keeps a value beside a node: what the host bound for it, or an entry's key.</summary>
    public void Hold(int node, object? value) => (_held ??= [])[node] = value;

    public bool TryGetHeld(int node, out object? value)
    {
        value = null;
        return _held?.TryGetValue(node, out value) == true;
    }

    /// <inheritdoc cref="FieldList.TryKeep"/>
    public bool TryKeep() => _lease.TryKeep() && Fields.TryKeep();

    /// <summary>Returns the tree's own memory. The fields belong to whoever read them.</summary>
    public void Dispose()
    {
        if (!_lease.TryReturn())
            return;

        _nodes.Return();
        _cells.Return();
        _nextValue.Return();
        _rows.Return();
    }

    private bool FollowsAll(int list, ReadOnlySpan<byte> key)
    {
        var hasRows = this[list].LastRow != 0;
        if (!hasRows)
            return true;
        if (this[list].Is(NodeFlags.Unordered))
            return false;

        var last = Key(this[list].LastRow);
        return key.Length == last.Length ? key.SequenceCompareTo(last) > 0 : key.Length > last.Length;
    }

    private int Add(int parent, Slot slot, int field)
    {
        var plan = slot.PostedPlan;
        if (plan.Kind is PlanKind.Object or PlanKind.List or PlanKind.Dictionary)
            Setup.Limits.Objects.Check(++_objectCount);

        var cells = plan.Members.Length == 0 ? 0 : _cells.AddCleared(plan.Members.Length);
        ref var node = ref _nodes.Add();
        node = default;
        (node.Slot, node.Plan, node.Parent, node.Cells, node.Field, node.FirstValue) = (slot, plan, parent, cells, field, -1);
        return _nodes.Count - 1;
    }
}
