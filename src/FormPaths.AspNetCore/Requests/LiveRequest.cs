using Microsoft.AspNetCore.Http;

namespace FormPaths.AspNetCore;

/// <summary>A command that the script sent, and whose answer it will merge into the page that is open.</summary>
internal static class LiveRequest
{
    private const string Header = "FormPaths-Live";

    public static bool Is(HttpRequest request) => request.Headers.ContainsKey(Header);
}
