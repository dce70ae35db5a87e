using System.ComponentModel.DataAnnotations;
using FormPaths;
using FormPaths.AspNetCore;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.ModelBinding;
using Microsoft.AspNetCore.Mvc.RazorPages;

namespace SampleWeb;

public class OrderSheet
{
    [BindRequired] public Guid Version { get; set; }
    [Required, Display(Name = "Number")] public string? Number { get; set; }
    [Required, Choices<Customers>, Display(Name = "Customer")] public int? CustomerId { get; set; }
    [Choices<Tags>, Links("Tags"), Display(Name = "Tags")] public List<int> TagIds { get; set; } = [];
    [Display(Name = "Parts")] public List<PartRow> Parts { get; set; } = [];
}

public class PartRow
{
    public int Id { get; set; }
    [Required, Display(Name = "SKU")] public string? Sku { get; set; }
    [Range(1, 999), Display(Name = "Quantity")] public int Quantity { get; set; } = 1;
    [Range(0.0, 1e6), Display(Name = "Unit price")] public decimal Price { get; set; }
    [Display(Name = "Shipped")] public bool IsShipped { get; set; }
}

public class TableModel(OrdersDb db) : PageModel
{
    [BindProperty] public OrderSheet Sheet { get; set; } = new();

    public async Task<IActionResult> OnGetAsync(int id)
    {
        if (await db.FindWholeAsync(id) is not { } order)
            return NotFound();
        var form = HttpContext.LoadForm<OrderSheet>(order);
        form.Lock(order, IsLocked);
        Sheet = form.Model;
        return Page();
    }

    public async Task<IActionResult> OnPostAsync(int id)
    {
        if (await db.FindWholeAsync(id) is not { } order)
            return NotFound();
        var form = HttpContext.FormOf(Sheet);
        form.Lock(order, IsLocked);
        if (!form.TryApplyTo(order, db.Find, out var changes))
            return Page();
        if (changes.Count > 0)
            order.Version = Guid.NewGuid();
        await db.SaveChangesAsync();
        return RedirectToPage();
    }

    private static bool IsLocked(PathMatch at) => at.Value is Part { IsShipped: true };
}
