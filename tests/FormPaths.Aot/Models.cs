using System.Collections.Immutable;
using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using System.ComponentModel.DataAnnotations.Schema;
using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Runtime.Serialization;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.ModelBinding;
using PolyType;

namespace FormPaths.Aot;

[GenerateShape]
public partial class Menu
{
    [Required] public string? Title { get; set; }
    [BindNever] public bool IsApproved { get; set; }
    [FromForm(Name = "e-mail")] public string? Email { get; set; }
    public List<Dish> Dishes { get; set; } = [];
    public List<Drink> Drinks { get; } = [];
    public Dictionary<string, decimal> Prices { get; set; } = [];
    public ImmutableArray<DayOfWeek> Days { get; set; } = [];
    public JsonNode? Extra { get; set; }
    public Venue Venue { get; set; } = new("Hall") { Floor = 2 };
    public Spot? Table { get; set; }
    public Shade? Shade { get; set; }
    public Tip? Tip { get; set; }
    [NotMapped] public IFormFile? Photo { get; set; }
}

public class Dish
{
    public int Id { get; set; }
    [Required, StringLength(9)] public required string Name { get; set; }
    [Range(1, 9)] public int Serves { get; init; } = 2;
}

[JsonDerivedType(typeof(Tea), "tea")]
public abstract class Drink;

[GenerateShape]
public partial class Tea : Drink
{
    [Range(1, 9)] public int Minutes { get; set; } = 3;
}

public record Venue(string Name)
{
    public int Floor { get; init; }
}

public struct Spot
{
    public int Row { get; init; }
}

[TypeConverter(typeof(ShadeConverter))]
public record Shade(string Name)
{
    public override string ToString() => Name;
}

public class ShadeConverter : TypeConverter
{
    public override bool CanConvertFrom(ITypeDescriptorContext? context, Type sourceType) => sourceType == typeof(string);

    public override object ConvertFrom(ITypeDescriptorContext? context, CultureInfo? culture, object value) => new Shade(((string)value).ToUpperInvariant());
}

[method: DynamicDependency(nameof(TryParse))]
public readonly record struct Tip(int Percent) : IParsable<Tip>
{
    public static Tip Parse(string s, IFormatProvider? provider) => TryParse(s, provider, out var tip) ? tip : throw new FormatException();

    public static bool TryParse(string? s, IFormatProvider? provider, out Tip result)
    {
        var isRead = int.TryParse(s?.TrimEnd('%'), provider, out var percent);
        result = new(percent);
        return isRead;
    }

    public override string ToString() => $"{Percent}%";
}

[GenerateShape]
public partial class StoredMenu
{
    public string Title { get; set; } = "Old";
    public List<StoredDish> Dishes { get; } = [new() { Id = 1, Name = "Soup" }, new() { Id = 2, Name = "Pie" }];
    public JsonNode? Extra { get; set; } = new JsonObject { ["seats"] = 4 };
}

public class StoredDish
{
    public int Id { get; set; }
    public string Name { get; set; } = "";
    public long Serves { get; init; }
    [RowPosition] public int Position { get; set; }
}

public class Shapeless
{
    public string? Name { get; set; }
}

[GenerateShape, DataContract]
public partial class Contract
{
    [DataMember] public string? Shown { get; set; }
    public string? Hidden { get; set; }
}

[GenerateShape]
public partial class Parcel
{
    public Code Code { get; set; }
}

/// <summary>Nothing keeps its TryParse.</summary>
public readonly record struct Code(string? Text) : IParsable<Code>
{
    public static Code Parse(string s, IFormatProvider? provider) => new(s);

    public static bool TryParse(string? s, IFormatProvider? provider, out Code result) => (result = new(s)).Text is not null;
}

[GenerateShape]
public partial class TwoConstructors
{
    public TwoConstructors()
    {
    }

    public TwoConstructors(int rank) => Rank = rank;

    public string? Name { get; set; }
    public int Rank { get; }
}

[GenerateShape]
public partial class Cart
{
    private readonly List<Dish> _log = [];

    [DynamicDependency(DynamicallyAccessedMemberTypes.AllFields, typeof(Cart))]
    public Cart()
    {
    }

    public List<Dish> Lines { get; } = [];

    /// <returns>How many notes there are now.</returns>
    public int Note(string text)
    {
        _log.Add(new() { Name = text });
        return _log.Count;
    }
}
