using System.Globalization;

namespace FormPaths;

/// <summary>The ids that rows brought in <c>__Id</c>. They find stored rows, and the model never gets them.</summary>
internal sealed class CarriedIds
{
    private readonly Dictionary<int, List<(Slot Member, string Text)>> _byRow = [];

    public void Add(int row, Slot member, string text)
    {
        if (!_byRow.TryGetValue(row, out var ids))
            _byRow[row] = ids = [];
        if (!ids.Exists(id => id.Member == member))
            ids.Add((member, text));
    }

    public void Forget(int row, Slot member) => _byRow.GetValueOrDefault(row)?.RemoveAll(id => id.Member.Name == member.Name);

    public IReadOnlyList<(Slot Member, string Text)> Of(int row) => _byRow.TryGetValue(row, out var ids) ? ids : [];

    /// <summary>The id in the type of the view model's member. Null if there is none, or it does not parse.</summary>
    public object? ValueOf(int row, Slot member)
    {
        foreach (var (slot, text) in Of(row))
        {
            if (slot.Name != member.Name || string.IsNullOrWhiteSpace(text))
                continue;

            ((LeafPlan)slot.Plan).Converter.TryRead(text, CultureInfo.InvariantCulture, out var id);
            return id;
        }

        return null;
    }
}
