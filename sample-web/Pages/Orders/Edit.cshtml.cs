using FormPaths;
using FormPaths.AspNetCore;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.RazorPages;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.Localization;

namespace SampleWeb;

public class EditModel(OrdersDb db, IStringLocalizer<Texts> texts) : PageModel
{
    [BindProperty]
    public OrderForm Order { get; set; } = new();

    /// <summary>With <c>[TempData]</c>, a validation that is answered just after a save would overwrite it.</summary>
    public bool WasSaved { get; private set; }

    /// <summary>The totals of what the page shows.</summary>
    public object? Summary { get; private set; }

    public Dictionary<int, string> AttachmentNames { get; private set; } = [];

    public List<HistoryEntry> History { get; private set; } = [];

    public async Task<IActionResult> OnGetAsync([FromRoute] int? id)
    {
        if (await FindOrNewAsync(id) is not { } order)
            return NotFound();

        var form = HttpContext.LoadForm<OrderForm>(order);
        form.Lock(order, IsLocked);
        Order = form.Model;
        WasSaved = TempData[nameof(WasSaved)] is true;
        return await ShowAsync(id);
    }

    public async Task<IActionResult> OnPostAsync([FromRoute] int? id)
    {
        if (await FindOrNewAsync(id) is not { } order)
            return NotFound();

        var form = HttpContext.FormOf(Order);
        form.Lock(order, IsLocked);
        await PartCommands.RunAsync(form, db);
        foreach (var (position, _) in Order.Parts.Index().Where(part => part.Item.Upload?.Length > Attachments.MaxBytes))
            form.AddError($"parts[{position}].upload", texts["An attachment can have at most 1 MB."]);
        if (!form.TryApplyTo(order, db.Find, out var changes))
            return await ShowAsync(id);

        var now = DateTime.UtcNow;
        order.History.AddRange(changes.Concat(await db.StoreUploadsAsync(Order, order)).Select(change => HistoryEntry.Of(change, now)));
        if (order.History.Count > 0)
            order.Version = Guid.NewGuid();

        try
        {
            await db.SaveChangesAsync();
        }
        catch (DbUpdateConcurrencyException)
        {
            // Another save came between loading the order and this one.
            form.AddError("version", texts["Someone else has changed this since you opened it. Nothing was saved."]);
            return await ShowAsync(id);
        }

        TempData[nameof(WasSaved)] = true;
        return RedirectToPage(new { id = order.Id });
    }

    private static bool IsLocked(PathMatch at) => at.Value is Part { IsShipped: true };

    private async Task<Order?> FindOrNewAsync(int? id) => id is null ? db.Add(new Order()).Entity : await db.FindWholeAsync(id.Value);

    private async Task<PageResult> ShowAsync(int? id)
    {
        // What was posted may be too large to multiply, or a payment of no known kind.
        var amounts = Order.Parts.Select(part => part?.Price).Concat(Order.Payments.Select(payment => payment?.Amount));
        if (amounts.All(amount => amount is >= -1_000_000 and <= 1_000_000))
            Summary = await OrderFigures.Of(Order).GetAsync("summary");

        AttachmentNames = await db.Set<Part>().Where(part => part.OrderId == id && part.Attachment != null)
            .Select(part => new { part.Id, part.Attachment!.FileName }).ToDictionaryAsync(part => part.Id, part => part.FileName);
        History = await db.Set<HistoryEntry>().Where(entry => entry.OrderId == id).OrderByDescending(entry => entry.SavedAt).ThenBy(entry => entry.Id).ToListAsync();
        return Page();
    }
}
