namespace FormPaths;

/// <summary>Settles what the check of choices left open: a field may keep any value that it already stores.</summary>
internal sealed class ChoiceReview(BoundForm form, object stored)
{
    private readonly List<ChoiceFinding> _stored = [];

    private FormTree Tree => form.Tree;

    public bool IsNeeded => Tree.Choices is { Open.Count: > 0 };

    public bool HasWithdrawals => _stored.Exists(finding => !finding.IsRetired);

    /// <summary>Goes over the form beside the stored data, as saving it would.</summary>
    /// <returns>The rows that change their parent, which are found on the way.</returns>
    public Moves Survey() => MoveFinder.Find(Tree, new(Tree.Setup.Root, form.Model, FormTree.Root), stored, IsNeeded ? See : null);

    /// <summary>The form must then be validated anew, since an error keeps the rules above it from running.</summary>
    public void WithdrawStored()
    {
        var withdrawn = _stored.Where(finding => !finding.IsRetired).Select(finding => (finding.Node, finding.Message)).ToHashSet();
        if (withdrawn.Count == 0)
            return;

        var stillWrong = Open().Where(finding => !finding.IsRetired).Select(finding => finding.Node).ToHashSet();
        foreach (var (node, _) in withdrawn.Where(each => !stillWrong.Contains(each.Node)))
            Tree[node].Flags &= ~NodeFlags.Invalid;
        form.Withdraw(withdrawn);
        Tree.Errors.MarkAnew();
    }

    /// <summary>Makes an error of each retired choice that its field does not store.</summary>
    public void RefuseRetired()
    {
        foreach (var finding in Open().Where(finding => finding.IsRetired && Tree.IsInModel(finding.Node)))
            form.AddError(Location.Of(Tree, finding.Node), finding.Message, ErrorKind.Input);
        foreach (var findings in Tree.Choices!.Open.Values)
            findings.RemoveAll(finding => finding.IsRetired);
    }

    private IEnumerable<ChoiceFinding> Open() => Tree.Choices!.Open.Values.SelectMany(findings => findings);

    private void See(int node, Pair pair, object owner)
    {
        if (!Tree.Choices!.Open.TryGetValue(node, out var findings))
            return;

        var value = pair.Read(owner);
        var slot = pair.Source.Plan.Row ?? pair.Source;
        var values = slot != pair.Source && value is System.Collections.IEnumerable rows ? rows.Cast<object?>() : [value];
        var converter = ((LeafPlan)slot.Plan).Converter;
        var keys = values
            .Select(each => StoredValues.TryConvert(each, slot.DeclaredType, out var own) && own is not null ? converter.KeyOf(own) : null)
            .ToHashSet();

        bool IsStored(ChoiceFinding finding) => keys.Contains(converter.KeyOf(finding.Value));
        _stored.AddRange(findings.Where(IsStored));
        findings.RemoveAll(IsStored);
    }
}
