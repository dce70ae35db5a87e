using System.Text.Encodings.Web;
using Microsoft.AspNetCore.Html;
using Microsoft.AspNetCore.Mvc.ModelBinding;
using Microsoft.AspNetCore.Mvc.ViewFeatures;

namespace FormPaths.AspNetCore;

/// <summary>Sees that a list's own error is shown once: where the author has a message for it, else by its add button, else atop the form.</summary>
internal sealed class ListErrors
{
    private readonly Dictionary<string, (string Name, string Message)> _errors = new(StringComparer.OrdinalIgnoreCase);
    private readonly HashSet<string> _shown = new(StringComparer.OrdinalIgnoreCase);

    public void Note(Place list, ModelStateDictionary modelState)
    {
        if (modelState.ErrorCount > 0 && modelState[list.Key] is { Errors: [var error, ..] })
            _errors[list.Key] = (list.Name, error.ErrorMessage);
    }

    public void MarkShown(Place place) => _shown.Add(place.Key);

    /// <summary>Decides only when it is written, by which time the author's message further down has been seen.</summary>
    public IHtmlContent Unshown(Place? list = null) => new Deferred(this, list?.Key);

    private sealed class Deferred(ListErrors errors, string? key) : IHtmlContent
    {
        public void WriteTo(TextWriter writer, HtmlEncoder encoder)
        {
            foreach (var list in key is null ? errors._errors.Keys : (IEnumerable<string>)[key])
            {
                if (!errors._errors.TryGetValue(list, out var error) || !errors._shown.Add(list))
                    continue;

                var message = Markup.Element("span", HtmlHelper.ValidationMessageCssClassName, error.Message);
                message.Attributes.Add("data-valmsg-for", error.Name);
                writer.Write(' ');
                message.WriteTo(writer, encoder);
            }
        }
    }
}
