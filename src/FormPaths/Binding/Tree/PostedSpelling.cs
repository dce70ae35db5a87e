using System.Text;

namespace FormPaths;

/// <summary>How a sender writes members' names, so that an error about one that it left out can use the same spelling.</summary>
/// <param name="IsAsDeclared">By their names in code, not the policy's.</param>
/// <param name="IsBracketed">As in <c>order[number]</c>.</param>
internal readonly record struct PostedSpelling(bool IsAsDeclared, bool IsBracketed)
{
    /// <summary>That of the nearest members that were posted, at a node or above it. Null if none tells.</summary>
    public static PostedSpelling? Near(FormTree tree, int node)
    {
        for (; node != FormTree.None; node = tree[node].Parent)
        {
            foreach (var member in tree[node].Plan.Members)
            {
                if (Of(tree, tree.Child(node, member.Index)) is { } spelling)
                    return spelling;
            }
        }

        return null;
    }

    public string Join(string owner, Slot member)
    {
        var name = IsAsDeclared ? member.KeyName : member.PostedName;
        return IsBracketed && owner is not "" && member.OddName is null ? $"{owner}[{name}]" : PathText.Join(owner, name);
    }

    private static PostedSpelling? Of(FormTree tree, int member)
    {
        if (member == FormTree.None || tree[member].Slot is not { Rename: null } slot)
            return null;

        var name = tree.Fields[tree[member].Name];
        var last = name.TrimEnd((byte)']');
        if (last.EndsWith(slot.PostedUtf8))
            return new(IsAsDeclared: false, last.Length < name.Length);
        return last.EndsWith(Encoding.UTF8.GetBytes(slot.KeyName)) ? new(IsAsDeclared: true, last.Length < name.Length) : null;
    }
}
