using FormPaths.AspNetCore;
using Microsoft.AspNetCore.Mvc;

namespace FormPaths.Browser.Tests;

/// <summary>Shows and saves a record as the manual says to.</summary>
[Route("[controller]/{desk:guid}/[action]/{visit?}")]
public abstract class DeskController<T> : Controller
    where T : class
{
    private Desk<T> Desk => (Desk<T>)HttpContext.Desk();

    [ResponseCache(NoStore = true, Location = ResponseCacheLocation.None)]
    public IActionResult Show()
    {
        if (Desk.Rule is null)
            return View(Desk.View, Desk.Stored);

        var form = HttpContext.LoadForm<T>(Desk.Stored);
        form.Lock(Desk.Stored, Desk.Rule);
        return View(Desk.View, form.Model);
    }

    public IActionResult Save(T posted, string? act)
    {
        Desk.Act = act;
        Desk.OnPost?.Invoke(posted);
        if (Desk.Rule is not null)
            HttpContext.FormOf(posted).Lock(Desk.Stored, Desk.Rule);
        if (ModelState.IsValid && Desk.Refusals-- > 0)
            ModelState.AddModelError("", "Try again.");

        if (!ModelState.IsValid || !HttpContext.FormOf(posted).TryApplyTo(Desk.Stored, out var changes))
        {
            Desk.Errors = [.. ModelState.SelectMany(entry => entry.Value!.Errors.Select(error => $"{entry.Key}: {error.ErrorMessage}"))];
            return View(Desk.View, posted);
        }

        (Desk.Errors, Desk.Changes) = ([], [.. changes.Select(change => $"{change.Kind} {change.Path}")]);
        Desk.Saves++;
        (Desk.Stored as Menu)?.GiveIds();
        return Redirect(Desk.NewAddress("Show"));
    }
}

public sealed class MenuController : DeskController<Menu>;

public sealed class SheetController : DeskController<Sheet>;
