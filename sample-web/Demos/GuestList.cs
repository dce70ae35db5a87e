using System.ComponentModel.DataAnnotations;
using FormPaths.AspNetCore;
using Microsoft.AspNetCore.Http.HttpResults;

namespace SampleWeb;

public class GuestList
{
    [Length(1, 4), Display(Name = "Guests")]
    public List<Guest> Guests { get; set; } = [new()];
}

public class Guest
{
    public Guid Id { get; set; } = Guid.NewGuid();

    [Required(ErrorMessage = Texts.Required), Display(Name = "Name")]
    public string? Name { get; set; }

    [Range(0, 120, ErrorMessage = Texts.OutOfRange), Display(Name = "Age")]
    public int? Age { get; set; }
}

public static class GuestListEndpoints
{
    public static void MapGuestList(this IEndpointRouteBuilder app)
    {
        app.MapGet("/guests", () => new RazorComponentResult<GuestListPage>());
        app.MapPost("/guests", (Form<GuestList> form) => new RazorComponentResult<GuestListPage>(new { form.Model, form.IsValid }));
    }
}
