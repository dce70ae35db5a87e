namespace FormPaths.Tests.Stored;

/// <summary>Remembers what a rule locks in an invoice, by its own walk over it.</summary>
internal sealed class LockedValues
{
    private readonly List<(FormPath Path, Func<bool> Holds)> _checks = [];
    private readonly Func<PathMatch, bool> _rule;

    public LockedValues(Invoice invoice, Func<PathMatch, bool> rule)
    {
        _rule = rule;
        Keep("number", () => invoice.Number);
        Keep("creditLimit", () => invoice.CreditLimit);
        Keep("clientId", () => invoice.Client);
        Keep("labelIds", () => invoice.Labels);
        Keep("address", () => invoice.Address);
        Keep("address.city", () => invoice.Address?.City);
        Keep("limits", () => invoice.Limits);
        Keep("words", () => invoice.Words);
        Keep("extra", () => invoice.Extra);
        if (invoice.Limits.ContainsKey("k0"))
            Keep("limits.k0", () => invoice.Limits.GetValueOrDefault("k0", -1));

        KeepRows("charges", invoice.Charges, () => true, (path, charge) => Keep(path.Append("amount"), () => (charge as Fee)?.Amount));
        KeepRows("lines", invoice.Lines, () => true, (path, line) =>
        {
            Keep(path.Append("price"), () => line.Price);
            Keep(path.Append("quantity"), () => line.Quantity);
            KeepRows(path.Append("notes"), line.Notes, () => invoice.Lines.Contains(line), (at, note) => Keep(at.Append("text"), () => note.Text));
        });

        var next = FormPath.Create("lines", invoice.Lines.Count, "quantity");
        if (rule(new(next, 1, null)))
            _checks.Add((next, () => invoice.Lines.TrueForAll(line => line.Id > 0 || line.Quantity == 1)));
    }

    /// <summary>The path of the first that has changed, or nothing.</summary>
    public string FindChange() => $"{_checks.Find(check => !check.Holds()).Path}";

    // A row's position changes when its neighbours do.
    private static string Content(object? value) => System.Text.RegularExpressions.Regex.Replace(Describe.Fully(value), "\"position\":[0-9]+", "");

    private bool Keep(FormPath path, Func<object?> read)
    {
        var (before, isLocked) = (Content(read()), _rule(new(path, read(), null)));
        if (isLocked)
            _checks.Add((path, () => Content(read()) == before));
        return isLocked;
    }

    private void KeepRows<T>(FormPath path, List<T> rows, Func<bool> hasOwner, Action<FormPath, T> keepMembers)
    {
        var isWhole = Keep(path, () => rows);
        foreach (var (position, row) in rows.Index())
        {
            if (Keep(path.Append(position), () => row) || isWhole)
                _checks.Add((path.Append(position), () => rows.Contains(row) && hasOwner()));
            keepMembers(path.Append(position), row);
        }
    }
}
