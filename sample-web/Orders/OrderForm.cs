using System.ComponentModel.DataAnnotations;
using System.Text.Json.Serialization;
using FormPaths;

namespace SampleWeb;

/// <summary>What the edit page shows and accepts. Nothing else of an order can be changed through it.</summary>
public class OrderForm
{
    [Required(ErrorMessage = Texts.Required), StringLength(20, ErrorMessage = Texts.TooLong), Display(Name = "Number")]
    public string? Number { get; set; }

    [Required(ErrorMessage = Texts.Required), StringLength(80, ErrorMessage = Texts.TooLong), Display(Name = "Customer")]
    public string? Customer { get; set; }

    [Display(Name = "Due date")]
    public DateOnly? Due { get; set; }

    [MaxLength(50, ErrorMessage = Texts.TooManyRows), Display(Name = "Parts")]
    public List<PartForm> Parts { get; set; } = [];

    [MaxLength(3, ErrorMessage = Texts.TooManyRows), Display(Name = "Payments")]
    public List<PaymentForm> Payments { get; set; } = [];
}

public class PartForm
{
    [Required(ErrorMessage = Texts.Required), StringLength(20, ErrorMessage = Texts.TooLong), Display(Name = "SKU")]
    public string? Sku { get; set; }

    [Range(1, 999, ErrorMessage = Texts.OutOfRange), Display(Name = "Quantity")]
    public int Quantity { get; set; } = 1;

    [Range(0.0, 1_000_000.0, ErrorMessage = Texts.OutOfRange), Display(Name = "Unit price")]
    public decimal Price { get; set; }

    [Display(Name = "Urgent")]
    public bool IsUrgent { get; set; }

    public AddressForm Supplier { get; set; } = new();

    [IgnoreBlankRows, Display(Name = "Notes")]
    public List<NoteForm> Notes { get; set; } = [];

    [Display(Name = "Attachment")]
    public IFormFile? Upload { get; set; }

    public string? AttachmentName { get; set; }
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
    [Required(ErrorMessage = Texts.Required), StringLength(200, ErrorMessage = Texts.TooLong), Display(Name = "Note")]
    public string? Text { get; set; }
}

[JsonDerivedType(typeof(CardPaymentForm), "card"), JsonDerivedType(typeof(TransferPaymentForm), "transfer")]
public abstract class PaymentForm
{
    [Range(0.0, 1_000_000.0, ErrorMessage = Texts.OutOfRange), Display(Name = "Amount")]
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
