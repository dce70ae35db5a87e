namespace FormPaths;

/// <summary>The posted names whose errors a live request wants to see. <c>__Touched</c> has one a line.</summary>
internal sealed class TouchedFields
{
    /// <summary>Stands for the form itself, and for its objects and lists of rows, which have no control.</summary>
    public const string AllWithoutControl = "*";

    private readonly HashSet<string> _names = new(StringComparer.OrdinalIgnoreCase);
    private readonly HashSet<string> _insisted = new(StringComparer.OrdinalIgnoreCase);
    private string? _row;

    public void Add(string lines) => _names.UnionWith(lines.Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries));

    /// <summary>Adds whatever has no control, and all that is in a row if one is named.</summary>
    public void AddAllOf(string row)
    {
        _names.Add(AllWithoutControl);
        _row = row is "" ? null : row;
    }

    /// <summary>For an error that tells of lost text, and so cannot wait.</summary>
    public void Insist(Location place) => _insisted.Add(place.PostedName);

    /// <summary>For a name that is no model's.</summary>
    public bool Covers(string name) => _names.Contains(name is "" ? AllWithoutControl : name);

    public bool Covers(Location place)
    {
        var isInRow = _row is not null && place.PostedName.StartsWith(_row, StringComparison.OrdinalIgnoreCase);
        if (isInRow || _insisted.Contains(place.PostedName))
            return true;
        if (place.IsUnder(NodeFlags.Blank))
            return false;

        var hasControl = place.Plan is { } plan && (plan.TakesValues || plan.Row?.Plan.TakesValues == true);
        return _names.Contains(place.PostedName) || (!hasControl && _names.Contains(AllWithoutControl));
    }
}
