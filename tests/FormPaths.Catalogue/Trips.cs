using System.ComponentModel.DataAnnotations;

namespace FormPaths.Catalogue;

/// <summary>Rows in rows, with no rules.</summary>
public class Trip
{
    public string? Title { get; set; }
    public List<Leg> Legs { get; set; } = [];
    public List<string?> Tags { get; set; } = [];
    public List<int> Seats { get; set; } = [];
}

public class Leg
{
    public string? From { get; set; }
    public int Nights { get; set; }
    public decimal? Fare { get; set; }
    public bool Booked { get; set; }
    public Hotel? Hotel { get; set; }
    public List<Sight> Sights { get; set; } = [];
}

public class Hotel
{
    public string? Name { get; set; }
    public string? AreaCode { get; set; }
}

public class Sight
{
    public string? Name { get; set; }
    public bool Seen { get; set; }
}

/// <summary>Rules at every level, all of which stock MVC can bind and check.</summary>
public class Booking : IValidatableObject
{
    [Required, StringLength(6)] public string? Code { get; set; }
    [Display(Name = "Paid so far"), Range(0, 500)] public decimal Paid { get; set; }
    [MaxLength(3)] public List<Guest> Guests { get; set; } = [];
    public Contact? Contact { get; set; }
    public Hotel? Hotel { get; set; }
    public List<int> Floors { get; set; } = [];
    public Dictionary<string, Guest> Rooms { get; set; } = [];

    public IEnumerable<ValidationResult> Validate(ValidationContext validationContext)
    {
        if (Code == "VOID")
            yield return new("The booking is void.");
        if (Guests is [var first, var second, ..] && first.Name == second.Name)
            yield return new("That guest is listed already.", ["Guests[1].Name"]);
    }
}

public class Guest
{
    public string Name { get; set; } = "Anon";
    [Range(1, 120)] public int Age { get; set; } = 30;
    public Meal? Meal { get; set; }
    public bool Smokes { get; set; }
    public DateOnly? Born { get; set; }
}

public record Contact([Required, EmailAddress] string? Email, int Extension);

public enum Meal { Breakfast, Lunch, Dinner }

[Flags]
public enum Comforts { Wifi = 1, Pool = 2, Sauna = 4 }
