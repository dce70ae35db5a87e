using System.ComponentModel.DataAnnotations;
using System.ComponentModel.DataAnnotations.Schema;
using SampleWeb;

namespace FormPaths.AspNetCore.Tests.Recipes;

/// <summary>The code of the recipes for whole pages, word for word as docs/recipes.md has it.</summary>
public static class PageRecipes
{
    public static void Map(WebApplication app)
    {
        app.MapPost("/booking/back", (Form<Booking> form) => form.ToView("GuestStep"));
        app.MapPost("/booking/next", (Form<Booking> form) =>
        {
            var isDone = form.Command is null && form.Errors.All(error => error.Path.Segments is [{ Name: "stay" }, ..]);
            if (isDone)
                form.Model.Stay ??= new();
            return form.ToView(isDone ? "StayStep" : "GuestStep");
        });
        app.MapPost("/booking", (Form<Booking> form) =>
            form is { IsValid: true, Model.Stay: not null } ? Results.Ok(form.Model) : form.ToView("StayStep"));

        app.MapGet("/tags", (HttpContext context, OrdersDb db) => context.LoadForm<List<TagRow>>(db.Tags.ToList()).ToView("TagGrid"));
        app.MapPost("/tags", (Form<List<TagRow>> form, OrdersDb db) =>
        {
            var ids = form.Model.ConvertAll(row => row.Id);
            var before = db.Tags.Where(tag => ids.Contains(tag.Id)).ToList();
            var after = before.ToList();
            if (!form.TryApplyTo(after, out _))
                return form.ToView("TagGrid");

            db.Tags.AddRange(after.Except(before));
            db.Tags.RemoveRange(after.Where((_, row) => form.Model[row].IsDeleted));
            db.SaveChanges();
            return Results.Redirect("/tags");
        });
    }
}

public class Booking
{
    public Guest Guest { get; set; } = new();
    public Stay? Stay { get; set; }
}

public record Guest([Required] string? Name = null);

public record Stay([Range(1, 30)] int Nights = 1);

public record Filter(string? Text = null, DateOnly? From = null, List<DayOfWeek>? Days = null, int PageNumber = 1)
{
    public QueryString LinkTo(int page) => QueryString.Create(FormBinder.Denormalize(this with { PageNumber = page })!);
}

public class TagRow
{
    public int Id { get; set; }
    [Required] public string? Name { get; set; }
    [NotMapped] public bool IsDeleted { get; set; }
}

public class Meeting
{
    public DateTime StartUtc { get; set; }
    public string ZoneId { get; set; } = "Europe/Oslo";

    [NotMapped]
    public DateTime Start
    {
        get => TimeZoneInfo.ConvertTimeFromUtc(StartUtc, TimeZoneInfo.FindSystemTimeZoneById(ZoneId));
        set => StartUtc = TimeZoneInfo.ConvertTimeToUtc(value, TimeZoneInfo.FindSystemTimeZoneById(ZoneId));
    }
}

public class MeetingForm
{
    public DateTime Start { get; set; }
}
