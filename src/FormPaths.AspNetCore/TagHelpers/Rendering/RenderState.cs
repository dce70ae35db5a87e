using System.Text.Encodings.Web;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc.ModelBinding;
using Microsoft.AspNetCore.Mvc.Rendering;
using Microsoft.AspNetCore.Mvc.ViewFeatures;
using Microsoft.Extensions.DependencyInjection;

namespace FormPaths.AspNetCore;

/// <summary>The form and the rows being rendered. It is kept on the request, because a partial view shares nothing else with its caller.</summary>
internal sealed class RenderState
{
    private readonly List<Place> _anchors = [];
    private (ViewContext? Context, string? Prefix, Place Place) _lastView;

    private RenderState(HttpContext context)
    {
        var services = context.RequestServices;
        (Mvc, Generator, Encoder) = (MvcHost.Of(services), services.GetRequiredService<IHtmlGenerator>(), services.GetRequiredService<HtmlEncoder>());
        Texts = new(Mvc.Planner.Messages);
        Focus = new(context.Features.Get<BoundForms>()?.All.Select(form => form.Tree.Command).FirstOrDefault(command => command?.Result is not null), Texts);
    }

    public MvcHost Mvc { get; }

    public IHtmlGenerator Generator { get; }

    public HtmlEncoder Encoder { get; }

    public PageTexts Texts { get; }

    public CommandFocus Focus { get; }

    public ListErrors ListErrors { get; } = new();

    /// <summary>The innermost row being rendered.</summary>
    public RowScope? Row { get; set; }

    /// <summary>Those of the outermost list being rendered.</summary>
    public RowTemplates? Templates { get; set; }

    /// <summary>The place that the generator is to write next, where it is known by path rather than by expression.</summary>
    public Place? Target { get; set; }

    /// <summary>The place that the generator wrote last, for the helper that runs after MVC's on the same element.</summary>
    public Place? Written { get; set; }

    /// <summary>Whether names are FormPaths' to write: inside <c>fp-form</c> or <c>fp-rows</c>.</summary>
    public bool IsActive => _anchors.Count > 0;

    public static RenderState? Find(HttpContext context) => context.Features.Get<RenderState>();

    public static RenderState Of(HttpContext context)
    {
        if (Find(context) is not { } state)
            context.Features.Set(state = new(context));
        return state;
    }

    /// <summary>Makes a place one from which the prefixes of views inside it are spelled, until <see cref="Leave"/>.</summary>
    public void Enter(Place anchor) => _anchors.Add(anchor);

    public void Leave() => _anchors.RemoveAt(_anchors.Count - 1);

    public string IdOf(Place place) => TagBuilder.CreateSanitizedId(place.Key, Generator.IdAttributeDotReplacement);

    public ModelMetadata MetadataOf(Slot slot) => SlotMetadata.Of(slot, Mvc.Metadata).Bound;

    public string LabelOf(Place place) =>
        place.EntryName ?? Mvc.Planner.Messages.DisplayName(place.Slot) ?? (place.Slot is { Member: null, Name.Length: > 0 } ? Texts.Half(place.Slot.Index) : place.Slot.Name);

    /// <summary>The place of a view's own model.</summary>
    public Place OfView(ViewContext view)
    {
        var (prefix, model) = (view.ViewData.TemplateInfo.HtmlFieldPrefix, view.ViewData.Model);
        if (_lastView.Context == view && _lastView.Prefix == prefix)
            return _lastView.Place;

        var anchor = _anchors.FindLast(anchor => prefix.StartsWith(anchor.Key, StringComparison.Ordinal) && PlaceFinder.IsBoundary(prefix, anchor.Key.Length));
        var found = anchor?.FollowExpression(prefix[anchor.Key.Length..]);
        var isSame = found is not null && (ReferenceEquals(found.Value, model) || found.Plan.Kind == PlanKind.Entry || model is ValueType);
        if (found is not null && !isSame && found.Slot.DeclaredType.IsInstanceOfType(model))
            found = found with { Value = model };
        else if (!isSame)
            found = Root(model, view.ViewData.ModelMetadata.ModelType, found?.Key ?? prefix, found?.Name ?? prefix);

        _lastView = (view, prefix, found!);
        return found!;
    }

    /// <summary>The place that a <c>for</c> attribute names, or without one the view's model.</summary>
    public Place OfExpression(ViewContext view, ModelExpression? expression)
    {
        var start = OfView(view);
        return expression is null ? start : start.FollowExpression(expression.Name) is { } found && Equals(found.Value, expression.Model)
            ? found
            : Root(expression.Model, expression.Metadata.ModelType, PathText.Join(start.Key, expression.Name), PathText.Join(start.Name, expression.Name));
    }

    /// <summary>The place that a path names: from the inline row that it stands in, or from one further out, or from the view's model.</summary>
    public Place OfPath(ViewContext view, string attribute, string path)
    {
        var (starts, model) = (new List<Place>(2), OfView(view));
        for (var row = Row; row?.InlineIn is { } host && host.Key == model.Key && ReferenceEquals(host.Value, model.Value); row = row.Outer)
            starts.Add(row.Place);
        starts.Add(model);
        var place = PlaceFinder.FollowPath(starts, attribute, path);

        // A template serves many lists, so in it a path to its own list leads to the placeholder.
        return Row?.List.StandsFor?.Key == place.Key ? Row.List.Place : place;
    }

    public Place Root(object? model, Type declared, string key, string name)
    {
        var shape = Shape.Of(declared);
        shape = model is null || shape is ObjectShape { Subtypes.Length: > 0 } ? shape : Shape.Of(model.GetType());
        return new(Mvc.Planner.Root(shape, shape.Type), model, key, name);
    }
}
