using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using System.Text.Json.Serialization;
using FormPaths.AspNetCore;
using Microsoft.AspNetCore.Mvc;

namespace FormPaths.Browser.Tests;

/// <summary>Has some of all that an admin page shows.</summary>
public class Purchase
{
    public int Id { get; set; }
    [ConcurrencyCheck] public Guid Version { get; set; }
    [Required] public string? Number { get; set; }
    [Choices<Articles>, Display(Name = "Main article")] public int? ArticleId { get; set; }
    [Editable(false), Display(Name = "Entered on")] public DateOnly Entered { get; set; }
    [Choices<Flags>] public List<string> Labels { get; set; } = [];
    [Display(GroupName = "Delivery", Description = "Leave it empty to collect.")] public string? Address { get; set; }
    [Display(GroupName = "Delivery")] public DateOnly? Due { get; set; }
    [Display(GroupName = "Delivery", Name = "Ring first")] public bool RingsFirst { get; set; }
    public List<PurchaseLine> Lines { get; set; } = [];
    public List<Instalment> Instalments { get; set; } = [];

    public static Purchase Example() => new()
    {
        Id = 1,
        Number = "PO-7",
        ArticleId = 2,
        Entered = new(2026, 11, 30),
        Labels = ["export"],
        Lines =
        [
            new() { Id = 1, ArticleId = 1, Quantity = 400, Price = 0.35m, Notes = [new() { Id = 1, Text = "Zinc plated" }] },
            new() { Id = 2, ArticleId = 2, Quantity = 40, Price = 1.2m, IsShipped = true, Maker = new() { City = "Bremen" } },
            new() { Id = 3, ArticleId = 3, Quantity = 2, Price = 1240m },
        ],
        Instalments = [new Cheque { Id = 1, Amount = 1000m, Bank = "Coastal Savings" }],
    };
}

public class PurchaseLine
{
    public int Id { get; set; }
    [Choices<Articles>, Display(Name = "Article")] public int? ArticleId { get; set; }
    [Range(1, 999)] public int Quantity { get; set; } = 1;
    [Range(0.0, 1e6)] public decimal Price { get; set; }
    public Maker? Maker { get; set; }
    [Display(Name = "Shipped")] public bool IsShipped { get; set; }
    [DisplayFormat(DataFormatString = "{0:N2}")] public decimal Total => Quantity * Price;
    public List<LineNote> Notes { get; set; } = [];
}

public class Maker
{
    public string? City { get; set; }
}

public class LineNote
{
    public int Id { get; set; }
    public string? Text { get; set; }
}

[JsonDerivedType(typeof(Cash), "cash"), JsonDerivedType(typeof(Cheque), "cheque")]
public abstract class Instalment
{
    public int Id { get; set; }
    public decimal Amount { get; set; }
}

[DisplayName("Cash")]
public class Cash : Instalment;

public class Cheque : Instalment
{
    public string? Bank { get; set; }
}

/// <summary>Stands for a table that is too large to list.</summary>
public class Articles : IChoices
{
    public static IEnumerable<Choice> All => Enumerable.Range(1, 100_000).Select(id => new Choice(id, $"Article <{id}>"));

    public ValueTask<IEnumerable<Choice>> GetAsync(ChoiceContext context) => new(All.IntersectBy(context.Values, each => each.Value));
}

public class Flags : IChoices
{
    public ValueTask<IEnumerable<Choice>> GetAsync(ChoiceContext context) =>
        new([new("export", "Export"), new("fragile", "Fragile"), new("repeat", "Repeat order")]);
}

public sealed class PurchaseController : DeskController<Purchase>
{
    [HttpGet("/products/search")]
    public IEnumerable<Choice> Search(string term) => Articles.All.Where(each => each.Text.Contains(term)).Take(20);
}
