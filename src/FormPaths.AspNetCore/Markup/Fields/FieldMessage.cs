namespace FormPaths.AspNetCore;

/// <summary>Fills in a field's message, with the classes and attributes that MVC gives it.</summary>
internal static class FieldMessage
{
    public const string InvalidControlClass = "input-validation-error";
    public const string ErrorClass = "field-validation-error";
    private const string ValidClass = "field-validation-valid";

    /// <summary>The id by which a control points to its message.</summary>
    public static string IdFor(string controlId) => $"{controlId}-message";

    /// <param name="page">The page.</param>
    /// <param name="place">The field.</param>
    /// <param name="message">The element.</param>
    /// <param name="hasOwnText">Whether the author wrote the words, which then stand for any error.</param>
    /// <returns>The text that it should have, if any.</returns>
    public static string? Write(PageState page, Place place, Element message, bool hasOwnText)
    {
        var error = page.HasErrors && page.ErrorsAt(place) is [var first, ..] ? first : null;
        if (error is null && (place.Name is "" || !page.HasClientRules))
            return null;

        message.AddToken("class", error is null ? ValidClass : ErrorClass);
        if (page.HasClientRules && place.Name is not "")
        {
            message.Suggest("data-valmsg-for", place.Name);
            message.Suggest("data-valmsg-replace", hasOwnText ? "false" : "true");
        }

        if (error is null)
            return null;

        page.Errors.Shown.Add(place.Key);
        message.Suggest("id", IdFor(page.IdOf(place)));
        return hasOwnText ? null : error;
    }
}
