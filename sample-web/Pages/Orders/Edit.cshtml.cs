using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.RazorPages;

namespace SampleWeb;

public class EditModel(OrderStore store) : PageModel
{
    [BindProperty]
    public OrderForm Order { get; set; } = new();

    [TempData]
    public bool WasSaved { get; set; }

    public IActionResult OnGet(int? id)
    {
        if ((id is null ? Order : store.Find(id.Value)) is not { } order)
            return NotFound();

        Order = order;
        return Page();
    }

    public IActionResult OnPost(int? id)
    {
        if (!ModelState.IsValid)
            return Page();

        WasSaved = true;
        return RedirectToPage(new { id = store.Save(id, Order) });
    }
}
