using System.Globalization;
using FormPaths;

namespace SampleWeb;

public class HistoryEntry
{
    public int Id { get; set; }
    public int OrderId { get; set; }
    public DateTime SavedAt { get; set; }
    public string Kind { get; set; } = "";
    public string Path { get; set; } = "";
    public string? Before { get; set; }
    public string? After { get; set; }

    public static HistoryEntry Of(PathChange change, DateTime savedAt) =>
        new() { SavedAt = savedAt, Kind = change.Kind.ToString(), Path = change.Path.ToString(), Before = Text(change.Before), After = Text(change.After) };

    // A whole row comes as a dictionary, which flattens into one line.
    private static string? Text(object? value) => value switch
    {
        Dictionary<string, object?> row => string.Join(", ", Nested.Denormalize(row)
            .Where(leaf => leaf.Value is not (null or 0 or false or System.Collections.ICollection)).Select(leaf => $"{leaf.Key}: {Text(leaf.Value)}")),
        DateOnly day => day.ToString("O", CultureInfo.InvariantCulture),
        _ => value is null ? null : Convert.ToString(value, CultureInfo.InvariantCulture),
    };
}
