using System.Collections.ObjectModel;
using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using System.Globalization;
using System.Runtime.Serialization;
using System.Text.Json.Serialization;
using Microsoft.AspNetCore.Mvc.ModelBinding;
using Microsoft.AspNetCore.Mvc.ModelBinding.Validation;
using Microsoft.AspNetCore.Mvc.Rendering;

namespace FormPaths.AspNetCore.Tests.Applications;

// Models as applications write them for stock MVC. Each has a stored value for TryUpdateModelAsync.
public interface IStored<out T>
{
    static abstract T Stored { get; }
}

public class ProductForm : IStored<ProductForm>
{
    public static ProductForm Stored => new()
    {
        Name = "Stool",
        Price = 20,
        CategoryIds = [3],
        Options = [new() { Name = "Height", Values = ["low"] }],
        Seo = new() { Slug = "stool" },
    };

    [Required, StringLength(12), JsonPropertyName("product_name")] public string? Name { get; set; }
    [Range(0, 900), Display(Name = "Unit price")] public decimal Price { get; set; }
    public decimal? OldPrice { get; set; }
    public bool IsPublished { get; set; }
    public DateTime? AvailableFrom { get; set; }
    public IList<long> CategoryIds { get; set; } = new List<long>();
    public List<ProductOption> Options { get; set; } = [];
    public Seo Seo { get; set; } = new();
    public IFormFile? Thumbnail { get; set; }
    public IList<IFormFile> Pictures { get; set; } = new List<IFormFile>();
    [BindNever] public int Views { get; set; }
    public IReadOnlyList<string> Currencies { get; } = ["EUR", "NOK"];
    [ValidateNever] public List<SelectListItem> Brands { get; set; } = [];
}

public class ProductOption
{
    [Required] public string? Name { get; set; }
    public bool IsShown { get; set; }
    public List<string> Values { get; set; } = [];
    public IFormFile? Swatch { get; set; }
}

public class Seo
{
    [RegularExpression("[a-zA-Z]+")] public string? Slug { get; set; }
    [DisplayFormat(ConvertEmptyStringToNull = false)] public string Keywords { get; set; } = "";
}

public abstract class Entity
{
    public int Id { get; protected set; }
    public virtual string? Note { get; set; }
    public virtual int Version { get; set; } = 1;
    public string? Code { get; set; }
}

/// <summary>An entity that is bound as it is stored.</summary>
public class Customer : Entity, IStored<Customer>
{
    private readonly List<string> _events = ["made"];

    public static Customer Stored => new()
    {
        Id = 9,
        Name = "Ada",
        Address = new("Quay", "Bodø") { Floor = 2 },
        Phones = { new() { Number = "1" } },
        Extras = { ["size"] = "L" },
    };

    public string Name { get; set => (field, Note) = (value, null); } = "new";
    public override int Version => base.Version;
    public new int Code { get; set; }
    public Address Address { get; set; } = new("Main", "Oslo");
    public ICollection<Phone> Phones { get; } = new HashSet<Phone>();
    public Collection<int> Scores { get; private set; } = [];
    public IReadOnlyCollection<string> Events => _events.AsReadOnly();
    public List<string> Copy => [.. _events];
    public Dictionary<string, string?> Extras { get; } = [];
    public Phone? Fax { get; }
    public string Greeting => $"Dear {Name}";
    public object? Tag { get; set; }
    [JsonIgnore] public Delegate? Changed { get; set; }
    [JsonIgnore] public IComparable? Rank { get; set; }
}

public class Address(string street, string town)
{
    public string Street { get; set; } = street;
    [StringLength(6)] public string? Town { get; set; } = town;
    public int Floor { get; set; }
    public string Country { get; private set; } = "NO";
}

public class Phone
{
    [Required] public string? Number { get; set; }
    public DayOfWeek? BestDay { get; set; }
}

public class Report : IStored<Report>, IValidatableObject
{
    public static Report Stored => new() { Term = "old", Ids = [1, 2], Totals = { [5] = 1.5 }, Range = new(1, 2) };

