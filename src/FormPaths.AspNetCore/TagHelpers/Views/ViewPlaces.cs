using Microsoft.AspNetCore.Mvc.RazorPages;
using Microsoft.AspNetCore.Mvc.Rendering;
using Microsoft.AspNetCore.Mvc.ViewFeatures;

namespace FormPaths.AspNetCore;

/// <summary>Finds the place that a view, an expression or a path stands for.</summary>
internal sealed class ViewPlaces(ViewState state)
{
    private readonly List<Place> _anchors = [];
    private readonly PathResolver _paths = new(state);
    private readonly Dictionary<string, (Plan Plan, Slot[]? Members)> _members = [];
    private (ViewContext? Context, string? Prefix, Place Place) _lastView;

    // A label, its control and its message name the same place one after another.
    private (Place? Start, RowScope? Row, string? Text, Place? Place) _lastPath, _lastExpression;

    /// <summary>Whether names are FormPaths' to write: inside <c>fp-form</c> or <c>fp-rows</c>.</summary>
    public bool IsActive => _anchors.Count > 0;

    /// <summary>Makes a place one from which the prefixes of views inside it are spelled, until <see cref="Leave"/>.</summary>
    public void Enter(Place anchor) => _anchors.Add(anchor);

    public void Leave() => _anchors.RemoveAt(_anchors.Count - 1);

    /// <summary>The place of the current view's own model.</summary>
    public Place OfView()
    {
        var (view, prefix) = (state.View, state.View.ViewData.TemplateInfo.HtmlFieldPrefix);
        if (_lastView.Context != view || _lastView.Prefix != prefix)
            _lastView = (view, prefix, Find(view.ViewData, prefix));
        return _lastView.Place;
    }

    /// <summary>The place that the text of an <c>asp-for</c> names. Null if it is not the model's.</summary>
    public Place? OfExpression(string expression)
    {
        var start = OfView();
        if (!ReferenceEquals(_lastExpression.Start, start) || _lastExpression.Text != expression)
            _lastExpression = (start, null, expression, FollowExpression(start, expression));
        return _lastExpression.Place;
    }

    /// <summary>The place that a <c>for</c> attribute names, or without one the view's model.</summary>
    public Place OfExpression(ModelExpression? expression)
    {
        var start = OfView();
        if (expression is null)
            return start;
        if (start.FollowExpression(expression.Name) is { } found && Equals(found.Value, expression.Model))
            return found;

        var (key, name) = (PathText.Join(start.Key, expression.Name), PathText.Join(start.Name, expression.Name));
        return Root(expression.Model, expression.Metadata.ModelType, key, name);
    }

    /// <summary>
    /// The place that a path names: from the inline row that it stands in, or from one further out, or from the view's model.
    /// </summary>
    public Place OfPath(string attribute, string path)
    {
        var (model, row) = (OfView(), state.Row);
        var isLast = ReferenceEquals(_lastPath.Start, model) && _lastPath.Row == row && _lastPath.Text == path;
        if (!isLast)
            _lastPath = (model, row, path, _paths.Follow(model, attribute, path));

        return _paths.InTemplate(_lastPath.Place!);
    }

    public Place Root(object? model, Type declared, string key, string name)
    {
        var shape = Shape.Of(declared);
        shape = model is null || shape is ObjectShape { Subtypes.Length: > 0 } ? shape : Shape.Of(model.GetType());
        var root = state.Planner.Root(shape, shape.Type);
        return new(root, model, key, name) { IsPage = model is PageModel or PageBase, Lock = PlaceLock.Of(state.LockedForms, model) };
    }

    // Each row names the same members, so they are looked up once. Neighbours such as Supplier.Name and Supplier.City share a step.
    private Place? FollowExpression(Place start, string expression)
    {
        if (!_members.TryGetValue(expression, out var known) || known.Plan != start.Plan)
            _members[expression] = known = (start.Plan, PlaceFinder.PlainMembersOf(start.Plan, expression));
        if (known.Members is null)
            return start.FollowExpression(expression);

        var (place, neighbour) = (start, _lastExpression.Place?.Parent);
        foreach (var member in known.Members)
        {
            if (place.Plan.Shape != member.Member!.Owner)
                return start.FollowExpression(expression);

            var isShared = neighbour?.Slot == member && ReferenceEquals(neighbour.Parent, place);
            place = isShared && ReferenceEquals(neighbour!.Value, place.ValueOf(member)) ? neighbour : place.Member(member);
        }

        return place;
    }

    private Place Find(ViewDataDictionary data, string prefix)
    {
        var found = AnchorOf(prefix) is { } anchor ? anchor.FollowExpression(prefix[anchor.Key.Length..]) : null;
        if (found is not null && StandsFor(found, data.Model))
            return found;
        if (found is not null && found.Slot.DeclaredType.IsInstanceOfType(data.Model))
            return found with { Value = data.Model };
        return Root(data.Model, data.ModelMetadata.ModelType, found?.Key ?? prefix, found?.Name ?? prefix);
    }

    private Place? AnchorOf(string prefix)
    {
        for (var at = _anchors.Count - 1; at >= 0; at--)
        {
            if (PlaceFinder.IsUnder(prefix, _anchors[at].Key))
                return _anchors[at];
        }

        return null;
    }

    // A struct is boxed anew each time, and a dictionary's row is given to its view as a typed pair.
    private static bool StandsFor(Place place, object? model) =>
        ReferenceEquals(place.Value, model) || model is ValueType || place.Plan.Kind == PlanKind.Entry;
}
