using FormPaths.AspNetCore;
using SampleWeb;

namespace FormPaths.Browser.Tests;

/// <summary>The manual's recipe for htmx.</summary>
public static class Guests
{
    public static void Map(WebApplication app)
    {
        app.MapGet("/guests", (HttpContext context) => context.LoadForm<GuestList>(new GuestList()).ToView("GuestList"));
        app.MapGet("/guests/row", () => new RowResult<Guest>("guests", "_Guest", new()));
        app.MapPost("/guests", (Form<GuestList> form, HttpRequest request) =>
            request.Headers.ContainsKey("HX-Request") ? form.ToPartialView("_GuestList") : form.ToView("GuestList"));
    }
}
