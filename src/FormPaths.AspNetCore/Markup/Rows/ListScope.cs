namespace FormPaths.AspNetCore;

/// <summary>A list while it is being rendered.</summary>
/// <param name="Place">The list.</param>
/// <param name="Count">How many rows it has.</param>
/// <param name="RowLabel">What its rows are called, with <c>{0}</c> for the number.</param>
internal sealed record ListScope(Place Place, int Count, string RowLabel)
{
    /// <summary>In a template, the list that the placeholder was made from.</summary>
    public Place? StandsFor { get; init; }

    /// <summary>The name of the element that holds the rows, in lower case.</summary>
    public string Tag { get; init; } = "div";

    /// <summary>Its rows are written in place, and so cannot differ from each other as a partial view's can.</summary>
    public bool IsInline { get; init; }

    /// <summary>The id of the form that it stands outside of, as its element or its controls name it.</summary>
    public string? Form { get; set; }

    public bool CanAdd => Count < Place.Slot.Bounds.Max;

    public bool CanRemove => Count > Place.Slot.Bounds.Min;

    public static ListScope Of(PageState page, Place list, int count) => new(list, count, page.Texts.RowOf(page.LabelOf(list)));
}
