namespace FormPaths;

/// <summary>Collects the names that led nowhere.</summary>
internal sealed class StrayNames(FormTree tree)
{
    private OrderedDictionary<string, Slot?>? _malformed;
    private OrderedDictionary<string, bool>? _unbound;

    public void AddMalformed(int field, Slot? member) => (_malformed ??= []).TryAdd(tree.Fields.Name(field).ToText(), member);

    public void AddUnbound(int field)
    {
        var name = tree.Fields.Name(field);
        if (IsOwnSource(tree.SourceOf(field)) && !IsAnotherParameters(field) && !name.Spells(tree.Setup.AntiforgeryField))
            (_unbound ??= []).TryAdd(name.ToText(), true);
    }

    /// <summary>Takes a member that turned out not to bind off the tree, with every name that reached it.</summary>
    public void PassOver(int member)
    {
        AddAllUnder(member);
        tree.DropMember(member);
    }

    public void Report()
    {
        if (_malformed is not null)
        {
            foreach (var (name, member) in _malformed)
                Fail(member is null ? 0 : tree.EnsureMember(0, member), name, tree.Messages.MalformedName(name));
        }

        if (_unbound is null)
            return;

        tree.Unbound = [.. _unbound.Keys];
        tree.Planner.ReportUnbound(tree.Setup.Root, tree.Setup.Prefix, tree.Unbound);
        if (tree.Planner.Options.RejectUnbound)
        {
            foreach (var name in _unbound.Keys.Take(tree.Planner.Options.MaxErrors))
                tree.Errors.Add(Location.Of(tree, 0) with { PostedName = name }, tree.Messages.Unbound(name), ErrorKind.Lasting);
        }
    }

    // Beside a form, the query is there for other purposes too.
    private bool IsOwnSource(FieldSource source) =>
        !source.IsAsked && (source.Kind != SourceKind.Query || !Array.Exists(tree.Sources, other => other.Kind == SourceKind.Form));

    private bool IsAnotherParameters(int field)
    {
        if (tree.Setup.OwnsOnlyPrefix && tree.Setup.Prefix.EndIn(tree.Fields.Name(field)) < 0)
            return true;

        foreach (var other in tree.Setup.Others)
        {
            if (other.EndIn(tree.Fields.Name(field)) >= 0)
                return true;
        }

        return false;
    }

    private void AddAllUnder(int node)
    {
        for (var field = tree[node].FirstValue; field >= 0; field = tree.NextValue(field))
            AddUnbound(field);
        foreach (var child in tree.Children(node))
            AddAllUnder(child);
    }

    private void Fail(int node, string name, string message)
    {
        tree.Errors.Mark(node);
        tree.Errors.Add(Location.Of(tree, node) with { PostedName = name }, message, ErrorKind.Lasting);
    }
}
