using FormPaths;
using FormPaths.AspNetCore;
using Microsoft.EntityFrameworkCore;

namespace SampleWeb;

/// <summary>What the order page does to its parts while it is being edited. None of it is saved before the visitor saves.</summary>
public static class PartCommands
{
    private static readonly FormPath Product = FormPath.Parse("parts.*.productId");

    public static async Task RunAsync(Form<OrderForm> form, OrdersDb db)
    {
        if (form.Command?.List != "parts")
            return;

        switch (form.Command)
        {
            case { Kind: FormCommandKind.Refresh, Field: { } field, Position: var row } when Product.Matches(field):
                await PriceAsync(form, db, [row]);
                break;
            case { Kind: FormCommandKind.Paste, Position: var first }:
                await PriceAsync(form, db, form.Model.Parts.Index().Skip(first).Where(IsUnpriced).Select(part => part.Index));
                break;
            case { Kind: FormCommandKind.Custom, Name: "split", Position: var row }:
                Split(form, row);
                break;
        }
    }

    // Set wins over a lock, and a forged command may name a shipped part.
    private static bool IsFree(Form<OrderForm> form, int row) => !form.IsLocked($"parts[{row}]");

    private static bool IsUnpriced((int Index, PartForm Item) part) => part.Item is { Id: 0, Price: 0 };

    private static async Task PriceAsync(Form<OrderForm> form, OrdersDb db, IEnumerable<int> rows)
    {
        var prices = await db.Products.ToDictionaryAsync(product => product.Id, product => product.ListPrice);
        foreach (var row in rows.Take(OrderForm.MostParts).ToList())
        {
            if (form.Model.Parts[row].ProductId is { } id && prices.GetValueOrDefault(id) is { } price && IsFree(form, row))
                form.Set($"parts[{row}].price", price);
        }
    }

    private static void Split(Form<OrderForm> form, int row)
    {
        var (parts, part) = (form.Model.Parts, form.Model.Parts[row]);
        if (part.Quantity < 2 || parts.Count >= OrderForm.MostParts || !IsFree(form, row))
            return;

        var half = part.Quantity / 2;
        parts.Insert(row + 1, new() { ProductId = part.ProductId, Sku = part.Sku, Price = part.Price, Quantity = half });
        form.Set($"parts[{row}].quantity", part.Quantity - half);
    }
}
