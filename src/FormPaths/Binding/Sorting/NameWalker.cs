using System.Text;

namespace FormPaths;

/// <summary>Where a name ended up.</summary>
internal enum Arrival
{
    /// <summary>At the last step.</summary>
    Value,

    /// <summary>At the marker of the list in the last step.</summary>
    Marker,

    /// <summary>At the <c>$type</c> of the object in the last step.</summary>
    Type,

    /// <summary>Somewhere under the last step, whose insides are not the binder's to know.</summary>
    Inside,

    /// <summary>At a <c>.key</c> whose meaning depends on fields still to come.</summary>
    Later,
    Unbound,
    Malformed,
}

/// <summary>One segment of the name being walked. It has no node until the whole name is known to lead somewhere.</summary>
internal struct Step
{
    public Slot Slot;
    public Plan Plan;
    public int Node;

    /// <summary>Where the segment ends in the name.</summary>
    public int End;

    public int Depth;
    public TextRange Key;
    public NodeFlags Flags;

    /// <summary>It has no segment of its own, like the value in <c>labels[en]</c>.</summary>
    public bool IsImplied;
}

/// <summary>Walks posted names through the model's plans. The plan decides whether a segment is a member, a row's key or an entry's.</summary>
internal sealed class NameWalker(FormTree tree)
{
    private readonly FieldList _fields = tree.Fields;
    private Step[] _steps = new Step[8];
    private int _top;
    private TextRange _name;
    private int _source;

    // Neighbouring names mostly differ in their last segment, so the steps that they share are kept.
    private int _reusable = -1;

    public ref Step Last => ref _steps[_top];

    public int ParentNode => _steps[_top - 1].Node;

    /// <summary>The first member that the name reached, if it reached one.</summary>
    public Slot? FirstMember => _top > 0 && _steps[1].Slot.Role == SlotRole.Member ? _steps[1].Slot : null;

    /// <summary>Counts the values of names with empty brackets. Without it, such a name leads nowhere.</summary>
    public Columns? Columns { get; set; }

    /// <summary>Whether every field has been seen, so that nothing can be put off.</summary>
    public bool IsLastRound { get; set; }

    public void Forget() => _reusable = -1;

    public Arrival Walk(TextRange name, int source)
    {
        if (!Resume(name, source))
            return Unbound(0);

        while (true)
        {
            var text = _fields[name];
            var at = Last.End;
            var kind = Last.Plan.Kind;
            if (at == text.Length && kind != PlanKind.Entry)
                return Arrival.Value;
            if (kind is PlanKind.Delegated or PlanKind.Unbindable)
                return Inside(at);

            var token = at == text.Length ? default : PathScanner.Next(text, at);
            if (token.IsMalformed && at < text.Length)
                return at == 0 && kind != PlanKind.List ? Unbound(0) : Arrival.Malformed;

            var arrival = kind switch
            {
                PlanKind.Object => StepToMember(text, token),
                PlanKind.Entry => StepIntoEntry(text, token),
                PlanKind.Leaf or PlanKind.File => text[at..].SequenceEqual("[]"u8) ? Arrival.Value : Unbound(at),
                _ => StepToRow(text, token),
            };
            if (arrival is { } end)
                return end;
        }
    }

    /// <summary>Makes the nodes that the last name needs.</summary>
    /// <returns>The node of the last step.</returns>
    public int Commit(int field)
    {
        var first = _top;
        while (first > 0 && (_steps[first - 1].Node == FormTree.None || _steps[first - 1].Flags != 0 || tree.IsNewsTo(_steps[first - 1].Node, field)))
            first--;

        for (var at = first; at <= _top; at++)
        {
            ref var step = ref _steps[at];
            if (step.Node == FormTree.None)
                step.Node = Create(step, _steps[at - 1].Node, field);

            ref var node = ref tree[step.Node];
            if (tree.IsNewsTo(step.Node, field))
                (node.Name, node.Field) = (new(_name.Start, step.End), field);
            node.Flags |= step.Flags;
            step.Flags = 0;
        }

        return Last.Node;
    }

    /// <summary>Steps from a list to a new row that has no key.</summary>
    public void StepToKeylessRow() => Push(Last.Plan.Row!, FormTree.None, Last.End, flags: NodeFlags.Keyless, isImplied: true);

