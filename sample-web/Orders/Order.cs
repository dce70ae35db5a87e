using System.ComponentModel.DataAnnotations;
using System.Text.Json.Serialization;
using FormPaths;
using Microsoft.EntityFrameworkCore;

namespace SampleWeb;

public class Order
{
    public int Id { get; set; }

    /// <summary>Renewed by every save, even one that only adds a row, so that it stands for the whole order.</summary>
    [ConcurrencyCheck]
    public Guid Version { get; set; }

    public string Number { get; set; } = "";
    public int? CustomerId { get; set; }
    public Customer? Customer { get; set; }
    public DateOnly? Due { get; set; }
    public List<Tag> Tags { get; } = [];
    public List<Part> Parts { get; } = [];
    public List<Payment> Payments { get; } = [];
    public List<HistoryEntry> History { get; } = [];
}

public class Part
{
    public int Id { get; set; }
    public int OrderId { get; set; }
    [RowPosition] public int Position { get; set; }
    public int? ProductId { get; set; }
    public string Sku { get; set; } = "";
    public int Quantity { get; set; }
    public decimal Price { get; set; }
    public bool IsUrgent { get; set; }
    public bool IsShipped { get; set; }
    public Address Supplier { get; set; } = new();
    public List<Note> Notes { get; } = [];
    public Attachment? Attachment { get; set; }
}

[Owned]
public class Address
{
    public string? Street { get; set; }
    public string? City { get; set; }
}

public class Note
{
    public int Id { get; set; }
    public int PartId { get; set; }
    [RowPosition] public int Position { get; set; }
    public string Text { get; set; } = "";
}

public class Attachment
{
    [Key] public int PartId { get; set; }
    public string FileName { get; set; } = "";
    public byte[] Content { get; set; } = [];
}

/// <summary>These names pair each subtype with the view model's of the same name.</summary>
[JsonDerivedType(typeof(CardPayment), "card"), JsonDerivedType(typeof(TransferPayment), "transfer")]
public abstract class Payment
{
    public int Id { get; set; }
    public int OrderId { get; set; }
    [RowPosition] public int Position { get; set; }
    public decimal Amount { get; set; }
}

public class CardPayment : Payment
{
    public string Holder { get; set; } = "";
}

public class TransferPayment : Payment
{
    public string Bank { get; set; } = "";
}