    [FromForm(Name = "q")] public string? Term { get; set; }
    [BindRequired] public int Page { get; set; }
    [FromQuery] public int? Size { get; set; }
    [FromHeader(Name = "X-Tenant")] public string? Tenant { get; set; }
    public DateOnly? From { get; set; }
    public TimeOnly At { get; set; }
    public TimeSpan? Length { get; set; }
    public DateTimeOffset? Until { get; set; }
    public Guid? Owner { get; set; }
    public FileShare Share { get; set; }
    public Priority Priority { get; set; }
    public Sku? Sku { get; set; }
    public Uri? Link { get; set; }
    public byte[]? Stamp { get; set; }
    public int[]? Ids { get; set; }
    public IEnumerable<string>? Words { get; set; }
    public Dictionary<int, double> Totals { get; set; } = [];
    public KeyValuePair<int, int> Range { get; set; }

    public IEnumerable<ValidationResult> Validate(ValidationContext validationContext) =>
        Page == 7 ? [new("Not that page.", [nameof(Page)])] : [];
}

public enum Priority
{
    Low,
    High,
}

/// <summary>Registered at start-up, not by an attribute.</summary>
public class PriorityConverter : TypeConverter
{
    public override bool CanConvertFrom(ITypeDescriptorContext? context, Type sourceType) => sourceType == typeof(string);

    public override object ConvertFrom(ITypeDescriptorContext? context, CultureInfo? culture, object value) =>
        ((string)value).Trim() switch { "!" => Priority.High, "." => Priority.Low, "?" => (Priority)9, _ => throw new FormatException() };
}

public record Sku(string Code)
{
    public static bool TryParse(string text, out Sku? sku)
    {
        sku = text.StartsWith('S') ? new(text) : null;
        return sku is not null || text == "none";
    }
}

public class Checkout : IStored<Checkout>
{
    public static Checkout Stored => new() { Buyer = new("Bo", 30), Payment = new() { Reference = "r1" }, Labels = { ["gift"] = "yes" } };

    public Person? Buyer { get; set; }
    public List<Person> Guests { get; set; } = [];
    public Payment? Payment { get; set; }
    public Receipt? Receipt { get; set; }
    public Channels? Channels { get; set; }
    public CaseBlind Labels { get; set; } = [];
    public Dictionary<string, Phone> Contacts { get; set; } = [];
    public List<List<int>> Seats { get; set; } = [];
    [ModelBinder<AppendingBinder>] public List<string> Log { get; set; } = ["opened"];
    public string? Region { get; set; }
    [Display(Order = 1)] public string? Country { get; set => (field, Region) = (value, null); }
}

public record Person([StringLength(5)] string? Name, int Age)
{
    public bool IsAdult { get; init; }
}

public class Payment
{
    public string? Reference { get; set; }
    [FromQuery] public string? Coupon { get; set; }
    [FromHeader(Name = "X-Tenant")] public string? Till { get; set; }
}

public class Receipt
{
    [BindRequired] public IFormFile? Scan { get; set; }
    public int Pages { get; set; }
}

public class Channels : List<string>
{
    public Channels() => Add("post");

    public Channels(int capacity)
        : base(capacity)
    {
    }
}

public class CaseBlind : Dictionary<string, string?>
{
    public CaseBlind()
        : base(StringComparer.OrdinalIgnoreCase)
    {
    }

    public CaseBlind(IEqualityComparer<string> comparer)
        : base(comparer)
    {
    }
}

public class AppendingBinder : IModelBinder
{
    public Task BindModelAsync(ModelBindingContext bindingContext)
    {
        var posted = bindingContext.ValueProvider.GetValue(bindingContext.ModelName);
        bindingContext.Result = ModelBindingResult.Success(((List<string>?)bindingContext.Model ?? []).Concat(posted).ToList());
        return Task.CompletedTask;
    }
}

/// <summary>A contract that a serializer would refuse, with members that answer to one name.</summary>
[DataContract, KnownType(nameof(Kinds))]
public class Legacy : IStored<Legacy>
{
    public static Legacy Stored => new() { UserName = "a", Child = new() { Count = 2 } };

    [DataMember(Name = "n")] public string? UserName { get; set; }
    [DataMember(Name = "n")] public int Count { get; set; }
    [ModelBinder(Name = "Count"), JsonPropertyName("countText")] public string? CountAsText { get; set; }
    [Editable(false)] public string? Role { get; set; }
    public Legacy? Child { get; set; }
    public Phone? Home { get; set; }
    [ModelBinder(Name = "Home"), JsonPropertyName("twin")] public Phone? HomeAgain { get; set; }

    public static Type[] Kinds() => [];
}
