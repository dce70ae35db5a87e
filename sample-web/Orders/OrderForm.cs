using System.ComponentModel.DataAnnotations;
using System.ComponentModel.DataAnnotations.Schema;
using System.Text.Json.Serialization;
using FormPaths;
using FormPaths.AspNetCore;

namespace SampleWeb;

/// <summary>What the edit page shows and accepts. Nothing else of an order can be changed through it.</summary>
public class OrderForm
{
    public const int MostParts = 50;

    public Guid Version { get; set; }

    [Required(ErrorMessage = Texts.Required), StringLength(20, ErrorMessage = Texts.TooLong), Display(Name = "Number")]
    public string? Number { get; set; }

    [Required(ErrorMessage = Texts.Required), Choices<Customers>, Display(Name = "Customer")]
    public int? CustomerId { get; set; }

    [DataType(DataType.Date), Display(Name = "Due date")]
    public DateOnly? Due { get; set; }

    [Choices<Tags>, Links(nameof(Order.Tags)), Display(Name = "Tags")]
    public List<int> TagIds { get; set; } = [];

    [MaxLength(MostParts, ErrorMessage = Texts.TooManyRows), Display(Name = "Parts")]
    public List<PartForm> Parts { get; set; } = [];

    [MaxLength(3, ErrorMessage = Texts.TooManyRows), Display(Name = "Payments")]
    public List<PaymentForm> Payments { get; set; } = [];
}

public class PartForm
{
    public int Id { get; set; }

    [Choices<Products>, Display(Name = "Product")]
    public int? ProductId { get; set; }

    [Required(ErrorMessage = Texts.Required), StringLength(20, ErrorMessage = Texts.TooLong), Display(Name = "SKU")]
    public string? Sku { get; set; }

    [Range(1, 999, ErrorMessage = Texts.OutOfRange), Display(Name = "Quantity")]
    public int Quantity { get; set; } = 1;

    [Range(0.0, 1_000_000.0, ErrorMessage = Texts.OutOfRange), Display(Name = "Unit price"), Money]
    public decimal Price { get; set; }

    [Display(Name = "Urgent")]
    public bool IsUrgent { get; set; }

    /// <summary>Once this is saved, the page locks the part.</summary>
    [Display(Name = "Shipped")]
    public bool IsShipped { get; set; }

    public AddressForm Supplier { get; set; } = new();

    [IgnoreBlankRows, Display(Name = "Notes")]
    public List<NoteForm> Notes { get; set; } = [];

    /// <summary>The page stores this itself, since a file has to be read.</summary>
    [NotMapped, Display(Name = "Attachment")]
    public IFormFile? Upload { get; set; }
}

public class AddressForm
{
    [StringLength(80, ErrorMessage = Texts.TooLong), Display(Name = "Supplier's street")]
    public string? Street { get; set; }

    [StringLength(80, ErrorMessage = Texts.TooLong), Display(Name = "Supplier's city")]
    public string? City { get; set; }
}

public class NoteForm
{
    public int Id { get; set; }

    [Required(ErrorMessage = Texts.Required), StringLength(200, ErrorMessage = Texts.TooLong), Display(Name = "Note")]
    public string? Text { get; set; }
}

[JsonDerivedType(typeof(CardPaymentForm), "card"), JsonDerivedType(typeof(TransferPaymentForm), "transfer")]
public abstract class PaymentForm
{
    public int Id { get; set; }

    [Range(0.0, 1_000_000.0, ErrorMessage = Texts.OutOfRange), Display(Name = "Amount"), Money]
    public decimal Amount { get; set; }
}

public class CardPaymentForm : PaymentForm
{
    [Required(ErrorMessage = Texts.Required), StringLength(80, ErrorMessage = Texts.TooLong), Display(Name = "Card holder")]
    public string? Holder { get; set; }
}

public class TransferPaymentForm : PaymentForm
{
    [Required(ErrorMessage = Texts.Required), StringLength(80, ErrorMessage = Texts.TooLong), Display(Name = "Bank")]
    public string? Bank { get; set; }
}

/// <summary>Shows two decimals, and more where rounding would change the amount.</summary>
[AttributeUsage(AttributeTargets.Property)]
public sealed class MoneyAttribute : DisplayFormatAttribute
{
    public MoneyAttribute() => (DataFormatString, ApplyFormatInEditMode) = ("{0:0.00##########################}", true);
}
