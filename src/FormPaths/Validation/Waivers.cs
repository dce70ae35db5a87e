using System.ComponentModel.DataAnnotations;

namespace FormPaths;

/// <summary>
/// A stored value that breaks a rule about itself cannot be mended while it is locked, so that rule is not asked.
/// A rule that may look at other members still is.
/// </summary>
internal static class Waivers
{
    public static bool CoverMember(FormTree tree, int owner, Slot member)
    {
        var hasCell = tree.Amendments > 0 && owner != FormTree.None && tree[owner].Plan.Shape == member.Member?.Owner;
        return hasCell && tree.VacancyOf(owner, member) == Vacancy.Locked && LooksOnlyAtItself(member);
    }

    public static bool CoverRow(FormTree tree, int row) =>
        row != FormTree.None && tree[row].Is(NodeFlags.Locked) && !tree[row].Is(NodeFlags.HoldsSet | NodeFlags.Set);

    private static bool LooksOnlyAtItself(Slot member) =>
        !member.NeedsHostValidation && Array.TrueForAll(member.Rules, rule => BuiltInRules.IsBuiltIn(rule) && rule is not CompareAttribute);
}
