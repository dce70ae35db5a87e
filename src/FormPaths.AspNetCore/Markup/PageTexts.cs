namespace FormPaths.AspNetCore;

/// <summary>
/// The built-in text of a page, through <see cref="FormBinderOptions.Translate"/>. Where it keeps a <c>{0}</c>, the script fills
/// that in.
/// </summary>
internal sealed class PageTexts(Messages messages)
{
    private const string Slot = "{0}";

    public string Add => field ??= messages.Say("Add");

    public string Remove => field ??= messages.Say("Remove");

    public string Up => field ??= messages.Say("Up");

    public string Down => field ??= messages.Say("Down");

    public string Duplicate => field ??= messages.Say("Duplicate");

    public string Insert => field ??= messages.Say("Insert below");

    public string Undo => field ??= messages.Say("Undo");

    public string Yes => field ??= messages.Say("Yes");

    public string No => field ??= messages.Say("No");

    public string Kind => messages.Say("Kind");

    public string PasswordForgotten => messages.Say("Type this again: it is not kept when a form comes back.");

    public string Added => messages.Say("Added: {0}", Slot);

    public string Removed => messages.Say("Removed: {0}", Slot);

    public string Moved => messages.Say("Moved to: {0}", Slot);

    public string Undone => messages.Say("Undone");

    public string LiveFailure => messages.Say("The page could not be updated. What you typed is still here, and has not been saved.");

    public string NotPasted => messages.Say("These cells fit nowhere and were not pasted:");

    public string ChooseAgain => messages.Say("Choose the file again.");

    public string KeepFile(string name) => messages.Say("Keep {0}", name);

    public string Half(int index) => index == 0 ? messages.Say("Key") : messages.Say("Value");

    public string AddKind(string kind) => messages.Say("Add {0}", kind);

    public string RowOf(string list) =>
        list.Length == 0 ? messages.Say("Row {0}", Slot) : messages.Say("{0}, row {1}", list.Replace(Slot, "(0)"), Slot);

    public string FileForgotten(string names) =>
        messages.Say("Choose {0} again: a browser does not keep files when a form comes back.", names);

    public static string Fill(string text, string value) => text.Replace(Slot, value);
}
