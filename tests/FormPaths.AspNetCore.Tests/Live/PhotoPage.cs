using Microsoft.AspNetCore.Mvc.RazorPages;

namespace FormPaths.AspNetCore.Tests.Live;

/// <summary>A page whose properties MVC binds by itself.</summary>
[BindProperties, IgnoreAntiforgeryToken]
public class PhotoPage : PageModel
{
    [System.ComponentModel.DataAnnotations.Required]
    public string? Title { get; set; }

    public IFormFile? Photo { get; set; }

    public List<IFormFile> More { get; set; } = [];

    public IActionResult OnPost(bool revalidates)
    {
        if (revalidates)
        {
            ModelState.Clear();
            return Content($"{TryValidateModel(new Expense { Purpose = "a" })}");
        }

        return ModelState.IsValid ? Content($"saved {string.Join(' ', More.Prepend(Photo).Select(Claim.Describe))}") : Page();
    }
}
