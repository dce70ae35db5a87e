using System.Collections.Immutable;
using System.ComponentModel.DataAnnotations;
using System.Runtime.Serialization;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.ModelBinding;

namespace FormPaths.Catalogue;

public class Collections
{
    public Hotel[]? Array { get; set; }
    public IEnumerable<int>? Sequence { get; set; }
    public HashSet<string>? Set { get; set; }
    public ImmutableList<Sight>? Frozen { get; set; }
    public List<Sight> GetOnly { get; } = [];
    public List<List<int>> Grid { get; set; } = [];
    [KeepHoles] public List<string?> Slots { get; set; } = [];
}

public class Glossary
{
    public Dictionary<string, string?> Words { get; set; } = [];
    public IReadOnlyDictionary<int, decimal>? Prices { get; set; }
    public ImmutableSortedDictionary<string, Hotel>? Hotels { get; set; }
    public Dictionary<int, Setting> Settings { get; set; } = [];
}

public class Setting
{
    public string? Key { get; set; }
    public string? Value { get; set; }
}

public record Recipe(string Name, ImmutableArray<Ingredient> Ingredients, int Serves = 4)
{
    public string Cuisine { get; init; } = "any";
}

public record Ingredient([StringLength(8)] string Name, [property: Range(1, 1000)] int Grams = 100);

public class Plot(Corner origin, [Range(1, 9)] int size)
{
    public Corner Origin { get; } = origin;
    public int Size { get; } = size;
    public Corner? Gate { get; set; }
    public required string Owner { get; init; } = "nobody";
}

public struct Corner
{
    [Range(0, 99)] public int X { get; set; }
    public int Y { get; init; }
}

public class Folder
{
    public string? Name { get; set; }
    public List<Folder> Folders { get; set; } = [];
}

public class Garage
{
    public List<Vehicle> Vehicles { get; set; } = [];
    public Vehicle? Favourite { get; set; }
}

[JsonDerivedType(typeof(Bike), "bike"), JsonDerivedType(typeof(Van), "van")]
public abstract class Vehicle
{
    public string? Name { get; set; }
}

public class Bike : Vehicle
{
    [Range(1, 30)] public int Gears { get; set; } = 1;
}

public class Van : Vehicle
{
    [Required] public string? Plate { get; set; }
    public List<Vehicle> Cargo { get; set; } = [];
}

public class Poll
{
    public JsonObject? Answers { get; set; }
    public JsonNode? Extra { get; set; }
}

public class Dossier
{
    public List<Sheet> Sheets { get; set; } = [];
    public List<IFormFile> Photos { get; set; } = [];
    public IFormFileCollection? Others { get; set; }
}

public class Sheet
{
    public string? Title { get; set; }
    public IFormFile? Scan { get; set; }
}

/// <summary>Members that must not bind, or bind under another name.</summary>
[DataContract]
public class Profile
{
#pragma warning disable CA1051 // A public field is the point.
    [JsonInclude] public bool Field;
#pragma warning restore CA1051

    public Profile()
    {
    }

    public Profile(int rank) => Rank = rank;

    [DataMember(Name = "nick")] public string? Name { get; set; }
    public string? Motto { get; set; }
    public int Rank { get; }
    [BindNever] public bool IsAdmin { get; set; }
    [Editable(false)] public Hotel? Home { get; set; }
    [FromForm(Name = "e-mail")] public string? Email { get; set; }
    [FromHeader] public string? Agent { get; set; }
    public List<Badge> Badges { get; private set; } = [];
    public Ticket? Ticket { get; set; }
    public IComparable? Odd { get; set; }
}

[Bind(nameof(Name))]
public class Badge
{
    public string? Name { get; set; }
    public bool Verified { get; set; }
}

public record Ticket([BindRequired] int Seat, [BindNever] bool IsPaid, [property: BindNever] int Discount = 5);

public class Picky
{
    public int Even { get; set => field = value % 2 == 0 ? value : throw new ArgumentException("secret detail"); }
    public List<Positive> Numbers { get; set; } = [];
    [Range(1, 9)] public long Huge { get; set; } = 1;
    [JsonIgnore] public Positive First => Numbers[0];
    [JsonIgnore] public SortedDictionary<Uri, int>? Unsortable { get; set; }
}

public class Search
{
    [FromForm(Name = "page[size]")] public int Size { get; set; }
    [FromForm(Name = "page.number")] public int Number { get; set; }
    [FromForm(Name = "ids[]")] public List<int> Ids { get; set; } = [];
    [FromForm(Name = "")] public Hotel? Hotel { get; set; }
    public Stack<int>? History { get; set; }
}

public class Positive(int value)
{
    public int Value { get; } = value > 0 ? value : throw new ArgumentOutOfRangeException(nameof(value));
}
