using Microsoft.AspNetCore.Html;

namespace FormPaths.AspNetCore;

/// <summary>The errors under one key.</summary>
/// <param name="Key">The key.</param>
/// <param name="Messages">Their words.</param>
/// <param name="FitsSummary">False if one has no words of its own, so that a summary leaves it out.</param>
internal sealed record PageError(string Key, IReadOnlyList<string> Messages, bool FitsSummary);

/// <summary>
/// Sees that every error is shown: in the author's message or summary, else by its list's add button, else atop its form.
/// </summary>
internal sealed class PageErrors(PageState page, ShownErrors shown)
{
    public const string Class = "fp-errors";

    private readonly Dictionary<string, (Place Place, FormScope? Form, string? Label)> _fields = new(StringComparer.OrdinalIgnoreCase);

    public ShownErrors Shown { get; } = shown;

    /// <summary>Notes that a field or list is on the page, and in which form.</summary>
    /// <param name="place">The field or list.</param>
    /// <param name="isVisible">Whether a visitor can find its control by its label.</param>
    public void NoteField(Place place, bool isVisible = false)
    {
        if (!page.HasErrors)
            return;

        var form = page.Forms.Current;
        if (form is not null && page.WasPosted(place.Key))
            form.PostedControls++;
        if (page.ErrorsAt(place).Count > 0)
            _fields[place.Key] = (place, form, isVisible ? RowScope.Within(page.Row, page.LabelOf(place)) : null);
    }

    /// <summary>The names of a form's fields and lists that have errors.</summary>
    public IEnumerable<string> NamesIn(FormScope form) => _fields.Values.Where(each => each.Form == form).Select(each => each.Place.Name);

    /// <summary>A list's errors, unless the author's message for them turns up further down.</summary>
    public IHtmlContent? BesideAddButton(Place list)
    {
        var messages = page.HasErrors ? page.ErrorsAt(list) : [];
        if (messages.Count == 0)
            return null;
        return new Deferred(() => Shown.Add(list.Key) ? $" {Message(list, messages)}" : "");
    }

    /// <summary>To be asked once the whole page is rendered.</summary>
    public string UnshownIn(FormScope form)
    {
        if (!page.HasErrors)
            return "";

        var sent = page.Forms.All.OrderByDescending(each => each.PostedControls).ThenBy(each => each.Method == FormMethod.Get).First();
        var lines = new List<string>();
        foreach (var error in page.AllErrors().Where(IsUnshown))
        {
            var (place, owner, label) = _fields.GetValueOrDefault(error.Key);
            if ((owner ?? sent) == form && Shown.Add(error.Key))
                lines.Add($"<div>{Caption(label, error)}{Message(place, error.Messages)}</div>");
        }

        return lines.Count == 0 ? "" : $"<div class=\"{Class}\" role=\"alert\">{string.Concat(lines)}</div>";
    }

    // Far from its control, a message must say which field it is about.
    private string Caption(string? label, PageError error) =>
        label is null || error.Messages[0].Contains(label) ? "" : $"{page.Encoder.Encode(label)}: ";

    private bool IsUnshown(PageError error) => !Shown.Contains(error.Key) && !(Shown.HasSummary && error.FitsSummary);

    private string Message(Place? place, IReadOnlyList<string> messages)
    {
        using var html = new Html(page.Encoder);
        html.Raw("<span").Attribute("class", FieldMessage.ErrorClass);
        if (place is not null)
        {
            html.Attribute("id", FieldMessage.IdFor(page.IdOf(place)));
            html.Attribute("data-valmsg-for", place.Name).Attribute("data-valmsg-replace", "true");
        }

        return html.Raw(">").Text(string.Join(' ', messages)).Close("span").ToString();
    }
}
