namespace FormPaths.AspNetCore;

internal enum FormMethod
{
    /// <summary>
    /// The form has no method and may be sent by a script, or is not one that FormPaths sees. Its controls must serve both.
    /// </summary>
    Unknown,
    Post,
    Get,
}

/// <summary>A form while it is being rendered, with what its helpers have told it.</summary>
internal sealed class FormScope(string? id, FormMethod method)
{
    public string? Id { get; } = id;

    public FormMethod Method { get; } = method;

    public Dictionary<string, ChoiceGroup> Groups { get; } = [];

    public bool HasFile { get; set; }

    /// <summary>A row has a control whose own <c>autocomplete</c> lets a browser restore its text.</summary>
    public bool HasRestorableRows { get; set; }

    /// <summary>Some text is in the visitor's culture, and would be misread in a query or in another language.</summary>
    public bool HasCulturalText { get; set; }

    /// <summary>Something in it sends live requests.</summary>
    public bool IsLive { get; set; }

    /// <summary>It has rows that are known only by position: those of the author's own loop, or of a list that keeps holes.</summary>
    public bool HasPositionalRows { get; set; }

    /// <summary>In a live answer, such rows have moved, so the open page's text and files would stay with the wrong ones.</summary>
    public bool CannotBeMerged { get; set; }

    public bool HasCommandOutside { get; set; }

    /// <summary>How many of its controls were posted, by which the form that was sent is known among several.</summary>
    public int PostedControls { get; set; }

    /// <summary>Known once its content has been read.</summary>
    public DefaultButton? DefaultButton { get; set; }
}
