namespace FormPaths.AspNetCore;

/// <summary>Follows the paths that an author wrote, from an inline row or from the model.</summary>
internal sealed class PathResolver(PageState page)
{
    private readonly Dictionary<string, PathSegment[]> _paths = [];

    /// <summary>The place that a path names: from the inline row that it stands in, or from one further out, or from the model.</summary>
    /// <param name="model">That of the view or form.</param>
    /// <param name="attribute">Where the author wrote it.</param>
    /// <param name="text">The path.</param>
    public Place Follow(Place model, string attribute, string text)
    {
        var path = Parse(attribute, text);
        var row = page.Row;
        for (var start = StartIn(ref row, model); ; start = StartIn(ref row, model))
        {
            // The first that has the path's first segment decides.
            var first = start.Follow(path.AsSpan(0, Math.Min(1, path.Length)));
            if (first?.Follow(path.AsSpan(Math.Min(1, path.Length))) is { } place)
                return place;
            if (first is not null || ReferenceEquals(start, model))
                throw Misspelt(attribute, text, PathAdvice.For(first is null ? Innermost(model) : start, path));
        }
    }

    /// <summary>A template serves many lists, so in it a path to its own list leads to the placeholder.</summary>
    public Place InTemplate(Place place) => page.Row?.List.StandsFor?.Key == place.Key ? page.Row.List.Place : place;

    private static InvalidOperationException Misspelt(string attribute, string path, string advice) =>
        new($"{attribute}=\"{path}\": {advice}");

    private Place Innermost(Place model)
    {
        var row = page.Row;
        return StartIn(ref row, model);
    }

    /// <summary>The row's place if it is written in this model's view, and then the next row further out. Else the model's.</summary>
    private static Place StartIn(ref RowScope? row, Place model)
    {
        if (row?.InlineIn is not { } host || host.Key != model.Key || !ReferenceEquals(host.Value, model.Value))
            return model;

        var place = row.Place;
        row = row.Outer;
        return place;
    }

    private PathSegment[] Parse(string attribute, string text)
    {
        if (_paths.TryGetValue(text, out var known))
            return known;
        if (!FormPath.TryParse(text, out var path))
            throw new InvalidOperationException($"{attribute}=\"{text}\" is not a path such as supplier.city or parts[0].sku.");
        return _paths[text] = path.Steps;
    }
}
