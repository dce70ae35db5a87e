using Microsoft.AspNetCore.Http;

namespace FormPaths.AspNetCore;

/// <summary>The files that came with the post which a page answers. A browser has forgotten them, so they are kept or asked for again.</summary>
internal sealed class PageUploads(PageState page, KeptUploads? uploads)
{
    private readonly Dictionary<IFormFile, string?> _tokens = new(ReferenceEqualityComparer.Instance);

    /// <summary>Must come before a file input is written, since only then is it known that the file has a place on the page.</summary>
    public async ValueTask KeepAsync(Place place)
    {
        var comesBack = place.Binds && (!place.HasOwnBinder || place.Parent is { IsPage: true });
        var isRefused = page.HasErrors && page.ErrorsAt(place).Count > 0;
        if (uploads is null || !comesBack || isRefused)
            return;

        foreach (var file in FilesAt(place).Where(file => !_tokens.ContainsKey(file)))
            _tokens[file] = await uploads.KeepAsync(file, place.Slot, place.Name);
    }

    public bool HasKept(Place place) => FilesAt(place).Any(file => _tokens.GetValueOrDefault(file) is not null);

    /// <summary>Puts a ticked checkbox after the input for each kept file. Unticked, it posts no token.</summary>
    /// <returns>The names of the files that are not kept.</returns>
    public string[] WriteKept(PageField field, Element input)
    {
        var forgotten = new List<string>();
        foreach (var (position, file) in FilesAt(field.Place).Index())
        {
            if (_tokens.GetValueOrDefault(file) is { } token)
                WriteKept(field, input, FormattableString.Invariant($"{page.IdOf(field.Place)}-kept-{position}"), file, token);
            else
                forgotten.Add(file.FileName);
        }

        return [.. forgotten];
    }

    private static IEnumerable<IFormFile> FilesAt(Place place) =>
        (place.Value as IEnumerable<IFormFile?> ?? [place.Value as IFormFile]).OfType<IFormFile>();

    private void WriteKept(PageField field, Element input, string id, IFormFile file, string token)
    {
        // A browser's own check would ask for a file that is there.
        input.Remove("required");
        input.Remove("data-val");
        input.AddToken("aria-describedby", $"{id}-label");

        using var html = new Html(page.Encoder);
        html.Raw(" <input type=\"checkbox\" class=\"fp-kept\" autocomplete=\"off\" checked").Attribute("id", id);
        html.Attribute("name", ReservedNames.Upload).Attribute("value", CompanionText.Values(field.Name, [token]));
        html.Attribute("form", field.Companions.Form).Raw(field.Companions.IsDisabled ? " disabled" : "").Raw(" data-fp>");
        html.Raw(" <label class=\"fp-kept\"").Attribute("for", id).Attribute("id", $"{id}-label").Raw(">");
        input.After(html.Text(page.Texts.KeepFile(file.FileName)).Close("label").ToString());
    }
}
