using Microsoft.AspNetCore.Http;

namespace FormPaths.AspNetCore;

/// <summary>
/// The errors that have a place on the page. It is kept on the request, since a layout's summary may come before any form.
/// </summary>
internal sealed class ShownErrors
{
    private readonly HashSet<string> _keys = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>Whether a summary lists all errors that have words.</summary>
    public bool HasSummary { get; set; }

    public static ShownErrors Of(HttpContext context)
    {
        if (context.Features.Get<ShownErrors>() is not { } shown)
            context.Features.Set(shown = new());
        return shown;
    }

    /// <returns>False if they had a place already.</returns>
    public bool Add(string key) => _keys.Add(key);

    public bool Contains(string key) => _keys.Contains(key);
}
