namespace FormPaths.AspNetCore;

/// <summary>An option that FormPaths writes into a select.</summary>
/// <param name="Value">Null if its text is its value.</param>
/// <param name="Text">What the visitor sees.</param>
internal sealed record Option(string? Value, string Text)
{
    public bool IsDisabled { get; init; }

    /// <summary>The default for a field that has no value yet.</summary>
    public bool IsSelected { get; init; }

    public OptionGroup? Group { get; init; }

    /// <summary>Neighbours of one group go into one <c>optgroup</c>.</summary>
    public static void WriteAll(Html html, IEnumerable<Option> options)
    {
        OptionGroup? open = null;
        foreach (var option in options)
        {
            if (!ReferenceEquals(option.Group, open))
                ChangeGroup(html, open, option.Group);
            open = option.Group;

            html.Raw("<option").Attribute("value", option.Value);
            html.Attribute("disabled", option.IsDisabled ? "disabled" : null);
            html.Attribute("selected", option.IsSelected ? "selected" : null);
            html.Raw(">").Text(option.Text).Close("option");
        }

        ChangeGroup(html, open, null);
    }

    private static void ChangeGroup(Html html, OptionGroup? open, OptionGroup? next)
    {
        if (open is not null)
            html.Close("optgroup");
        if (next is not null)
            html.Raw("<optgroup").Attribute("label", next.Label).Attribute("disabled", next.IsDisabled ? "disabled" : null).Raw(">");
    }
}

internal sealed record OptionGroup(string? Label, bool IsDisabled);
