using System.Text;

namespace FormPaths.AspNetCore;

/// <summary>A checkbox that stands for yes or no.</summary>
internal static class Switch
{
    public static void Write(PageField field, Element box)
    {
        var isTicked = SwitchConverter.Read(Encoding.UTF8.GetBytes(TextOf(field))) == true;
        if (isTicked)
            box.SuggestFlag("checked");
        else
            box.Remove("checked");
        box.Suggest("value", "true");
        AddCompanions(field, box, hasFalse: true);
    }

    /// <param name="field">The field.</param>
    /// <param name="box">A checkbox that is ticked or not already.</param>
    /// <param name="hasFalse">False where the application has turned the hidden <c>false</c> off.</param>
    public static void AddCompanions(PageField field, Element box, bool hasFalse)
    {
        // Unticked, a checkbox posts nothing, which would leave the stored value as it is.
        List<string> posted = box.Has("checked") ? [box["value"] ?? "on"] : [];
        if (hasFalse && field.MustPostEmpty)
        {
            box.After(field.Companions.Hidden(field.Name, "false"));
            posted.Add("false");
        }

        // It has no way to show null, or how a text spells its yes.
        var text = TextOf(field);
        var isExact = field.IsText ? text == posted.FirstOrDefault("") : text is not "" || !field.Place.Slot.AllowsNull;
        var mayCarry = !field.IsUnset && field.Place.Binds && !field.Place.HasOwnBinder;
        if (!isExact && posted.Count > 0 && mayCarry)
            box.After(field.Companions.Exact(field.Name, posted, [text]));
    }

    private static string TextOf(PageField field) => field.TypedText ?? field.Write(field.Place.Value, field.Culture);
}
