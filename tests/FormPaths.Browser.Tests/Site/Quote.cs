using System.ComponentModel.DataAnnotations;
using System.ComponentModel.DataAnnotations.Schema;
using FormPaths.AspNetCore;

namespace FormPaths.Browser.Tests;

/// <summary>For live forms: a price follows its product, and a region its country.</summary>
public class Quote : IValidatableObject
{
    [Required] public string? Title { get; set; }
    [Required] public string? Client { get; set; }
    public string? Country { get; set; }
    [Choices<Regions>] public string? Region { get; set; }
    public string? Terms { get; set; }
    public string? Remark { get; set; }
    public int Days { get; set; }
    public int Grace { get; set; }
    [NotMapped, DataType(DataType.Password)] public string? Secret { get; set; }
    [MaxLength(1200)] public List<QuoteLine> Lines { get; set; } = [];

    public decimal Total => Lines.Sum(line => line.Quantity * line.Price);

    public static Desk<Quote> NewDesk(string features = "", int lines = 3, string view = "Quote", string[]? scripts = null)
    {
        var quote = new Quote { Title = "Cranes", Client = "Ada", Country = "NO", Region = "Oslo", Remark = "stored" };
        quote.Lines.AddRange(Enumerable.Range(1, lines).Select(id => new QuoteLine { Id = id, Sku = $"S{id}", Price = id }));
        return new(view, quote)
        {
            Markup = features.Split(' ').ToDictionary(feature => feature, _ => ""),
            OnForm = Handle,
            Rule = at => at.Value is QuoteLine { IsShipped: true },
            Scripts = scripts ?? [],
        };
    }

    public IEnumerable<ValidationResult> Validate(ValidationContext validationContext) =>
        Grace > Days ? [new("Grace is longer than the term.", [nameof(Grace)])] : [];

    private static void Handle(Form<Quote> form)
    {
        var lines = form.Model.Lines;
        if (form.Model.Title == "Taken")
            form.AddError("title", "That title is taken.");

        switch (form.Command)
        {
            case { Kind: FormCommandKind.Refresh, Field.Segments: [.., { Name: "productId" }], Position: var row }:
                form.Set($"lines[{row}].price", 10m * (lines[row].ProductId ?? 0));
                break;
            case { Kind: FormCommandKind.Refresh, Field.Segments: [{ Name: "country" }] }:
                form.Set("region", null);
                break;
            case { Kind: FormCommandKind.Paste, Position: var row } when lines[row].ProductId is { } product:
                form.Set($"lines[{row}].price", 10m * product);
                break;
            case { Name: "split", Position: var row }:
                lines.Insert(row + 1, new() { Sku = $"{lines[row].Sku}b" });
                break;
            case { Name: "drop", Position: var row }:
                lines.RemoveAt(row);
                break;
            case { Name: "reverse" }:
                lines.Reverse();
                break;
        }
    }
}

public class QuoteLine
{
    public int Id { get; set; }
    [Required] public string? Sku { get; set; }
    [Choices<Goods>] public int? ProductId { get; set; }
    [Range(1, 9999)] public int Quantity { get; set; } = 1;
    public decimal Price { get; set; }
    public DateOnly? Due { get; set; }
    public bool IsUrgent { get; set; }
    public string? Text { get; set; }
    [Editable(false)] public bool IsShipped { get; set; }
    [NotMapped] public IFormFile? Drawing { get; set; }
    [MaxLength(2)] public List<QuoteNote> Notes { get; set; } = [];
}

public class QuoteNote
{
    public int Id { get; set; }
    public string? Words { get; set; }
}

public class Goods : IChoices
{
    public ValueTask<IEnumerable<Choice>> GetAsync(ChoiceContext context) => new([new(1, "Bolt"), new(2, "Nut"), new(3, "Steel cable")]);
}

public class Regions : IChoices
{
    public ValueTask<IEnumerable<Choice>> GetAsync(ChoiceContext context) =>
        new((((Quote)context.Model).Country == "NO" ? "Oslo Troms" : "Bremen Hessen").Split(' ').Select(name => new Choice(name, name)));
}
