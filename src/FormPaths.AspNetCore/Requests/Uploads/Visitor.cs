using System.Security.Claims;
using System.Security.Cryptography;
using Microsoft.AspNetCore.Http;

namespace FormPaths.AspNetCore;

/// <summary>Whose kept files a request may have: the signed-in user's, or else those of the browser with a certain cookie.</summary>
internal static class Visitor
{
    private const string Cookie = ".FormPaths.Visitor";
    private const int CookieLength = 32;

    public static string? Of(HttpContext context)
    {
        if (context.User.Identities.Where(identity => identity.IsAuthenticated).Select(IdOf).FirstOrDefault(id => id is not null) is { } id)
            return $"user {id.Issuer.Length} {id.Issuer} {id.Value}";
        return context.Request.Cookies[Cookie] is { Length: CookieLength } cookie ? OfBrowser(cookie) : null;
    }

    /// <returns>Null if it is too late to set the cookie.</returns>
    public static string? Create(HttpContext context)
    {
        if (context.Response.HasStarted)
            return null;

        var cookie = RandomNumberGenerator.GetHexString(CookieLength, lowercase: true);
        var options = new CookieOptions { HttpOnly = true, IsEssential = true, SameSite = SameSiteMode.Lax, Secure = context.Request.IsHttps };
        context.Response.Cookies.Append(Cookie, cookie, options);
        return OfBrowser(cookie);
    }

    private static string OfBrowser(string cookie) => $"browser {cookie}";

    private static Claim? IdOf(ClaimsIdentity identity) =>
        identity.FindFirst("sub") ?? identity.FindFirst(ClaimTypes.NameIdentifier) ?? identity.FindFirst(identity.NameClaimType);
}
