using System.Security.Cryptography;
using Microsoft.AspNetCore.Html;

namespace FormPaths.AspNetCore;

/// <summary>
/// The templates of one outermost list and of the lists inside its rows. Names in a template start with a placeholder for
/// the whole list, so one template serves every row that has that list, and a recursive model needs only one.
/// </summary>
internal sealed class RowTemplates(string outermostId)
{
    private readonly Dictionary<string, string> _ids = [];

    /// <summary>Random, so that no text from a user or a database can be mistaken for it.</summary>
    public string Placeholder { get; } = "fp" + RandomNumberGenerator.GetHexString(12, lowercase: true);

    /// <summary>Goes after the outermost list, where removing a row cannot take a template with it.</summary>
    public HtmlContentBuilder Html { get; } = new();

    /// <param name="markup">Tells apart the places in the views, or the types, that rows are rendered by.</param>
    /// <param name="id">The id of that markup's templates.</param>
    /// <returns>False if they exist, or are being rendered further out.</returns>
    public bool TryStart(string markup, out string id)
    {
        var isNew = _ids.TryAdd(markup, $"{outermostId}-{_ids.Count}");
        id = _ids[markup];
        return isNew;
    }

    /// <summary>The script replaces N with the list's name and K with the new row's key. With its dot, I is the name too; in an id, which has no dots, it is the list's id.</summary>
    public (Place List, string Key) Stand(Place list) => (list with { Name = Placeholder + "N", Key = Placeholder + ".I" }, Placeholder + "K");

    public void Add(string id, string? subtype, IEnumerable<Guid> generated, IHtmlContent row)
    {
        var template = Markup.Element("template");
        template.Attributes.Add("data-fp-template", id);
        template.Attributes.Add("data-fp-placeholder", Placeholder);
        template.Suggest("data-fp-type", subtype);
        template.Suggest("data-fp-guids", string.Join(' ', generated) is { Length: > 0 } guids ? guids : null);
        template.Content.AppendHtml(row);
        Html.AppendHtml(template);
    }
}
