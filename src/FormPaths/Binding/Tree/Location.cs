using System.Text;

namespace FormPaths;

/// <summary>One place in a model under its three names. Only errors and redisplay need these, so they are made on demand.</summary>
/// <param name="Tree">The form.</param>
/// <param name="Path">By position, in the policy's spelling, without the prefix.</param>
/// <param name="Key">By position, in MVC's spelling, with the prefix.</param>
/// <param name="PostedName">By key, as the page has it.</param>
/// <param name="Node">What was posted for it, if anything.</param>
/// <param name="Plan">Its type's plan, if known.</param>
internal sealed record Location(FormTree Tree, FormPath Path, string Key, string PostedName, int Node, Plan? Plan)
{
    // ModelState throws at 32 levels, and counts every dot and bracket, even one inside a dictionary's key.
    private const int MaxKeyLevels = 32;

    /// <summary>Null if nothing that was posted shows how the sender spells members.</summary>
    public PostedSpelling? Spelling => PostedSpelling.Near(Tree, NearestNode);

    /// <summary>Its own node, or else that of the nearest place above it that has one.</summary>
    private int NearestNode { get; init; }

    public static Location Of(FormTree tree, int node) => node == 0
        ? new Location(tree, FormPath.Root, tree.Setup.Prefix.KeyName, tree.Setup.Prefix.PostedName, 0, null).At(0)
        : Of(tree, tree[node].Parent).Child(node);

    public static bool FitsModelState(string key) => Levels(key) < MaxKeyLevels - 2;

    /// <summary>The ModelState key of a dictionary's entry. Dots and brackets are replaced where they could make it too deep.</summary>
    public static string EntryKey(string dictionary, string key) =>
        $"{dictionary}[{(Levels(key) > 0 && Levels(key) + Levels(dictionary) > MaxKeyLevels / 2 ? key.Replace('.', '_').Replace('[', '_') : key)}]";

    /// <summary>A node's <see cref="Key"/> from its parent's, for callers that need nothing else.</summary>
    public static string ChildKey(FormTree tree, int node, string parentKey)
    {
        ref var child = ref tree[node];
        ref var parent = ref tree[child.Parent];
        return parent.Plan.Kind switch
        {
            PlanKind.Entry when !parent.Is(NodeFlags.Pair) => parentKey,
            PlanKind.Object or PlanKind.Entry => PathText.Join(parentKey, child.Slot.KeyName),
            PlanKind.Dictionary when !child.Is(NodeFlags.Pair) => EntryKey(parentKey, tree.Key(node).ToText()),
            PlanKind.Json when !parent.Is(NodeFlags.JsonList) => EntryKey(parentKey, tree.Key(node).ToText()),
            _ => PathText.Join(parentKey, child.Position),
        };
    }

    /// <summary>Whether its node, or one above it, has any of these flags.</summary>
    public bool IsUnder(NodeFlags any)
    {
        var node = NearestNode;
        while (node != FormTree.Root && !Tree[node].Is(any))
            node = Tree[node].Parent;
        return node != FormTree.Root;
    }

    public FormError ToError(string message) => new(Path, PostedName, message);

    /// <summary>The place of one of this node's children.</summary>
    public Location Child(int node)
    {
        var (child, parent) = (Tree[node], Tree[Node]);
        return parent.Plan.Kind switch
        {
            PlanKind.Entry when !parent.Is(NodeFlags.Pair) => At(node),
            PlanKind.Object or PlanKind.Entry => Member(child.Slot),
            PlanKind.Dictionary when !child.Is(NodeFlags.Pair) => Entry(Tree.Key(node).ToText()).At(node),
            PlanKind.Json when !parent.Is(NodeFlags.JsonList) => Property(Tree.Key(node).ToText()).At(node),
            _ => Row(child.Position),
        };
    }

    public Location Member(Slot member)
    {
        var isOwn = Node != FormTree.None && Tree[Node].Plan.Members.ElementAtOrDefault(member.Index) == member;
        var node = isOwn ? Tree.Child(Node, member.Index) : FormTree.None;
        var hasName = node != FormTree.None && Tree[node].Name.Length > 0;
        var name = hasName ? "" : (Spelling ?? default).Join(PostedName, member);
        return Step(member.PostedName, PathText.Join(Key, member.KeyName), name, member.Plan).At(node);
    }

    public Location Row(int position)
    {
        var row = Tree.RowOf(Node, position);
        var posted = row == FormTree.None ? PathText.Join(PostedName, position) : $"{PostedName}[{Tree.Key(row).ToText()}]";
        return Step(position, PathText.Join(Key, position), posted, Plan?.Row?.Plan).At(row);
    }

    /// <summary>The value under a dictionary's key, named in the short form.</summary>
    public Location Entry(string key) => Step(PathSegment.Key(key), EntryKey(Key, key), PostedName + PathText.Bracket(key), Plan?.Row?.Plan.Members[1].Plan);

    /// <summary>Where a name leads that a validator or ModelState gave by position, such as <c>Parts[1].Sku</c>.</summary>
    public Location Follow(string name)
    {
        if (name.Length == 0)
            return this;
        if (Plan?.Kind is PlanKind.Dictionary or PlanKind.Json && FindEntry(name, out var end) is { } entry)
            return entry.Follow(name[end..].TrimStart('.'));

        var token = PathScanner.Next(name.AsSpan(), 0);
        var (text, rest) = token.IsMalformed ? (name, "") : (PathText.Content(name, token), name[token.End..].TrimStart('.'));
        var isPair = Plan?.Kind == PlanKind.Dictionary && Node != FormTree.None && Tree.Children(Node).Any(row => Tree[row].Is(NodeFlags.Pair));
        var next = Plan?.FindMember(text) is { } member ? Member(member)
            : Plan?.Kind == PlanKind.Dictionary && !isPair ? Entry(text)
            : PathSegment.TryReadIndex(text, out var position) ? Row(position)
            : Step(text, PathText.Join(Key, text), PathText.Join(PostedName, text), null);
        return next.Follow(rest);
    }

    private static int Levels(string key) => key.AsSpan().CountAny('.', '[');

    // ModelState does not quote a key, so any closing bracket may be the one that ends it.
    private Location? FindEntry(string name, out int end)
    {
        for (end = name.IndexOf(']') + 1; name[0] == '[' && Node != FormTree.None && end > 0; end = name.IndexOf(']', end) + 1)
        {
            var entry = Tree.FindRow(Node, Encoding.UTF8.GetBytes(name[1..(end - 1)]));
            if (entry == FormTree.None || Tree[entry].Is(NodeFlags.Pair) || Tree[Node].Is(NodeFlags.JsonList))
                continue;

            var place = Child(entry);
            return Tree[entry].Plan.Kind == PlanKind.Entry && Tree.Child(entry, 1) is var value and not FormTree.None ? place.Child(value) : place;
        }

        return null;
    }

    private Location Property(string name) => Step(name, EntryKey(Key, name), PostedName + PathText.Quote(name), Plan);

    private Location Step(PathSegment segment, string key, string postedName, Plan? plan) =>
        new(Tree, Path.Append(segment), key, postedName, FormTree.None, plan) { NearestNode = NearestNode };

    private Location At(int node) => node == FormTree.None ? this : this with
    {
        Node = node,
        NearestNode = node,
        Plan = Tree[node].Plan.Kind >= PlanKind.Object ? Tree[node].Plan : Tree[node].Slot.Plan,
        PostedName = Tree[node].Name.Length > 0 ? Tree.Fields[Tree[node].Name].ToText() : PostedName,
    };
}
