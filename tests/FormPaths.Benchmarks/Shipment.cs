using System.ComponentModel.DataAnnotations;

namespace FormPaths.Benchmarks;

public class Shipment
{
    [Required] public string? Reference { get; set; }
    public List<Crate> Crates { get; set; } = [];

    public static Shipment With(int rows) => new()
    {
        Reference = "SH-7",
        Crates = [.. Enumerable.Range(0, rows).Select(row => new Crate
        {
            Id = row + 1, Label = $"Crate {row}", Count = (row % 40) + 1, Weight = (row % 70) + 0.25m, Packed = new DateOnly(2026, 1, 1).AddDays(row % 365),
            Depot = new() { Name = $"Depot {row % 12}", Town = row % 3 == 0 ? "Tromsø" : "Ghent" },
        })],
    };
}

public class Crate
{
    public int Id { get; set; }
    [Required, StringLength(30)] public string? Label { get; set; }
    [Range(1, 500)] public int Count { get; set; } = 1;
    public decimal Weight { get; set; }
    public DateOnly Packed { get; set; }
    public bool IsFragile { get; set; }
    public Depot? Depot { get; set; }
}

public class Depot
{
    [Required] public string? Name { get; set; }
    public string? Town { get; set; }
}
