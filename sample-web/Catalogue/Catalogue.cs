using System.ComponentModel.DataAnnotations;
using System.Security.Cryptography;
using System.Text.Json;

namespace SampleWeb;

/// <summary>All that an order chooses from. It is no entity, but gives the catalogue's form one object to be saved onto.</summary>
public class Catalogue
{
    public required List<Product> Products { get; init; }
    public required List<Customer> Customers { get; init; }
    public required List<Tag> Tags { get; init; }

    /// <summary>No one row stands for these tables, so their contents do.</summary>
    [ConcurrencyCheck]
    public string Version => Convert.ToHexString(SHA256.HashData(JsonSerializer.SerializeToUtf8Bytes(new { Products, Customers, Tags })));

    public List<object> AllRecords() => [.. Products, .. Customers, .. Tags];
}

public class Product
{
    public int Id { get; set; }
    public string Name { get; set; } = "";
    public string? Category { get; set; }
    public decimal? ListPrice { get; set; }
    public bool IsDiscontinued { get; set; }
}

public class Customer
{
    public int Id { get; set; }
    public string Name { get; set; } = "";
    public bool IsClosed { get; set; }
}

public class Tag
{
    public int Id { get; set; }
    public string Name { get; set; } = "";
}
