namespace FormPaths;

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

    public readonly bool Is(NodeFlags any) => (Flags & any) != 0;
}

/// <summary>The steps from the root along one name. Neighbouring names mostly differ in their last segment, so those they share are kept.</summary>
internal sealed class NameSteps(FormTree tree)
{
    private const int NoneKept = -1;

    private Step[] _steps = new Step[8];
    private int _top;
    private int _lastKept = NoneKept;

    public TextRange Name { get; private set; }

    /// <summary>The rank of the name's source.</summary>
    public int Source { get; private set; }

    public ref Step Last => ref _steps[_top];

    /// <summary>From the root to <see cref="Last"/>.</summary>
    public ReadOnlySpan<Step> All => _steps.AsSpan(0, _top + 1);

    public bool IsAtRoot => _top == 0;

    public int ParentNode => _steps[_top - 1].Node;

    public Slot? ParentSlot => IsAtRoot ? null : _steps[_top - 1].Slot;

    /// <summary>The first member that the name reached, if it reached one.</summary>
    public Slot? FirstMember => !IsAtRoot && _steps[1].Slot.Role == SlotRole.Member ? _steps[1].Slot : null;

    /// <summary>Goes back to the last step that this name shares with the one before.</summary>
    /// <returns>False if the name is not under the model's prefix.</returns>
    public bool Start(TextRange name, int source)
    {
        var text = tree.Fields[name];
        var shared = source == Source ? text.CommonPrefixLength(tree.Fields[Name]) : 0;
        _top = Math.Min(_top, _lastKept);
        while (_top >= 0 && (Last.End >= shared || Last.IsImplied))
            _top--;

        (Name, Source) = (name, source);
        _lastKept = int.MaxValue;
        return _top >= 0 || StartAtRoot(text);
    }

    /// <summary>Makes the next name start at the root.</summary>
    public void Forget() => _lastKept = NoneKept;

    /// <summary>Keeps later steps from the next name, because more than their own segment decided them.</summary>
    public void KeepNoMore() => _lastKept = Math.Min(_lastKept, _top);

    /// <summary>Keeps the last step from the next name too, because this name changed it.</summary>
    public void KeepOnlyEarlier() => _lastKept = Math.Min(_lastKept, _top - 1);

    public void PushMember(Slot member, int end, bool isImplied = false)
    {
        var node = Last.Node == FormTree.None ? FormTree.None : tree.Child(Last.Node, member.Index);
        Push(new() { Slot = member, Node = node, End = end, IsImplied = isImplied });
    }

    public void PushRow(TextRange key, int end, NodeFlags flags)
    {
        var node = Last.Node == FormTree.None ? FormTree.None : tree.FindRow(Last.Node, tree.Fields[key]);
        Push(new() { Slot = Last.Plan.Row!, Node = node, End = end, Key = key, Flags = flags });
    }

    /// <summary>Steps from a list to a new row that has no key.</summary>
    public void PushKeylessRow(int end, NodeFlags flags = NodeFlags.None) =>
        Push(new() { Slot = Last.Plan.Row!, Node = FormTree.None, End = end, Flags = flags | NodeFlags.Keyless, IsImplied = end == Last.End });

    public void StepBack()
    {
        _top--;
        KeepNoMore();
    }

    /// <summary>Makes the nodes that the name needs.</summary>
    /// <returns>The node of the last step.</returns>
    public int Commit(int field)
    {
        var first = _top;
        while (first > 0 && NeedsCommit(_steps[first - 1], field))
            first--;

        for (var at = first; at <= _top; at++)
        {
            ref var step = ref _steps[at];
            if (step.Node == FormTree.None)
                step.Node = Create(step, _steps[at - 1].Node, field);

            ref var node = ref tree[step.Node];
            if (tree.IsNewsTo(step.Node, field))
                (node.Name, node.Field) = (new(Name.Start, step.End), field);
            node.Flags |= step.Flags;
            step.Flags = NodeFlags.None;
        }

        return Last.Node;
    }

    private bool NeedsCommit(in Step step, int field) =>
        step.Node == FormTree.None || step.Flags != NodeFlags.None || tree.IsNewsTo(step.Node, field);

    private bool StartAtRoot(ReadOnlySpan<byte> name)
    {
        var prefix = tree.Setup.Prefix;
        _top = 0;
        Last = new() { Slot = tree[FormTree.Root].Slot, Plan = tree[FormTree.Root].Plan, End = prefix.EndIn(name), Depth = prefix.Segments };
        if (Last.End < 0)
            Forget();
        return Last.End >= 0;
    }

    private void Push(Step step)
    {
        step.Depth = Last.Depth + (step.IsImplied ? 0 : 1);
        step.Plan = step.Node == FormTree.None ? step.Slot.PostedPlan : tree[step.Node].Plan;

        // Implied steps have no segment, but there must be an end to them too.
        tree.Setup.Limits.Depth.Check(Math.Max(step.Depth, _top / 2));
        _top++;
        if (_top == _steps.Length)
            Array.Resize(ref _steps, _top * 2);
        Last = step;
    }

    private int Create(in Step step, int parent, int field)
    {
        if (step.Slot.Role == SlotRole.Member)
            return tree.AddMember(parent, step.Slot, field);

        var isRow = tree[parent].Plan.Kind == PlanKind.List || step.Is(NodeFlags.JsonRow | NodeFlags.Pair);
        if (isRow && !step.Is(NodeFlags.Keyless))
            tree.CountRows(1);
        return tree.AddRow(parent, step.Key, step.Flags, field);
    }
}
