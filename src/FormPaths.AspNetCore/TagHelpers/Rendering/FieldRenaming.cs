using Microsoft.AspNetCore.Mvc.ModelBinding;
using Microsoft.AspNetCore.Mvc.Rendering;
using Microsoft.AspNetCore.Mvc.ViewFeatures;

namespace FormPaths.AspNetCore;

/// <summary>Has MVC's generator write one element under its posted name, while it keeps MVC's id and finds its ModelState entry.</summary>
internal readonly struct FieldRenaming : IDisposable
{
    private static readonly string[] SiblingAttributes = ["data-val-equalto-other", "data-val-remote-additionalfields"];

    private readonly RenderState? _state;
    private readonly TemplateInfo? _template;
    private readonly Place? _place;
    private readonly string _prefix = "";
    private readonly string _stockName = "";

    public FieldRenaming(ViewContext view, ModelExplorer? explorer, string expression)
    {
        (View, Expression) = (view, expression);
        if (explorer is null || RenderState.Find(view.HttpContext) is not { } state
            || (state.Target ?? (state.IsActive ? state.OfView(view).FollowExpression(expression ?? "") : null)) is not { Name.Length: > 0 } place)
        {
            return;
        }

        (_state, _place, Expression, _template) = (state, place, place.Name, view.ViewData.TemplateInfo);
        (_prefix, _stockName) = (_template.HtmlFieldPrefix, state.Target?.Key ?? _template.GetFullHtmlFieldName(expression));
        _template.HtmlFieldPrefix = "";
        if (view.ViewData.ModelState.Count > 0 && !place.Name.Equals(place.Key, StringComparison.OrdinalIgnoreCase))
            View = WithEntryUnderName(view, place, state.Mvc.Metadata);
    }

    public ViewContext View { get; }

    public string Expression { get; }

    public static string MessageId(string id) => $"{id}-message";

    public TagBuilder Finish(TagBuilder tag)
    {
        if (_place is null || tag is null)
            return tag!;

        _state!.Written = _place;
        var replacement = _state.Generator.IdAttributeDotReplacement;
        if (tag.Attributes.TryGetValue("id", out var id) && IsMadeFrom(_place.Name, id, replacement))
            tag.Attributes["id"] = TagBuilder.CreateSanitizedId(_stockName, replacement);

        // The client looks these siblings up by name, as in *.Password.
        foreach (var attribute in SiblingAttributes)
        {
            if (tag.Attributes.TryGetValue(attribute, out var names) && names is not null)
                tag.Attributes[attribute] = string.Join(',', names.Split(',').Select(SpellSibling));
        }

        return tag;
    }

    /// <summary>A message with an error gets the id that its control points to.</summary>
    public TagBuilder FinishMessage(TagBuilder tag)
    {
        if (_place is not null && tag is not null && View.ViewData.ModelState is { ErrorCount: > 0 } modelState && modelState[Expression]?.Errors.Count > 0)
        {
            _state!.ListErrors.MarkShown(_place);
            tag.MergeAttribute("id", MessageId(_state.IdOf(_place)));
        }

        return tag!;
    }

    public void Dispose() => _template?.HtmlFieldPrefix = _prefix;

    // An id that the author passed in stays. Making MVC's id again just to compare would cost a string for every input.
    private static bool IsMadeFrom(string name, string? id, string replacement)
    {
        if (id?.Length != name.Length)
            return id == TagBuilder.CreateSanitizedId(name, replacement);

        for (var at = 0; at < name.Length; at++)
        {
            if (id[at] != name[at] && char.IsAsciiLetterOrDigit(name[at]))
                return false;
        }

        return true;
    }

    private static ViewContext WithEntryUnderName(ViewContext view, Place place, IModelMetadataProvider metadata)
    {
        var modelState = new ModelStateDictionary();
        if (view.ViewData.ModelState.TryGetValue(place.Key, out var entry) && Location.FitsModelState(place.Name))
            PostedModelState.Copy(entry, modelState, place.Name);
        return new(view, view.View, new(metadata, modelState), view.Writer);
    }

    private string SpellSibling(string name) =>
        name is ['*', '.', .. var member] && _place!.Owner is { } owner && (owner with { Name = "*" }).Step(member) is { } sibling ? sibling.Name : name;
}
