namespace FormPaths;

/// <summary>A posted value that a visitor may keep but not choose.</summary>
/// <param name="Node">Where its error belongs.</param>
/// <param name="Value">The value, in the view model's type.</param>
/// <param name="Message">Its error.</param>
/// <param name="IsRetired">Then it has no error yet. Any other has one already.</param>
internal sealed record ChoiceFinding(int Node, object Value, string Message, bool IsRetired);

/// <summary>What the host's check of choices found, by the node of each member. Only the stored data can settle it.</summary>
internal sealed class ChoiceFindings
{
    private readonly Dictionary<int, Func<object, bool>> _offers = [];

    public Dictionary<int, List<ChoiceFinding>> Open { get; } = [];

    public void Add(int member, ChoiceFinding finding)
    {
        if (!Open.TryGetValue(member, out var findings))
            Open[member] = findings = [];
        findings.Add(finding);
    }

    public void NoteOffers(int member, Func<object, bool> isOffered) => _offers[member] = isOffered;

    /// <summary>True also where the source did not list all that it has.</summary>
    public bool WasOffered(int member, object value) => !_offers.TryGetValue(member, out var isOffered) || isOffered(value);

    /// <summary>For a member whose posted value no longer counts.</summary>
    public void Forget(int member)
    {
        Open.Remove(member);
        _offers.Remove(member);
    }
}
