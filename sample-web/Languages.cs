using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Localization;

namespace SampleWeb;

public static class Languages
{
    public static void MapLanguageSwitch(this IEndpointRouteBuilder app) =>
        app.MapGet("/language/{culture}", (string culture, string? back, HttpResponse response) =>
        {
            if (Texts.Cultures.Contains(culture))
                response.Cookies.Append(CookieRequestCultureProvider.DefaultCookieName, CookieRequestCultureProvider.MakeCookieValue(new(culture)), new() { HttpOnly = true });
            return Results.LocalRedirect(RedirectHttpResult.IsLocalUrl(back) && System.Text.Ascii.IsValid(back) ? back : "~/");
        });
}
