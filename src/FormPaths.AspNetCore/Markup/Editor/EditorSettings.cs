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

    /// <summary>From the words that an author wrote.</summary>
    public static EditorSettings Read(EditorClasses classes, RenderTemplate templates, string? layout, string? commands) =>
        new(classes, templates)
        {
            Commands = NamedFlags.Read<EditorCommands>(commands, "The editor's commands").Aggregate(EditorCommands.None, (all, one) => all | one),
            DrawsTables = layout?.ToLowerInvariant() switch
            {
                null or "blocks" => false,
                "table" => true,
                _ => throw new InvalidOperationException($"The editor's layout is blocks or table, not '{layout}'."),
            },
        };

    public bool Offers(EditorCommands command) => (Commands & command) != 0;
}
