using System.Globalization;

namespace FormPaths.AspNetCore;

/// <summary>A list while it is being rendered.</summary>
/// <param name="Place">The list.</param>
/// <param name="Count">How many rows it has.</param>
/// <param name="RowLabel">What its rows are called, with <c>{0}</c> for the number.</param>
internal sealed record ListScope(Place Place, int Count, string RowLabel)
{
    /// <summary>In a template, the list that the placeholder was made from.</summary>
    public Place? StandsFor { get; init; }

    public bool CanAdd => Count < Place.Slot.Bounds.Max;

    public bool CanRemove => Count > Place.Slot.Bounds.Min;
}

/// <summary>A row while it is being rendered.</summary>
/// <param name="list">Its list.</param>
/// <param name="key">Its position as text, or a placeholder, or a new key.</param>
/// <param name="value">Its value.</param>
/// <param name="position">Its position.</param>
/// <param name="outer">The row that its list is in.</param>
internal sealed class RowScope(ListScope list, string key, object? value, int position, RowScope? outer)
{
    public ListScope List { get; } = list;

    public Place Place { get; } = list.Place.Row(key, value);

    public string Key { get; } = key;

    public int Position { get; } = position;

    public RowScope? Outer { get; } = outer;

    /// <summary>For an inline row, the model of the view that it is written in.</summary>
    public Place? InlineIn { get; set; }

    /// <summary>Whether its outermost element has been given the marker.</summary>
    public bool IsMarked { get; set; }

    /// <summary>Such as "Parts, row 2, Notes, row 1".</summary>
    public string Label => field ??= Within(Outer, PageTexts.Fill(List.RowLabel, (Position + 1).ToString(CultureInfo.InvariantCulture)));

    public static string Within(RowScope? outer, string label) => outer is null ? label : $"{outer.Label}, {label}";
}
