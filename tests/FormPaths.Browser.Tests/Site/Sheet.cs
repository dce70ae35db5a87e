using System.ComponentModel.DataAnnotations;
using System.Text.Json.Serialization;
using Microsoft.AspNetCore.Mvc.ModelBinding;
using Microsoft.AspNetCore.Mvc.ModelBinding.Validation;

namespace FormPaths.Browser.Tests;

public enum Season { Spring = 1, Summer, Autumn }

[Flags]
public enum Meals { None = 0, Breakfast = 1, Lunch = 2, Dinner = 4 }

public enum Helper { FpField, AspFor, Editor, Hidden }

/// <summary>How one member is shown.</summary>
/// <param name="Member">Its name.</param>
/// <param name="Helper">What writes it.</param>
/// <param name="Kind">An input's type, or textarea, select, radios or checkboxes. Null leaves the choice to the helper.</param>
public sealed record Control(string Member, Helper Helper, string? Kind = null)
{
    public bool IsDisabled { get; init; }

    /// <summary>It stands after its form, and names it.</summary>
    public bool IsOutside { get; init; }

    public string[] Offered { get; init; } = [];
}

/// <summary>A member of each kind.</summary>
public class Cells
{
    [BindNever, ValidateNever, JsonIgnore]
    public List<Control> Controls { get; set; } = [];

    public int Id { get; set; }

    public string? Text { get; set; }

    [DataType(DataType.Date)]
    public string? DayAsText { get; set; }

    public int Count { get; set; }

    public long? Serial { get; set; }

    public decimal Price { get; set; }

    [DisplayFormat(DataFormatString = "{0:N1}", ApplyFormatInEditMode = true)]
    public decimal? Weight { get; set; }

    public double? Ratio { get; set; }

    public float Share { get; set; }

    public bool IsOn { get; set; }

    public bool? IsKnown { get; set; }

    public Season Season { get; set; }

    public Season? Favourite { get; set; }

    public Meals Meals { get; set; }

    public Guid? Token { get; set; }

    public DateTime Start { get; set; }

    [DataType(DataType.Date)]
    public DateTime? Birthday { get; set; }

    [DisplayFormat(DataFormatString = "{0:yyyy-MM-dd}", ApplyFormatInEditMode = true)]
    public DateTime? Stamp { get; set; }

    [DisplayFormat(DataFormatString = "{0:dd/MM/yy}", ApplyFormatInEditMode = true)]
    public DateOnly? Expiry { get; set; }

    public DateTimeOffset? Departure { get; set; }

    public DateOnly Day { get; set; }

    public TimeOnly? Opening { get; set; }

    public TimeSpan? Duration { get; set; }

    public List<int> Numbers { get; set; } = [];

    public List<string> Tags { get; set; } = [];
}

public sealed class Sheet : Cells
{
    [BindNever, JsonIgnore]
    public string Method { get; set; } = "post";

    public List<Cells> Rows { get; set; } = [];
}
