using System.Security.Cryptography;
using System.Text.Encodings.Web;

namespace FormPaths.AspNetCore;

/// <summary>
/// The templates of one outermost list and of the lists inside its rows. Names in a template start with a placeholder for
/// the whole list, so one template serves every row that has that list, and a recursive model needs only one.
/// </summary>
internal sealed class RowTemplates(string outermostId, HtmlEncoder encoder)
{
    private readonly Dictionary<string, string> _ids = [];

    /// <summary>Random, so that no text from a user or a database can be mistaken for it.</summary>
    public string Placeholder { get; } = "fp" + RandomNumberGenerator.GetHexString(12, lowercase: true);

    /// <summary>Goes after the outermost list, where removing a row cannot take a template with it.</summary>
    public Html Html { get; } = new(encoder);

    /// <param name="markup">Tells apart the places in the views, or the types, that rows are rendered by.</param>
    /// <param name="id">The id of that markup's templates.</param>
    /// <returns>False if they exist, or are being rendered further out.</returns>
    public bool TryStart(string markup, out string id)
    {
        if (_ids.TryGetValue(markup, out id!))
            return false;

        id = $"{outermostId}-{_ids.Count}";
        _ids[markup] = id;
        return true;
    }

    /// <summary>
    /// The script replaces N with the list's name and K with the new row's key. With its dot, I is the name too; in an id, which
    /// has no dots, it is the list's id.
    /// </summary>
    public (Place List, string Key) Stand(Place list) =>
        (list with { Name = Placeholder + "N", Key = Placeholder + ".I" }, Placeholder + "K");

    public void Add(string id, string? subtype, IEnumerable<Guid> generated, Html row)
    {
        var guids = string.Join(' ', generated);
        Html.Raw("<template").Attribute("data-fp-template", id).Attribute("data-fp-placeholder", Placeholder);
        Html.Attribute("data-fp-type", subtype).Attribute("data-fp-guids", guids is "" ? null : guids);
        Html.Raw(">").Raw(row.Span).Close("template");
    }
}
