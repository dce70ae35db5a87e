using System.ComponentModel.DataAnnotations;
using System.ComponentModel.DataAnnotations.Schema;
using System.Globalization;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;

namespace FormPaths.Tests.Stored;

public class Invoice
{
    public int Id { get; set; } = 1;
    [ConcurrencyCheck] public int Version { get; set; } = 7;
    public string Number { get; set; } = "INV-1";
    public decimal CreditLimit { get; set; } = 500;
    public string Author { get; set; } = "clerk";
    public Client? Client { get; set; }
    public Address? Address { get; set; }
    public List<Label> Labels { get; } = [];
    public List<Line> Lines { get; } = [];
    public List<Charge> Charges { get; } = [];
    public Dictionary<string, int> Limits { get; } = [];
    public List<string> Words { get; } = [];
    public JsonObject? Extra { get; set; }
}

public class Client
{
    public int Id { get; set; }
    public List<Invoice> Invoices { get; } = [];
}

public class Label
{
    public long Id { get; set; }
    public string Name { get; set; } = "";
}

public class Address
{
    public int Id { get; set; }
    public string? City { get; set; }
    public string? Country { get; set; }
}

public class Line
{
    public int Id { get; set; }
    [RowPosition] public int Position { get; set; }
    [JsonIgnore] public Invoice? Invoice { get; set; }
    public string Sku { get; set; } = "";
    public int Quantity { get; set; } = 1;
    public decimal Price { get; set; }
    public bool IsShipped { get; set; }
    public List<Note> Notes { get; } = [];
}

public class Note
{
    public int Id { get; set; }
    public string Text { get; set; } = "";
    public bool IsSigned { get; set; }
}

[JsonDerivedType(typeof(Fee), "fee"), JsonDerivedType(typeof(Tax), "tax")]
public abstract class Charge
{
    public int Id { get; set; }
}

public class Fee : Charge
{
    public decimal Amount { get; set; }
}

public class Tax : Charge
{
    public int Percent { get; set; }
}

public class InvoiceForm : IValidatableObject
{
    public int Version { get; set; }
    [Required] public string? Number { get; set; }
    public decimal CreditLimit { get; set; }
    [Editable(false)] public string? Author { get; set; }
    [NotMapped] public string Remark { get; set; } = "none";
    [Links("Client")] public int? ClientId { get; set; }
    [Links("Labels")] public List<int> LabelIds { get; set; } = [];
    public AddressForm? Address { get; set; }
    public List<LineForm> Lines { get; set; } = [];
    public List<ChargeForm> Charges { get; } = [];
    public Dictionary<string, int> Limits { get; set; } = [];
    public string[] Words { get; set; } = [];
    public JsonObject? Extra { get; set; }
    public decimal Total => Lines.Sum(line => line.Quantity * line.Price);

    public IEnumerable<ValidationResult> Validate(ValidationContext validationContext) =>
        Total > CreditLimit ? [new("Over the limit.", [nameof(CreditLimit)])] : [];
}

public record AddressForm(int Id, string? City, string? Country = "NO");

public class LineForm
{
    public int Id { get; set; }
    [Required] public string? Sku { get; set; }
    [Range(1, 99)] public int Quantity { get; set; } = 1;
    public decimal Price { get; set; }
    [Editable(false)] public bool IsShipped { get; set; }
    public List<NoteForm> Notes { get; set; } = [];
}

public class NoteForm
{
    public int Id { get; set; }
    public string? Text { get; set; }
}

[JsonDerivedType(typeof(FeeForm), "fee"), JsonDerivedType(typeof(TaxForm), "tax")]
public abstract record ChargeForm
{
    public int Id { get; init; }
}

public record FeeForm(decimal Amount) : ChargeForm;

public record TaxForm(int Percent) : ChargeForm;

internal static class Invoices
{
    /// <summary>Line 11 is shipped, and line 12 has a signed note.</summary>
    public static Invoice Example() => new()
    {
        Lines =
        {
            new() { Id = 10, Position = 0, Sku = "A", Price = 2, Notes = { new() { Id = 1, Text = "loose" } } },
            new() { Id = 11, Position = 1, Sku = "B", Price = 3, IsShipped = true, Notes = { new() { Id = 2, Text = "sent" } } },
            new() { Id = 12, Position = 2, Sku = "C", Price = 4, Notes = { new() { Id = 3, Text = "agreed", IsSigned = true } } },
        },
    };

    public static object? Find(Type type, object?[] key) => key[0] switch
    {
        int id and < 100 when type == typeof(Client) => new Client { Id = id },
        long id and < 100 when type == typeof(Label) => new Label { Id = id },
        _ => null,
    };

    public static Func<PathMatch, bool> Paths(params string[] patterns) =>
        at => Array.Exists(patterns, pattern => FormPath.Parse(pattern).Matches(at.Path));

    /// <summary>A post with enough beside these fields to be valid.</summary>
    public static FormResult<InvoiceForm> Post(string fields) => Bind<InvoiceForm>($"{fields}&number=INV-1&creditLimit=500".TrimStart('&'));

    public static FormResult<T> Bind<T>(string fields, FormBinderOptions? options = null) =>
        FormBinder.Bind<T>(Describe.Fields(fields), CultureInfo.InvariantCulture, options);

    public static string Errors<T>(FormResult<T> form) => string.Join(" | ", form.Errors.Select(error => $"{error.Path}: {error.Message}"));

    public static string Save<T>(FormResult<T> form, object target)
    {
        Assert.True(form.TryApplyTo(target, Find, out var changes), Errors(form));
        return Posting.Outline(changes);
    }

    public static void AssertRefused<T>(FormResult<T> form, object target, string errors)
    {
        var before = Describe.Fully(target);
        Assert.False(form.TryApplyTo(target, Find, out _));
        Assert.Equal(errors, Errors(form));
        Assert.Equal(before, Describe.Fully(target));
    }
}
