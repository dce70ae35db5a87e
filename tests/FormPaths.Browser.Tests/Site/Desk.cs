using System.Text.Json;
using FormPaths.AspNetCore;
using Microsoft.AspNetCore.Mvc;

namespace FormPaths.Browser.Tests;

/// <summary>One test's stored record, and the view that edits it.</summary>
public abstract class Desk(string view)
{
    private int _addresses;

    public Guid Id { get; } = Guid.NewGuid();

    public string View { get; } = view;

    public Front Front { get; set; }

    /// <summary>Files of npm packages that the page loads.</summary>
    public string[] Scripts { get; init; } = [];

    public string[] Styles { get; init; } = [];

    /// <summary>With one, the model is loaded and locked.</summary>
    public Func<PathMatch, bool>? Rule { get; init; }

    /// <summary>Plain markup for a place that the view names.</summary>
    public Dictionary<string, string> Markup { get; init; } = [];

    /// <summary>How many saves are still to be refused.</summary>
    public int Refusals { get; set; }

    public int Saves { get; set; }

    /// <summary>The value of the button named <c>act</c> that sent the last post.</summary>
    public string? Act { get; set; }

    public List<string> Errors { get; set; } = [];

    public List<string> Changes { get; set; } = [];

    /// <summary>The commands that the handler has seen.</summary>
    public List<FormCommand> Commands { get; } = [];

    /// <summary>Runs before a live request is handled. It may wait, and may answer in the handler's place.</summary>
    public Func<Task<IActionResult?>>? Gate { get; set; }

    /// <summary>The names of the files in each post.</summary>
    public List<string> Files { get; } = [];

    public abstract string Path { get; }

    /// <summary>Each is another entry in the browser's history.</summary>
    public string NewAddress(string action) => $"{Path}/{action}/{++_addresses}";
}

public sealed class Desk<T>(string view, T stored) : Desk(view)
    where T : class
{
    public T Stored { get; } = stored;

    /// <summary>What the handler does to the posted model before it looks at the errors.</summary>
    public Action<T>? OnPost { get; init; }

    /// <summary>The same, after any lock.</summary>
    public Action<Form<T>>? OnForm { get; init; }

    public override string Path => $"/{(Front == Front.Views ? typeof(T).Name : "component")}/{Id}";

    public string Json => JsonSerializer.Serialize(Stored);

    public void NoteSave(IEnumerable<PathChange> changes)
    {
        (Errors, Changes) = ([], [.. changes.Select(change => $"{change.Kind} {change.Path}")]);
        Saves++;
        (Stored as Menu)?.GiveIds();
    }
}

public static class DeskExtensions
{
    public static Desk Desk(this HttpContext context) =>
        context.RequestServices.GetRequiredService<Site>().Desks[Guid.Parse((string)context.GetRouteValue("desk")!)];
}
