using System.Runtime.CompilerServices;

namespace FormPaths;

/// <summary>
/// A short cut past <see cref="NameWalker"/> for names as pages write them: members after dots and rows' keys in brackets,
/// ending in a leaf or a marker. For any other name it changes nothing.
/// </summary>
internal struct PlainNames(FormTree tree)
{
    private const int MostSteps = 12;

    private readonly int _mostSteps = tree.Setup.Filter is null && tree.Sources is [{ Kind: SourceKind.Form }, ..]
        ? Math.Min(MostSteps, tree.Setup.Limits.Depth.Value - tree.Setup.Prefix.Segments)
        : 0;

    private Steps _steps;
    private TextRange _previous;

    // The steps up to this one are the previous name's, and have their nodes.
    private int _top;

    /// <returns>The leaf, or the list for a marker, made now if need be. None if the name is not plain.</returns>
    public int Reach(int field)
    {
        var name = tree.Fields.Name(field);
        if (tree.Fields[field] is not { Source: 0, IsFile: false } || !Resume(name, tree.Fields[field].Name))
            return FormTree.None;

        var (top, at, node) = (_top, _steps[_top].End, _steps[_top].Node);
        var plan = tree[node].Plan;
        while (at < name.Length && top < _mostSteps)
        {
            Slot? slot;
            if (plan.Kind == PlanKind.Object)
            {
                if ((at > 0 && name[at++] != '.') || (slot = plan.PlainMembers.Match(name, ref at)) is null)
                    break;
                node = node == FormTree.None ? node : tree.Child(node, slot.Index);
            }
            else if (plan.Kind == PlanKind.List && (slot = plan.Row!).Filter is null && KeyLength(name[at..]) is var length and > 0)
            {
                node = node == FormTree.None ? node : tree.FindRow(node, name.Slice(at + 1, length));
                at += length + 2;
            }
            else
            {
                return plan.Kind == PlanKind.List && at > 0 && name[at..].SequenceEqual(".index"u8) ? Commit(top, field) : FormTree.None;
            }

            if (node != FormTree.None && tree.IsNewsTo(node, field))
                break;

            _steps[++top] = new() { End = at, Node = node, Member = slot.Role == SlotRole.Member ? slot.Index : -1 };
            plan = node == FormTree.None ? slot.PostedPlan : tree[node].Plan;
            if (at == name.Length && plan.Kind == PlanKind.Leaf && slot.Role == SlotRole.Member)
                return Commit(top, field);
        }

        return FormTree.None;
    }

    private static int KeyLength(ReadOnlySpan<byte> rest)
    {
        if (rest is [(byte)'[', _, (byte)']', ..] && char.IsAsciiDigit((char)rest[1]))
            return 1;

        var length = rest[0] == '[' ? rest[1..].IndexOfAny("]\"["u8) : -1;
        return length > 0 && rest[length + 1] == ']' ? length : -1;
    }

    private bool Resume(ReadOnlySpan<byte> name, TextRange range)
    {
        var shared = name.CommonPrefixLength(tree.Fields[_previous]);
        _previous = range;
        while (_top > 0 && _steps[_top].End >= shared)
            _top--;
        if (_steps[0].End >= shared || _steps[0].End < 0)
            _steps[0].End = tree.Setup.Prefix.EndIn(name);
        return _steps[0].End >= 0;
    }

    private int Commit(int top, int field)
    {
        var start = tree.Fields[field].Name.Start;
        for (; _top < top; _top++)
        {
            var above = _steps[_top];
            ref var step = ref _steps[_top + 1];
            if (step.Node != FormTree.None)
                continue;

            if (step.Member < 0)
                tree.CountRows(1);
            step.Node = step.Member < 0
                ? tree.AddRow(above.Node, new(start + above.End + 1, step.End - above.End - 2), NodeFlags.None, field)
                : tree.AddMember(above.Node, tree[above.Node].Plan.Members[step.Member], field);
            tree[step.Node].Name = new(start, step.End);
        }

        return _steps[top].Node;
    }

    private struct Step
    {
        public int End, Node;

        /// <summary>The member's index, or -1 for a row.</summary>
        public int Member;
    }

    [InlineArray(MostSteps + 1)]
    private struct Steps
    {
        private Step _first;
    }
}
