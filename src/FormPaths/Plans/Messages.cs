using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using System.Globalization;

namespace FormPaths;

/// <summary>Everything that the binder says to a visitor. The virtual ones have a counterpart in MVC, which a host can supply.</summary>
internal class Messages(FormBinderOptions options)
{
    public string TwoRowsUnderOneKey => Say("Two rows were sent as one. Check the rows and try again.");

    public string UnmarkedRow => Say("A row was sent that the form did not list. Check the rows and try again.");

    public string UnevenRows => Say("Some rows lack a field, so values may be on the wrong row. Check the rows and try again.");

    public string Garbled => Say("Some characters could not be read. Check the text and try again.");

    public string FileExpected => Say("The file was not uploaded. Choose it again.");

    public string FileLost => Say("The file is no longer kept. Choose it again.");

    public string TextExpected => Say("A file cannot be used here.");

    public string CannotBind => Say("This value cannot be changed through the form.");

    public string KindRequired => Say("Choose a kind.");

    public string Refused => Say("The values given here are not valid.");

    public string Conflict => Say("Values were sent for this field in ways that contradict each other.");

    public string BadCommand => Say("That change to the rows is not possible. Nothing was saved.");

    public string NotSubmitted => Say("Nothing has been saved yet.");

    public string ForeignId => Say("This is not among the stored data. Someone else may have removed it.");

    public string RepeatedId => Say("This row was sent twice.");

    public string KindChanged => Say("A stored row cannot change its kind. Remove it and add a new one.");

    public string Stale => Say("Someone else has changed this since you opened it. Nothing was saved.");

    public string Locked => Say("This is locked and cannot be changed.");

    public string LockedRowLeftOut => Say("A locked row cannot be removed, so it has been put back.");

    public string LockedText(string text) => Say("This is locked, so '{0}' was not saved.", text);

    public string NoChoice(string text) => Say("'{0}' is not one of the choices.", text);

    public string RetiredChoice(string text) => Say("'{0}' can no longer be chosen.", text);

    public string NotFound(string id) => Say("'{0}' was not found. Someone else may have removed it.", id);

    public string TooManyRows(int most) => Say("No row can be added: the most allowed is {0}.", most);

    public string TooFewRows(int fewest) => Say("No row can be removed: the fewest allowed is {0}.", fewest);

    public string MalformedName(string name) => Say("The field '{0}' has a name that cannot be read.", name);

    public string Unbound(string name) => Say("The field '{0}' is not part of this form.", name);

    public string UnknownKind(string name) => Say("'{0}' is not a known kind.", name);

    public string InvalidKey(string key) => Say("The key '{0}' is not valid.", key);

    public string RepeatedKey(string key) => Say("The key '{0}' is used more than once.", key);

    public string MayBeThousands(string text, string fraction, string thousands) =>
        Say("The value '{0}' could mean {1} or {2}. Type the one you mean.", text, fraction, thousands);

    public virtual string KeyOrValueMissing(Slot slot) => Say("A value is required.");

    public virtual string Invalid(Slot slot, string text) => (DisplayName(slot) ?? (slot.IsDescribedByParameter ? null : slot.Name)) is { Length: > 0 } name
        ? Say("The value '{0}' is not valid for {1}.", text, name)
        : Say("The value '{0}' is not valid.", text);

    public virtual string Blank(Slot slot, string text) => Say("The value '{0}' is invalid.", text);

    public virtual string Undefined(Slot slot, string text) => Say("The value '{0}' is invalid.", text);

    public virtual string Missing(Slot slot, string name) => Say("A value for the '{0}' parameter or property was not provided.", name);

    /// <summary>The name that an attribute gives the slot, if any.</summary>
    public virtual string? DisplayName(Slot slot) =>
        slot.Attributes.Find<DisplayAttribute>()?.GetName() ?? slot.Attributes.Find<DisplayNameAttribute>()?.DisplayName;

    /// <summary>A broken rule's message in the visitor's language, or null to use the attribute's own.</summary>
    public virtual string? Localize(Slot slot, ValidationAttribute rule) => null;

    public string Say(string english, params ReadOnlySpan<object?> values) =>
        string.Format(CultureInfo.CurrentCulture, options.Translate?.Invoke(english) ?? english, values);
}
