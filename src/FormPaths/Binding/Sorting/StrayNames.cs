namespace FormPaths;

/// <summary>Collects the names that led nowhere.</summary>
internal sealed class StrayNames(FormTree tree)
{
    private OrderedDictionary<string, Slot?>? _malformed;
    private OrderedDictionary<string, bool>? _unbound;

    public void AddMalformed(int field, Slot? member) => (_malformed ??= []).TryAdd(tree.Fields.Name(field).ToText(), member);

    public void AddUnbound(int field)
    {
        // Beside a form, the query is there for other purposes too.
        var (name, source) = (tree.Fields[field].Name, tree.Sources[tree.Fields[field].Source]);
        if (source.Kind == SourceKind.Asked || (source.Kind == SourceKind.Query && Array.Exists(tree.Sources, other => other.Kind == SourceKind.Form)))
            return;

        foreach (var other in tree.Setup.Others)
        {
            if (other.EndIn(tree.Fields[name]) >= 0)
                return;
        }

        if (!tree.Fields[name].Spells(tree.Setup.AntiforgeryField))
            (_unbound ??= []).TryAdd(tree.Fields[name].ToText(), true);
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
        if (tree.Planner.Options.RejectUnbound)
        {
            foreach (var name in _unbound.Keys.TakeWhile(_ => !tree.Errors.IsFull))
                tree.Errors.Add(Location.Of(tree, 0) with { PostedName = name }, tree.Messages.Unbound(name));
        }
    }

    private void Fail(int node, string name, string message)
    {
        tree.Errors.Mark(node);
        tree.Errors.Add(Location.Of(tree, node) with { PostedName = name }, message);
    }
}
