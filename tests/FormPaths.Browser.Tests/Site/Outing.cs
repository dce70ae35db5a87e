using System.ComponentModel.DataAnnotations;
using System.ComponentModel.DataAnnotations.Schema;
using FormPaths.AspNetCore;

namespace FormPaths.Browser.Tests;

/// <summary>For live forms with every kind of control and list.</summary>
public class Outing
{
    [Required] public string? Title { get; set; }
    public bool IsOff { get; set; }
    public string? Remark { get; set; }
    public bool IsGift { get; set; }
    public int Count { get; set; }
    public bool IsInsured { get; set; }
    public DateOnly? Day { get; set; }
    public string? Ship { get; set; }
    [NotMapped] public IFormFile? Scan { get; set; }
    public List<OutingRow> Rows { get; set; } = [];
    [KeepHoles] public List<OutingSeat?> Seats { get; set; } = [];
    public List<string?> Tags { get; set; } = [];
    public Dictionary<string, string?> Map { get; set; } = [];

    public static Desk<Outing> NewDesk(Action<Form<Outing>>? handle = null, string features = "", Func<PathMatch, bool>? rule = null) =>
        new("Outing", Example()) { OnForm = handle, Rule = rule, Markup = features.Split(' ').ToDictionary(each => each, _ => "") };

    private static Outing Example() => new()
    {
        Title = "T",
        Remark = "stored",
        IsGift = true,
        IsInsured = true,
        Count = 5,
        Ship = "a",
        Day = new(2031, 2, 3),
        Rows =
        [
            new() { Id = 1, Name = "A", Size = "S", Region = "Oslo", Marks = ["x"], Picks = ["p"], Fee = 1.125m },
            new() { Id = 2, Name = "B", Size = "L", Marks = ["y"], Picks = ["q"] },
        ],
        Seats = [new() { Name = "s0" }, null, new() { Name = "s2" }],
        Tags = ["t", "u"],
        Map = new() { ["k"] = "v" },
    };
}

public class OutingSeat
{
    public string? Name { get; set; }
}

public class OutingRow
{
    public int Id { get; set; }
    public string? Name { get; set; }
    public string? Country { get; set; } = "NO";
    [Choices<OutingRegions>] public string? Region { get; set; }
    public string? Size { get; set; }
    public List<string> Marks { get; set; } = [];
    public List<string> Picks { get; set; } = [];
    public decimal Fee { get; set; }
    [DataType(DataType.Password)] public string? Pin { get; set; }
}

public class OutingRegions : IChoices
{
    public ValueTask<IEnumerable<Choice>> GetAsync(ChoiceContext context)
    {
        string[] names = context.Owner is OutingRow { Country: "DE" } ? ["Bremen", "Hessen"] : ["Oslo", "Troms"];
        return new(names.Select(name => new Choice(name, name)));
    }
}
