namespace FormPaths;

/// <summary>Enforces <c>[BindRequired]</c> on a member that got no value, and inside it where MVC would look.</summary>
internal readonly struct RequiredMembers(FormTree tree)
{
    public void Report(int owner, Slot member)
    {
        if (tree.FilterOf(owner)?.Invoke(member) == false)
            return;

        var isDropped = tree.IsDropped(owner, member);
        var wasPosted = isDropped || tree.Child(owner, member.Index) != FormTree.None;
        if (!wasPosted && member.PostedPlan is ObjectPlan { IsRequiredInside: true } plan && !IsAbsentAbove(owner, plan))
            ReportInside(owner, member, plan);

        var isPassedOver = isDropped && !member.CanSet && member.Parameter is null;
        if (!member.IsBindRequired || isPassedOver)
            return;

        if (tree.Errors.IsFull)
            Defer(owner);
        else
            tree.Errors.Add(tree.EnsureMember(owner, member), tree.Messages.Missing(member, member.KeyName));
    }

    /// <summary>Looks again at the objects whose errors found no room, now that others have been withdrawn.</summary>
    public void ReportDeferred()
    {
        for (var owner = 0; owner < tree.Count && !tree.Errors.IsFull; owner++)
        {
            if (!tree[owner].Is(NodeFlags.LacksRequired) || !tree.IsInModel(owner))
                continue;

            tree[owner].Flags &= ~NodeFlags.LacksRequired;
            foreach (var member in ((ObjectPlan)tree[owner].Plan).BoundMembers)
            {
                var isLocked = tree.VacancyOf(owner, member) is Vacancy.Locked or Vacancy.Preset;
                if (!isLocked && tree.Child(owner, member.Index) == FormTree.None)
                    Report(owner, member);
            }
        }
    }

    private void Defer(int owner)
    {
        tree[owner].Flags |= NodeFlags.HoldsError | (tree.Errors.IsMuted ? 0 : NodeFlags.LacksRequired);
        tree.Errors.MarkAbove(owner);
    }

    private void ReportInside(int owner, Slot member, ObjectPlan plan)
    {
        if (tree.Errors.IsFull)
        {
            Defer(owner);
            return;
        }

        var node = tree.EnsureMember(owner, member);
        foreach (var inner in plan.BoundMembers)
            Report(node, inner);
    }

    // A type that contains itself is looked into once.
    private bool IsAbsentAbove(int node, Plan plan)
    {
        for (; node != FormTree.Root && tree[node].Is(NodeFlags.Absent); node = tree[node].Parent)
        {
            if (tree[node].Plan == plan)
                return true;
        }

        return false;
    }
}
