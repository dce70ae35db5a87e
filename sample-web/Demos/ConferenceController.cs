using System.ComponentModel.DataAnnotations;
using Microsoft.AspNetCore.Mvc;

namespace SampleWeb;

[Route("/conference")]
public class ConferenceController : Controller
{
    [HttpGet]
    public IActionResult Edit() => View(new Conference { Title = "Forms in practice", Meals = Meals.Lunch, Talks = [new() { Title = "Rows and holes" }] });

    [HttpPost, ValidateAntiForgeryToken]
    public IActionResult Edit(Conference conference)
    {
        ViewData["Arrived"] = ModelState.IsValid ? conference : null;
        return View(conference);
    }
}

public class Conference
{
    [Required(ErrorMessage = Texts.Required), Display(Name = "Title")]
    public string? Title { get; set; }

    [DataType(DataType.EmailAddress), Display(Name = "Contact address", Description = "Speakers get their answer from here.")]
    public string? Contact { get; set; }

    [Display(Name = "First day")]
    public DateOnly? FirstDay { get; set; }

    [Display(Name = "Format")]
    public Format Format { get; set; }

    [Display(Name = "Meals")]
    public Meals Meals { get; set; }

    [Length(1, 8), Display(Name = "Talks")]
    public List<Talk> Talks { get; set; } = [];
}

public class Talk
{
    [Required(ErrorMessage = Texts.Required), Display(Name = "Title")]
    public string? Title { get; set; }

    [Range(5, 120, ErrorMessage = Texts.OutOfRange), Display(Name = "Minutes")]
    public int Minutes { get; set; } = 30;

    [Display(Name = "Recorded")]
    public bool IsRecorded { get; set; }
}

public enum Format
{
    [Display(Name = "On site")] OnSite,
    [Display(Name = "Online")] Online,
    [Display(Name = "Hybrid")] Hybrid,
}

[Flags]
public enum Meals
{
    [Display(Name = "Breakfast")] Breakfast = 1,
    [Display(Name = "Lunch")] Lunch = 2,
    [Display(Name = "Dinner")] Dinner = 4,
}
