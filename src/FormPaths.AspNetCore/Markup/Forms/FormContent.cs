namespace FormPaths.AspNetCore;

/// <summary>What a form must know of its author's plain markup, which no helper sees: its buttons and its file inputs.</summary>
internal sealed class FormContent
{
    private readonly Fieldsets _fieldsets = new();
    private readonly string? _id;
    private DefaultButton? _button;
    private bool _isInSelect;
    private int _textBoxes;

    private FormContent(string? id) => _id = id;

    public bool HasFile { get; private set; }

    /// <summary>Whether a command comes before the first real submit button.</summary>
    public bool StartsWithCommand { get; private set; }

    public bool HasGetButton { get; private set; }

    public bool HasPostButton { get; private set; }

    public bool HasButton => _button is not null;

    /// <summary>With no button, Enter submits only a form of one text box. One with an id may have its button elsewhere.</summary>
    public DefaultButton DefaultButton => _button ?? (_id is null && _textBoxes > 1 ? DefaultButton.None : DefaultButton.Unknown);

    private bool KnowsEnter => HasButton || (StartsWithCommand && _textBoxes > 1);

    /// <param name="html">The form's rendered content.</param>
    /// <param name="id">The form's id, which tells its own buttons from another form's.</param>
    public static FormContent Read(FormBuffer html, string? id)
    {
        var (content, next) = (new FormContent(id), 0);
        for (var tag = new HtmlTags(html.Text.Span); tag.MoveNext();)
        {
            // What a part means inside a template shows only when they are read as one.
            if (html.Parts.Count > 0 && tag.Opens("template") && !tag.Has("data-fp-template"))
                return ReadJoined(html, id);

            for (; next < html.Parts.Count && html.Parts[next].At <= tag.Start; next++)
                content.SeePart(html.Parts[next].Part);
            content.See(tag);
        }

        for (; next < html.Parts.Count; next++)
            content.SeePart(html.Parts[next].Part);
        return content;
    }

    private static FormContent ReadJoined(FormBuffer html, string? id)
    {
        html.Join();
        return Read(html, id);
    }

    // After its first command and second text box, the editor's own markup has nothing new to tell.
    private void SeePart(Html part)
    {
        for (var tag = new HtmlTags(part.Span); !(part.IsOwn && KnowsEnter) && tag.MoveNext();)
        {
            if (!part.IsOwn || tag.Opens("input") || tag.Opens("button"))
                See(tag);
        }
    }

    private void See(in HtmlTags tag)
    {
        if (tag.Opens("input"))
        {
            SeeInput(tag);
        }
        else if (tag.Opens("button"))
        {
            if (Submits(tag))
                SeeSubmit(tag);
        }
        else if (!tag.IsInTemplate)
        {
            _fieldsets.See(tag);
            _isInSelect = tag.Is("select") ? !tag.IsEnd : _isInSelect;
        }
    }

    private void SeeInput(in HtmlTags input)
    {
        var type = input.Raw("type");
        if (IsType(type, "file"))
            HasFile |= IsOwn(input);
        else if (IsType(type, "submit") || IsType(type, "image"))
            SeeSubmit(input);
        else if (_textBoxes < 2 && !input.IsInTemplate && IsTextBox(input))
            _textBoxes++;
    }

    private static bool IsType(ReadOnlySpan<char> type, string name) => type.Equals(name, StringComparison.OrdinalIgnoreCase);

    private static bool IsTextBox(in HtmlTags input) =>
        input["type"]?.ToLowerInvariant() is not ("hidden" or "checkbox" or "radio" or "button" or "reset" or "range" or "color");

    // With no type of its own, a button that commands another element or opens a select is no submit button.
    private bool Submits(in HtmlTags button)
    {
        if (button.Has("type", "submit"))
            return true;
        if (button.Has("type", "button") || button.Has("type", "reset"))
            return false;
        return !_isInSelect && !button.Has("commandfor") && !button.Has("command");
    }

    private void SeeSubmit(in HtmlTags button)
    {
        // A template's command will be on the page once a row is added.
        if (button.Has("name", ReservedNames.Command))
        {
            StartsWithCommand |= _button is null;
            return;
        }

        if (!IsOwn(button))
            return;

        HasGetButton |= button.Has("formmethod", "get");
        HasPostButton |= button.Has("formmethod", "post");
        if (!button.IsInTemplate)
            _button ??= DefaultButton.Of(button, _fieldsets.Disable || button.Has("disabled"));
    }

    private bool IsOwn(in HtmlTags control) => control["form"] is not { } form || form == _id;
}
