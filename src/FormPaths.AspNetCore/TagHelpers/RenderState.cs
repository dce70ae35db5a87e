using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc.Rendering;

namespace FormPaths.AspNetCore;

/// <summary>The form and the rows being rendered. It is kept on the request, because a partial view shares nothing else with its caller.</summary>
internal sealed class RenderState(MvcHost mvc)
{
    private readonly List<Place> _anchors = [];
    private (ViewContext? Context, string? Prefix, Place Place) _lastView;

    public MvcHost Mvc { get; } = mvc;

    /// <summary>The innermost row being rendered.</summary>
    public RowScope? Row { get; set; }

    /// <summary>Whether names are FormPaths' to write: inside <c>fp-form</c> or <c>fp-rows</c>.</summary>
    public bool IsActive => _anchors.Count > 0;

    public static RenderState? Find(HttpContext context) => context.Features.Get<RenderState>();

    public static RenderState Of(HttpContext context)
    {
        if (Find(context) is not { } state)
            context.Features.Set(state = new(MvcHost.Of(context.RequestServices)));
        return state;
    }

    /// <summary>Makes a place one from which the prefixes of views inside it are spelled, until <see cref="Leave"/>.</summary>
    public void Enter(Place anchor) => _anchors.Add(anchor);

    public void Leave() => _anchors.RemoveAt(_anchors.Count - 1);

    /// <summary>The place of a view's own model.</summary>
    public Place OfView(ViewContext view)
    {
        var (prefix, model) = (view.ViewData.TemplateInfo.HtmlFieldPrefix, view.ViewData.Model);
        if (_lastView.Context == view && _lastView.Prefix == prefix)
            return _lastView.Place;

        var anchor = _anchors.FindLast(anchor => prefix.StartsWith(anchor.Key, StringComparison.Ordinal) && ModelStateKeys.Continues(prefix, anchor.Key.Length));
        var found = anchor is null ? null : Follow(anchor, prefix[anchor.Key.Length..].TrimStart('.'));
        if (found is null || !(ReferenceEquals(found.Value, model) || found.Slot.DeclaredType.IsInstanceOfType(model)))
        {
            var type = model?.GetType() ?? view.ViewData.ModelMetadata.ModelType;
            found = new(Mvc.Planner.Root(Shape.Of(type), type), model, found?.Key ?? prefix, found?.Name ?? prefix);
        }

        _lastView = (view, prefix, found = found with { Value = model });
        return found;
    }

    /// <summary>Follows the text of an <c>asp-for</c> expression, in which a dictionary's key is never quoted. Null if it leaves the model.</summary>
    public static Place? Follow(Place place, string expression) => Follow(place, expression, out _);

    /// <inheritdoc cref="Follow(Place, string)"/>
    public static Place? Follow(Place place, string expression, out Place parent)
    {
        parent = place;
        for (var at = 0; at < expression.Length;)
        {
            var isBracket = expression[at] == '[';
            var start = isBracket || at > 0 ? at + 1 : at;
            var end = isBracket ? EndOfKey(expression, start) : expression.IndexOfAny(['.', '['], start);
            end = end < 0 ? expression.Length : end;
            if (place.Step(expression[start..end], isQuoted: false) is not { } next)
                return null;
            (parent, place, at) = (place, next, isBracket ? end + 1 : end);
        }

        return place;
    }

    private static int EndOfKey(string expression, int start)
    {
        var end = expression.IndexOf(']', start);
        while (end >= 0 && !ModelStateKeys.Continues(expression, end + 1))
            end = expression.IndexOf(']', end + 1);
        return end;
    }
}

internal static class ModelStateKeys
{
    /// <summary>Whether a name ends, or a new segment starts, at this position.</summary>
    public static bool Continues(string name, int at) => at == 0 || at == name.Length || name[at] is '.' or '[';
}
