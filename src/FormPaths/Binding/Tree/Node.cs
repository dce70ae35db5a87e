namespace FormPaths;

[Flags]
internal enum NodeFlags
{
    None = 0,

    /// <summary><c>__Invariant</c> names it.</summary>
    Invariant = 1 << 0,

    /// <summary><c>__List</c> names it.</summary>
    Declared = 1 << 1,

    /// <summary>A row that came as one value of a repeated name.</summary>
    Keyless = 1 << 2,

    /// <summary>A row that came through empty brackets, as in <c>parts[].sku</c>.</summary>
    Column = 1 << 3,

    /// <summary>A list whose empty-bracket names came in unequal numbers.</summary>
    Uneven = 1 << 4,

    /// <summary>A row in which some leaf was posted more than once.</summary>
    Repeats = 1 << 5,

    /// <summary>A row that a marker names.</summary>
    Marked = 1 << 6,

    /// <summary>A dictionary's entry that came as <c>.key</c> and <c>.value</c>.</summary>
    Pair = 1 << 7,

    /// <summary>A child of JSON that was named as a row is.</summary>
    JsonRow = 1 << 8,

    /// <summary>A child of JSON that was named as a property is.</summary>
    JsonProperty = 1 << 9,

    /// <summary>A child of JSON named <c>.index</c>, which is a marker or a property, as its siblings decide.</summary>
    JsonMarker = 1 << 10,

    /// <summary>JSON that turned out to be a list.</summary>
    JsonList = 1 << 11,

    Invalid = 1 << 12,

    /// <summary>Something under it is invalid.</summary>
    HoldsError = 1 << 13,

    /// <summary>Nothing was posted for it; it only gives an error a place.</summary>
    Absent = 1 << 14,

    /// <summary><c>__Optional</c> names it: it was null on the page, and counts as not posted if it was left blank.</summary>
    Optional = 1 << 15,

    /// <summary>A list whose keys did not arrive in ascending order.</summary>
    Unordered = 1 << 16,

    /// <summary>The host's binder was shown what the member held.</summary>
    SawCurrent = 1 << 17,

    /// <summary>A row with no marker, to which the host's binder gave neither a value nor an error.</summary>
    Declined = 1 << 18,

    /// <summary>It lacks a <c>[BindRequired]</c> member for which there was no room among the errors.</summary>
    LacksRequired = 1 << 19,

    /// <summary>All of its value counts as posted, also the parts that have no node.</summary>
    Whole = 1 << 20,

    /// <summary>The handler gave it its value.</summary>
    Set = 1 << 21,

    /// <summary>The handler gave something under it its value.</summary>
    HoldsSet = 1 << 22,

    /// <summary>Nothing was posted for it; it only leads to what the handler set.</summary>
    Waypoint = 1 << 23,

    /// <summary>A row that is as it is stored, whatever was posted.</summary>
    Locked = 1 << 24,

    /// <summary>A row that a save would drop, and that is kept only because this post is a command.</summary>
    Blank = 1 << 25,

    /// <summary>The page said that a file was kept for it, and that file is not there.</summary>
    LostFile = 1 << 26,

    /// <summary>A row that the page did not have: a command made it, or the handler did.</summary>
    Made = 1 << 27,
}

/// <summary>One value of the model that the form says something about. Nodes refer to each other by index, and 0 is the root.</summary>
internal struct Node
{
    public Slot Slot;
    public Plan Plan;

    /// <summary>The row that was made from it, by which it is known again after the list has changed.</summary>
    public object? Built;

    public NodeFlags Flags;
    public int Parent;

    /// <summary>Where its children lie among the tree's cells: members by index, and once arranged, rows by position.</summary>
    public int Cells;

    /// <summary>Rows in order of arrival, chained through <see cref="NextRow"/>.</summary>
    public int FirstRow, LastRow, NextRow;

    /// <summary>The number of rows; once arranged, of positions.</summary>
    public int RowCount;

    /// <summary>A row's position once arranged, or -1 if it is left out.</summary>
    public int Position;

    /// <summary>A chain of fields, or -1: a leaf's values, a list's markers, an object's <c>$type</c>.</summary>
    public int FirstValue, LastValue;

    /// <summary>The earliest field that reached it.</summary>
    public int Field;

    /// <summary>Its name as posted. Empty if no name ever spelled it out.</summary>
    public TextRange Name;

    public TextRange Key;

    public readonly bool HasValue => FirstValue >= 0;

    /// <summary>Its type's plan if that is a leaf, even where the application's own binder reads it.</summary>
    public readonly LeafPlan? Leaf => (Plan.Kind == PlanKind.Delegated && HasValue ? Slot.Plan : Plan) as LeafPlan;

    public readonly bool Is(NodeFlags any) => (Flags & any) != 0;
}
