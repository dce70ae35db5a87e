using Microsoft.AspNetCore.Html;

namespace FormPaths.AspNetCore;

/// <summary>The forms of a page. A control may stand outside its form, before or after it, and name it by its id.</summary>
internal sealed class PageForms
{
    private readonly HashSet<string> _awaitingFile = [];
    private readonly HashSet<string> _twinned = [];
    private string? _awaitingTwin;

    public List<FormScope> All { get; } = [];

    /// <summary>The one whose content is being rendered.</summary>
    public FormScope? Current { get; private set; }

    /// <summary>Those that are in no form and no row.</summary>
    public Dictionary<string, ChoiceGroup> LooseGroups { get; } = [];

    public FormScope Open(string? id, FormMethod method)
    {
        Current = new(id, method) { HasFile = id is not null && _awaitingFile.Contains(id) };
        All.Add(Current);
        return Current;
    }

    public void Close() => Current = null;

    /// <param name="id">A control's <c>form</c> attribute, if it has one.</param>
    public FormMethod MethodOf(string? id) => Find(id)?.Method ?? FormMethod.Unknown;

    /// <summary>Whether a control with this <c>form</c> attribute belongs to the form around it.</summary>
    public bool IsOpen(string? id) => Current is not null && (id is null || id == Current.Id);

    /// <summary>Whether an <c>fp-form</c> with this id has been rendered.</summary>
    public bool Has(string? id) => id is not null && Find(id) is not null;

    public void NoteFile(string? id)
    {
        if (Find(id) is { } form)
            form.HasFile = true;
        else if (id is not null)
            _awaitingFile.Add(id);
    }

    /// <returns>The companion that says so, unless the open form will write one for all its controls.</returns>
    public string NoteCulture(Companions companions)
    {
        if (!IsOpen(companions.Form))
            return companions.Hidden(ReservedNames.Culture, PageCulture.NameOfCurrent());

        Current!.HasCulturalText = true;
        return "";
    }

    public void NoteCommand(string? id)
    {
        if (id is null || id == Current?.Id)
            return;

        if (Find(id) is { } form)
            form.HasCommandOutside = true;
        else if (_twinned.Add(id))
            _awaitingTwin = id;
    }

    /// <summary>A command that comes before its form would be the one that Enter presses, so the twin must go before that.</summary>
    public IHtmlContent? TakeTwin(System.Text.Encodings.Web.HtmlEncoder encoder)
    {
        if (_awaitingTwin is not { } id)
            return null;

        _awaitingTwin = null;
        return new Deferred(() => (Find(id)?.DefaultButton ?? DefaultButton.Unknown).Twin(encoder, id));
    }

    private FormScope? Find(string? id) => id is null ? Current : All.FindLast(form => form.Id == id);
}
