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

    public async Task<IActionResult> Save(T posted, string? act)
    {
        var form = HttpContext.FormOf(posted);
        if (form.Command is { } command)
            Desk.Commands.Add(command);
        if (Request.Headers.ContainsKey("FormPaths-Live") && Desk.Gate is { } gate && await gate() is { } answer)
            return answer;

        Desk.Files.AddRange(Request.HasFormContentType ? Request.Form.Files.Select(file => file.FileName) : []);
        Desk.Act = act;
        Desk.OnPost?.Invoke(posted);
        if (Desk.Rule is not null)
            form.Lock(Desk.Stored, Desk.Rule);
        Desk.OnForm?.Invoke(form);
        if (ModelState.IsValid && Desk.Refusals-- > 0)
            ModelState.AddModelError("", "Try again.");

        if (!ModelState.IsValid || !form.TryApplyTo(Desk.Stored, out var changes))
        {
            Desk.Errors = [.. ModelState.SelectMany(entry => entry.Value!.Errors.Select(error => $"{entry.Key}: {error.ErrorMessage}"))];
            return View(Desk.View, posted);
        }

        Desk.NoteSave(changes);
        return Redirect(Desk.NewAddress("Show"));
    }
}

public sealed class MenuController : DeskController<Menu>;

public sealed class OutingController : DeskController<Outing>;

public sealed class QuoteController : DeskController<Quote>;

public sealed class SheetController : DeskController<Sheet>;