    public void StepBack() => _reusable = Math.Min(_reusable, --_top);

    private bool Resume(TextRange name, int source)
    {
        var text = _fields[name];
        var shared = source == _source ? text.CommonPrefixLength(_fields[_name]) : 0;
        _top = Math.Min(_top, _reusable);
        while (_top >= 0 && (_steps[_top].End >= shared || _steps[_top].IsImplied))
            _top--;

        (_name, _source, _reusable) = (name, source, int.MaxValue);
        if (_top >= 0)
            return true;

        _top = 0;
        var end = tree.Setup.Prefix.EndIn(text);
        _steps[0] = new() { Slot = tree[0].Slot, Plan = tree[0].Plan, End = end, Depth = tree.Setup.Prefix.Segments };
        _reusable = end < 0 ? -1 : _reusable;
        return end >= 0;
    }

    private Arrival? StepToMember(ReadOnlySpan<byte> name, Token token)
    {
        var text = Content(name, token);
        var plan = (ObjectPlan)Last.Plan;
        if (plan.HasOddNames)
        {
            // Which member a name reaches then depends on more than one segment.
            _reusable = Math.Min(_reusable, _top);
            var start = token.Style == TokenStyle.Dotted ? token.Start : Last.End;
            if (plan.FindByOddName(name[start..], text, out var length) is { } odd && MayBind(odd))
                return PushMember(odd, length == 0 ? Last.End : start + length, isImplied: length == 0);
        }

        if (plan.FindMember(text) is { } member && MayBind(member))
            return PushMember(member, token.End);
        if (plan.MayBeReadByHost(text))
            return Inside(Last.End);

        var declared = (ObjectPlan)Last.Slot.Plan;
        if (declared.Subtypes.Length > 0)
            return token.End == name.Length && text.Spells(ReservedNames.Type) ? Arrival.Type : Unbound(Last.End);
        return declared.Construction is null && _top > 0 ? Inside(Last.End) : Unbound(Last.End);
    }

    private bool MayBind(Slot member) =>
        (!member.IsFormOnly || tree.Sources[_source].Kind == SourceKind.Form) && tree.Setup.FilterOf(Last.Slot, _top > 0 ? _steps[_top - 1].Slot : null)?.Invoke(member) != false;

    private Arrival? StepToRow(ReadOnlySpan<byte> name, Token token)
    {
        var (kind, row, isLast) = (Last.Plan.Kind, Last.Plan.Row!, token.End == name.Length);
        var text = name.Slice(token.Start, token.Length);
        var isMarker = isLast && token.Style == TokenStyle.Dotted && text.Spells(ReservedNames.Marker);
        if (isMarker && kind != PlanKind.Json)
            return Deeper(Arrival.Marker);
        if (kind == PlanKind.List && Last.End == 0 && token.Style == TokenStyle.Dotted)
            return Unbound(0);
        if (kind == PlanKind.List && token.Style == TokenStyle.Bracketed && text.Contains((byte)'['))
            return Arrival.Malformed;

        var key = new TextRange(_name.Start + token.Start, token.Length);
        var flags = kind != PlanKind.Json ? NodeFlags.None
            : isMarker ? NodeFlags.JsonMarker
            : !token.IsQuoted && (text.IsEmpty || PathScanner.IsDigits(text)) ? NodeFlags.JsonRow
            : NodeFlags.JsonProperty;
        if (token is { Style: TokenStyle.Bracketed, Length: 0 })
        {
            _reusable = Math.Min(_reusable, _top);
            if (isLast && row.PostedPlan.TakesValues)
                return Push(row, FormTree.None, token.End, flags: flags | NodeFlags.Keyless);
            if (Columns is null)
                return Arrival.Unbound;
            (key, flags) = (Columns.KeyOfRow(_name), flags | NodeFlags.Column);
        }
        else if (token.IsQuoted && text.Contains((byte)'\\'))
        {
            // Where such a quote ends can depend on the rest of the name.
            _reusable = Math.Min(_reusable, _top);
            key = token.Style == TokenStyle.Escaped ? _fields.Store(Content(name, token)) : key;
        }

        return Push(row, Last.Node == FormTree.None ? FormTree.None : tree.FindRow(Last.Node, _fields[key]), token.End, key, flags);
    }

