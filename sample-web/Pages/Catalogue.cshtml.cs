using FormPaths.AspNetCore;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.RazorPages;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.Localization;

namespace SampleWeb;

public class CatalogueModel(OrdersDb db, IStringLocalizer<Texts> texts) : PageModel
{
    private const int BrokenConstraint = 19;

    [BindProperty]
    public CatalogueForm Catalogue { get; set; } = new();

    [TempData]
    public bool WasSaved { get; set; }

    public async Task OnGetAsync() => Catalogue = HttpContext.LoadForm<CatalogueForm>(await db.ReadCatalogueAsync()).Model;

    public async Task<IActionResult> OnPostAsync()
    {
        var catalogue = await db.ReadCatalogueAsync();
        var before = catalogue.AllRecords();
        var form = HttpContext.FormOf(Catalogue);
        if (!form.TryApplyTo(catalogue, out _))
            return Page();

        // EF Core does not watch these lists, since no entity has them.
        db.AddRange(catalogue.AllRecords().Except(before));
        db.RemoveRange(before.Except(catalogue.AllRecords()));
        try
        {
            await db.SaveChangesAsync();
        }
        catch (DbUpdateException refusal) when (refusal.InnerException is SqliteException { SqliteErrorCode: BrokenConstraint })
        {
            form.AddError("", texts["An order still uses what you removed. Nothing was saved. Reopen the page and retire it instead."]);
            return Page();
        }

        WasSaved = true;
        return RedirectToPage();
    }
}
