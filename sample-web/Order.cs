using System.ComponentModel.DataAnnotations;

namespace SampleWeb;

public class Order
{
    [Required] public string? Number { get; set; }
    public List<Part> Parts { get; set; } = [];

    public static Order Example() => new()
    {
        Number = "PO-1001",
        Parts =
        [
            new() { Sku = "BOLT-8", Quantity = 40, Supplier = new() { Street = "Storgata 1", City = "Oslo" } },
            new() { Sku = "NUT-8", Quantity = 40, Supplier = new() { Street = "Am Tor 12", City = "Bremen" } },
            new() { Sku = "WASHER-8", Quantity = 80, Supplier = new() { Street = "3 rue Neuve", City = "Lyon" } },
        ],
    };
}

public class Part
{
    [Required, StringLength(20)] public string? Sku { get; set; }
    [Range(1, 999)] public int Quantity { get; set; } = 1;
    public Address Supplier { get; set; } = new();
}

public class Address
{
    public string? Street { get; set; }
    [Required] public string? City { get; set; }
}