    // In labels[0].key the segment may be half of a pair, or belong to the value under the key 0.
    private Arrival? StepIntoEntry(ReadOnlySpan<byte> name, Token token)
    {
        var text = name.Slice(token.Start, token.Length);
        var (entry, value, continues) = (Last.Plan, Last.Plan.Members[1].PostedPlan, token.End < name.Length);
        var half = token.IsMalformed ? null : entry.FindMember(text);
        if (half is not null && value.Kind is PlanKind.Dictionary or PlanKind.Json or PlanKind.Delegated)
        {
            var isNumbered = PathScanner.IsDigits(_fields[Last.Key]) || (Last.Node != FormTree.None && tree[Last.Node].Is(NodeFlags.Column));
            half = token.Style == TokenStyle.Dotted && isNumbered ? half : null;
        }
        else if (half is not null && value.FindMember(text) is { } namesake)
        {
            if (half.Index == 0 && !IsLastRound)
                return Arrival.Later;

            var isPair = half.Index == 0 ? Last.Node != FormTree.None && tree[Last.Node].Is(NodeFlags.Pair) : continues && namesake.PostedPlan.Kind == PlanKind.Leaf;
            half = isPair ? half : null;
        }

        if (half is null)
            return PushMember(entry.Members[1], Last.End, isImplied: true);

        // The flag is the entry's, and must not outlive a name that turns out to lead nowhere.
        Last.Flags |= NodeFlags.Pair;
        _reusable = Math.Min(_reusable, _top - 1);
        return PushMember(half, token.End);
    }

    private Arrival? PushMember(Slot member, int end, bool isImplied = false) =>
        Push(member, Last.Node == FormTree.None ? FormTree.None : tree.Child(Last.Node, member.Index), end, isImplied: isImplied);

    private Arrival? Push(Slot slot, int node, int end, TextRange key = default, NodeFlags flags = NodeFlags.None, bool isImplied = false)
    {
        var depth = Last.Depth + (isImplied ? 0 : 1);
        tree.Setup.Limits.Depth.Check(Math.Max(depth, _top / 2));
        if (++_top == _steps.Length)
            Array.Resize(ref _steps, _top * 2);

        ref var step = ref Last;
        (step.Slot, step.Plan, step.Node) = (slot, node == FormTree.None ? slot.PostedPlan : tree[node].Plan, node);
        (step.End, step.Depth, step.Key, step.Flags, step.IsImplied) = (end, depth, key, flags, isImplied);
        return null;
    }

    private int Create(in Step step, int parent, int field)
    {
        if (step.Slot.Role == SlotRole.Member)
            return tree.AddMember(parent, step.Slot, field);

        var isRow = tree[parent].Plan.Kind == PlanKind.List || (step.Flags & (NodeFlags.JsonRow | NodeFlags.Pair)) != 0;
        if (isRow && (step.Flags & NodeFlags.Keyless) == 0)
            tree.CountRows(1);
        return tree.AddRow(parent, step.Key, step.Flags, field);
    }

    private Arrival Deeper(Arrival arrival)
    {
        tree.Setup.Limits.Depth.Check(Last.Depth + 1);
        return arrival;
    }

    private Arrival Inside(int at) => IsMalformedFrom(at) ? Arrival.Malformed : Arrival.Inside;

    private Arrival Unbound(int at) => IsMalformedFrom(at) && _top > 0 ? Arrival.Malformed : Arrival.Unbound;

    private bool IsMalformedFrom(int at)
    {
        tree.Setup.Limits.Depth.Check((at == 0 ? 0 : Last.Depth) + PathScanner.Count(_fields[_name], at, out var isMalformed));
        return isMalformed;
    }

    private static ReadOnlySpan<byte> Content(ReadOnlySpan<byte> name, Token token)
    {
        var text = name.Slice(token.Start, token.Length);
        return token.Style == TokenStyle.Escaped ? Encoding.UTF8.GetBytes(PathText.Unescape(text.ToText())) : text;
    }
}
