using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc.Rendering;
using Microsoft.AspNetCore.Razor.TagHelpers;

namespace FormPaths.AspNetCore;

/// <summary>What every control gets, whether <c>asp-for</c>, <c>fp-field</c> or the editor wrote it.</summary>
internal static class ControlExtras
{
    public static void Add(RenderState state, ViewContext view, TagHelperOutput control, Place place)
    {
        if (view.ModelState.ErrorCount > 0 && view.ModelState[place.Key]?.Errors.Count > 0 && control.Text("type") != "hidden")
        {
            control.Suggest("aria-invalid", "true");
            control.AddToken("aria-describedby", FieldRenaming.MessageId(state.IdOf(place)));
        }

        // With nothing chosen, a browser posts nothing, which would leave the stored value as it is.
        if (control.TagName == "select" && control.Attributes.ContainsName("multiple"))
        {
            var (name, value) = place.Plan.Row is not null ? (ReservedNames.List, place.Name) : (place.Name, place.Slot.AllowsNull ? "" : "0");
            control.PostElement.AppendHidden(name, value);
        }

        if (place.Value is IFormFile or IEnumerable<IFormFile> && FileNames(place.Value) is { Length: > 0 } names)
            AddNote(control, state.IdOf(place), state.Texts.FileForgotten(names));
        else if (view.ModelState.Count > 0 && control.Text("type") == "password" && view.ModelState[place.Key]?.AttemptedValue?.Length > 0)
            AddNote(control, state.IdOf(place), state.Texts.PasswordForgotten);

        state.Focus.OfferControl(control, state.Row);
    }

    private static void AddNote(TagHelperOutput control, string id, string text)
    {
        var note = Markup.Element("span", "fp-note", text);
        note.Attributes.Add("id", $"{id}-note");
        control.AddToken("aria-describedby", $"{id}-note");
        control.PostElement.Append(" ").AppendHtml(note);
    }

    private static string FileNames(object value) => string.Join(", ", (value as IEnumerable<IFormFile> ?? [(IFormFile)value]).Where(file => file is not null).Select(file => file.FileName));
}
