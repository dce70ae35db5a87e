using System.Collections.Concurrent;
using System.Collections.Frozen;
using System.Collections.Immutable;
using System.Collections.ObjectModel;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace FormPaths.Catalogue;

/// <summary>What the toolkit meets in an application, and a form seldom has.</summary>
public class Depot
{
    public Dictionary<int, int> Counts { get; set; } = [];
    public Dictionary<string, Hotel> Sites { get; set; } = new(StringComparer.OrdinalIgnoreCase);
    public OrderedDictionary<int, string> Floors { get; set; } = [];
    public SortedDictionary<DateOnly, decimal> Rates { get; } = [];
    public ConcurrentDictionary<Meal, bool> Served { get; set; } = [];
    public ReadOnlyDictionary<Guid, Sight>? Views { get; set; }
    public FrozenDictionary<string, Sight>? Landmarks { get; set; }
    public FrozenSet<string>? Codes { get; set; }
    public ImmutableArray<Corner> Corners { get; set; } = [];
    public ObservableCollection<Sight> Watched { get; set; } = [];
    public ReadOnlyCollection<Hotel>? Listed { get; set; }
    public Queue<Sight>? Waiting { get; set; }
    public Stack<int>? History { get; set; }
    public LinkedList<Hotel>? Route { get; set; }
    public Sight[][]? Jagged { get; set; }
    public JsonElement? Payload { get; set; }
    public float Share { get; set; }
    public ulong Serial { get; set; }
    public Int128 Huge { get; set; }
    [JsonPropertyName("tracking_no")] public string? Tracking { get; set; }
    public int Total => Counts?.Count ?? 0;
}
