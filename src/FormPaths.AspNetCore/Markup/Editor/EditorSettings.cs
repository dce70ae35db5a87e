using Microsoft.AspNetCore.Html;

namespace FormPaths.AspNetCore;

/// <summary>Renders the author's template of this name for a place. Null if there is no such template.</summary>
internal delegate Task<IHtmlContent>? RenderTemplate(string name, Place place);

/// <summary>What the author has asked of one editor.</summary>
internal sealed record EditorSettings(EditorClasses Classes, RenderTemplate Templates)
{
    public bool DrawsTables { get; init; }

    public bool ShowsReadOnly { get; init; }

    public EditorCommands Commands { get; init; } = EditorCommands.Move;

    public bool Offers(EditorCommands command) => (Commands & command) != 0;
}
